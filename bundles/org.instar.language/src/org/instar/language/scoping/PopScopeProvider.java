package org.instar.language.scoping;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.naming.QualifiedName;
import org.eclipse.xtext.resource.EObjectDescription;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.Scopes;
import org.eclipse.xtext.scoping.impl.AbstractScope;
import org.instar.core.experiment.Setting;
import org.instar.language.syntax.Axis;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.EnterAction;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.SettingLine;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.SyntaxPackage;

/**
 * Says which declarations each cross-reference can reach. A name that stays unlinked is built in,
 * or unknown.
 */
public class PopScopeProvider extends AbstractPopScopeProvider {

  @Override
  public IScope getScope(EObject context, EReference reference) {
    IScope scope = IScope.NULLSCOPE;
    for (Map<String, Symbol> names : namespaces(context, reference).reversed()) {
      scope = new NamedScope(scope, names);
    }
    return scope;
  }

  /** All that a cross-reference can reach, the innermost first, also where one hides another. */
  public static List<Symbol> candidates(EObject context, EReference reference) {
    return namespaces(context, reference).stream()
        .flatMap(names -> names.values().stream())
        .toList();
  }

  /** The same for an element's first or only cross-reference. */
  public static List<Symbol> candidates(EObject context) {
    return candidates(context, Links.reference(context));
  }

  private static List<Map<String, Symbol>> namespaces(EObject context, EReference reference) {
    SymbolTable symbols = SymbolTable.of(context);
    return switch (context) {
      case CallExpr call -> List.of(symbols.functions());
      case Axis axis -> List.of(symbols.indices());
      case EnterAction enter -> Populations.around(enter).map(symbols::stages).stream().toList();
      case SettingLine line ->
          namesExperiment(line, symbols) ? experimentsBeside(line, symbols) : List.of();
      case NameExpr name when reference == SyntaxPackage.Literals.NAME_EXPR__MEMBER ->
          Links.target(name, PopulationDecl.class).map(symbols::stages).stream().toList();
      case NameExpr name -> forName(name, symbols);
      default -> valuesAround(context, symbols);
    };
  }

  private static List<Map<String, Symbol>> forName(NameExpr name, SymbolTable symbols) {
    if (CallKind.AGGREGATE.hasAsArgument(name, 0)) {
      return List.of(symbols.populations());
    }
    Optional<String> member = Links.member(name);
    if (member.isPresent()) {
      // A table hides an experiment of its name only where it has the column.
      boolean experimentFirst =
          symbols.experiments().containsKey(Links.name(name))
              && !symbols.hasColumn(Links.name(name), member.get());
      List<Map<String, Symbol>> both = List.of(symbols.tables(), symbols.experiments());
      return experimentFirst ? both.reversed() : both;
    }
    if (name.eContainer() instanceof SettingLine line
        && line.getHigh() == null
        && name.getSubscripts().isEmpty()
        && namesExperiment(line, symbols)) {
      return experimentsBeside(line, symbols);
    }
    return valuesAround(name, symbols);
  }

  private static boolean namesExperiment(SettingLine line, SymbolTable symbols) {
    return new ExperimentSettings(symbols.catalog())
        .of(line)
        .filter(Setting::namesExperiment)
        .isPresent();
  }

  private static List<Map<String, Symbol>> experimentsBeside(
      SettingLine line, SymbolTable symbols) {
    return List.of(symbols.experiments(EcoreUtil.getRootContainer(line)));
  }

  /** Inside a total, the population that it sums over takes the place of any around it. */
  private static List<Map<String, Symbol>> valuesAround(EObject element, SymbolTable symbols) {
    List<Map<String, Symbol>> namespaces = new ArrayList<>();
    boolean inTotal = false;
    for (EObject outer = element.eContainer(); outer != null; outer = outer.eContainer()) {
      boolean individual = outer instanceof PopulationDecl || outer instanceof StageClause;
      if (!inTotal && outer instanceof CallExpr call && CallKind.of(call) == CallKind.AGGREGATE) {
        inTotal = true;
        Links.population(call)
            .ifPresent(
                population -> {
                  Links.stage((NameExpr) call.getArguments().getFirst())
                      .map(symbols::locals)
                      .ifPresent(namespaces::add);
                  namespaces.add(symbols.locals(population));
                });
      } else if (!(individual && inTotal) && !symbols.locals(outer).isEmpty()) {
        namespaces.add(symbols.locals(outer));
      }
    }
    namespaces.add(symbols.values());
    return namespaces;
  }

  private static final class NamedScope extends AbstractScope {
    private final Map<String, Symbol> names;

    NamedScope(IScope parent, Map<String, Symbol> names) {
      super(parent, false);
      this.names = names;
    }

    @Override
    protected Iterable<IEObjectDescription> getAllLocalElements() {
      return Scopes.scopedElementsFor(names.values());
    }

    @Override
    protected Iterable<IEObjectDescription> getLocalElementsByName(QualifiedName name) {
      Symbol symbol = names.get(name.toString());
      return symbol == null ? List.of() : List.of(EObjectDescription.create(name, symbol));
    }
  }
}
