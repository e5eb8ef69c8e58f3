package org.instar.language.scoping;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.core.Location;
import org.instar.core.model.PluginFunction;
import org.instar.language.Report;
import org.instar.language.syntax.Axis;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.Clause;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.FunctionDecl;
import org.instar.language.syntax.IStateDecl;
import org.instar.language.syntax.IndexDecl;
import org.instar.language.syntax.LetDecl;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.ParamDecl;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.SyntaxPackage;
import org.instar.language.syntax.UnknownDecl;

/**
 * The declarations of a model with its imports, and which are visible where. Values, functions,
 * populations, indices and tables are looked up apart, so {@code output fish = total(fish)} is
 * fine.
 */
public final class Names extends AdapterImpl {
  private final Map<String, Symbol> values = new LinkedHashMap<>();
  private final Map<String, Symbol> functions = new LinkedHashMap<>();
  private final Map<String, Symbol> populations = new LinkedHashMap<>();
  private final Map<String, Symbol> indices = new LinkedHashMap<>();
  private final Map<String, Symbol> tables = new LinkedHashMap<>();
  private final Map<EObject, Map<String, Symbol>> locals = new HashMap<>();
  private final Map<EObject, Map<String, Symbol>> indexVariables = new HashMap<>();

  private List<PluginFunction> pluginFunctions = List.of();

  private Names() {}

  /** Lets calls reach these functions, where neither the model nor the language has the name. */
  public void offer(List<PluginFunction> installed) {
    pluginFunctions = installed;
  }

  public List<PluginFunction> pluginFunctions() {
    return pluginFunctions;
  }

  public Optional<PluginFunction> pluginFunction(String name) {
    return pluginFunctions.stream().filter(function -> function.name().equals(name)).findFirst();
  }

  /** Indexes the declarations for the scope provider, and reports those that are made twice. */
  public static Names install(PopFile file, List<Declaration> declarations, Report report) {
    Names names = new Names();
    for (Declaration declaration : declarations) {
      for (Axis axis : EcoreUtil2.getAllContentsOfType(declaration, Axis.class)) {
        if (axis.getName() != null) {
          declare(
              names.indexVariables.computeIfAbsent(
                  axis.eContainer(), owner -> new LinkedHashMap<>()),
              axis,
              report);
        }
      }
      refuseLongNames(declaration, report);
      if (declaration instanceof Symbol symbol) {
        declare(names.spaceOf(symbol), symbol, report);
        names.declareMembers(symbol, report);
        if (symbol instanceof PopulationDecl population) {
          names.declareStages(population, report);
        }
      }
    }
    names.populations.values().forEach(population -> names.checkClashes(population, report));
    file.eResource().getResourceSet().eAdapters().add(names);
    return names;
  }

  /** Only a result's value may have any number of parts, and a population's stage is none. */
  private static void refuseLongNames(Declaration declaration, Report report) {
    for (NameExpr name : EcoreUtil2.getAllContentsOfType(declaration, NameExpr.class)) {
      if (name.getRest() != null
          && name.eContainer() instanceof CallExpr call
          && BuiltIns.isAggregate(written(call))
          && call.getArguments().getFirst() == name) {
        report.error(
            report.at(name, SyntaxPackage.Literals.NAME_EXPR__REST),
            "The name cannot go on with '%s'. To multiply, write * instead of the dot.",
            name.getRest().strip());
      }
    }
  }

  static Names of(EObject element) {
    return (Names)
        EcoreUtil.getAdapter(element.eResource().getResourceSet().eAdapters(), Names.class);
  }

  @Override
  public boolean isAdapterForType(Object type) {
    return type == Names.class;
  }

  private Map<String, Symbol> spaceOf(Symbol symbol) {
    return switch (symbol) {
      case PopulationDecl population -> populations;
      case FunctionDecl function -> functions;
      case IndexDecl index -> indices;
      case DataDecl data -> tables;
      default -> values;
    };
  }

  private void declareMembers(EObject owner, Report report) {
    Map<String, Symbol> own = new LinkedHashMap<>();
    owner.eContents().stream()
        .filter(member -> member instanceof Symbol && !(member instanceof Axis))
        .forEach(member -> declare(own, (Symbol) member, report));
    locals.put(owner, own);
  }

  private void declareStages(PopulationDecl population, Report report) {
    Set<String> seen = new HashSet<>();
    for (StageClause stage : stages(population)) {
      if (!seen.add(stage.getName())) {
        report.error(
            report.at(stage, SyntaxPackage.Literals.STAGE_CLAUSE__NAME),
            "%s has a stage '%s' already. Join the two, or rename one.",
            population.getName(),
            stage.getName());
      }
      declareMembers(stage, report);
      for (Clause clause : stage.getClauses()) {
        if (clause instanceof StageClause inner) {
          report.error(
              report.at(inner, SyntaxPackage.Literals.STAGE_CLAUSE__NAME),
              "A stage cannot stand inside another. Close the stage %s before it.",
              stage.getName());
        } else if (clause instanceof IStateDecl state) {
          report.error(
              report.nameOf(state),
              "All stages have the same i-states. Move this one out of the stage.");
        } else if (clause instanceof LetDecl let
            && locals.get(population).containsKey(let.getName())) {
          duplicate(let, locals.get(population).get(let.getName()), report);
        }
      }
    }
  }

  /** A population's stages, in order. */
  public static List<StageClause> stages(PopulationDecl population) {
    return population.getClauses().stream()
        .filter(StageClause.class::isInstance)
        .map(StageClause.class::cast)
        .toList();
  }

  /** The i-states and lets of a population and of all its stages. */
  private List<Symbol> members(Symbol population) {
    return Stream.<EObject>concat(
            Stream.of(population), stages((PopulationDecl) population).stream())
        .flatMap(owner -> locals.get(owner).values().stream())
        .toList();
  }

  private static void declare(Map<String, Symbol> names, Symbol symbol, Report report) {
    Symbol earlier = names.putIfAbsent(symbol.getName(), symbol);
    if (earlier != null) {
      duplicate(symbol, earlier, report);
    }
  }

  private static void duplicate(Symbol symbol, Symbol other, Report report) {
    Location place = report.nameOf(symbol);
    report.error(
        place,
        "'%s' is already declared, as %s %s. Remove one of the two, or rename it.",
        symbol.getName(),
        kindOf(other),
        Report.pointTo(report.nameOf(other), place));
  }

  private void checkClashes(Symbol population, Report report) {
    Symbol namesake = values.get(population.getName());
    if (namesake != null && !(namesake instanceof LetDecl)) {
      duplicate(population, namesake, report);
    }
    for (Symbol local : members(population)) {
      Symbol hidden = values.get(local.getName());
      if (hidden != null && !(hidden instanceof LetDecl let && let.isRecorded())) {
        Location place = report.nameOf(local);
        report.warning(
            place,
            "Inside %s and its totals, this '%s' hides %s of that name %s. Rename one of the two.",
            population.getName(),
            local.getName(),
            kindOf(hidden),
            Report.pointTo(report.nameOf(hidden), place));
      }
    }
  }

  /** What a declaration is, to go in a sentence. */
  public static String kindOf(Symbol symbol) {
    return switch (symbol) {
      case ParamDecl param -> "a parameter";
      case EnvDecl env -> "an environment variable";
      case LetDecl let -> let.isRecorded() ? "an output" : "a let";
      case FunctionDecl function -> "a function";
      case PopulationDecl population -> "a population";
      case IStateDecl state -> "an i-state";
      case UnknownDecl unknown -> "an unknown";
      case IndexDecl index -> "an index";
      case DataDecl data -> "a table";
      case Axis axis -> "an index variable";
      default -> "an argument";
    };
  }

  /** The name that an element refers to, as it is written. */
  public static String written(EObject element) {
    return Link.of(element).written();
  }

  /** The feature by which an element refers to a declaration. */
  public static EReference reference(EObject element) {
    return Link.of(element).reference();
  }

  /** The declaration that an element's name is linked to. */
  public static Optional<Symbol> target(EObject element) {
    return Link.of(element).symbol();
  }

  /** The names that an element can refer to, the innermost first. */
  public List<Map<String, Symbol>> visibleFrom(EObject element) {
    if (element instanceof CallExpr) {
      return List.of(functions);
    }
    if (element.eContainer() instanceof CallExpr call
        && isAggregate(call)
        && call.getArguments().indexOf(element) == 0) {
      return List.of(populations);
    }
    if (element instanceof Axis) {
      return List.of(indices);
    }
    return element instanceof NameExpr name && name.getMember() != null
        ? List.of(tables)
        : valuesAround(element);
  }

  private List<Map<String, Symbol>> valuesAround(EObject element) {
    List<Map<String, Symbol>> scopes = new ArrayList<>();
    boolean inTotal = false;
    for (EObject outer = element.eContainer(); outer != null; outer = outer.eContainer()) {
      if (indexVariables.containsKey(outer)) {
        scopes.add(indexVariables.get(outer));
      } else if (outer instanceof CallExpr call && isAggregate(call) && !inTotal) {
        inTotal = true;
        population(call)
            .ifPresent(
                population ->
                    scopes.addAll(summed(population, (NameExpr) call.getArguments().getFirst())));
      } else if (outer instanceof FunctionDecl
          || !inTotal && (outer instanceof PopulationDecl || outer instanceof StageClause)) {
        scopes.add(locals.getOrDefault(outer, Map.of()));
      }
    }
    scopes.add(values);
    return scopes;
  }

  /** What a total sees of its population, and of the stage that it names. */
  private List<Map<String, Symbol>> summed(PopulationDecl population, NameExpr who) {
    Stream<StageClause> named =
        stages(population).stream().filter(stage -> stage.getName().equals(who.getMember()));
    return Stream.<EObject>concat(named, Stream.of(population)).map(locals::get).toList();
  }

  /** Whether a call is one of the built-in functions of a population. */
  public boolean isAggregate(CallExpr call) {
    String name = written(call);
    return BuiltIns.isAggregate(name) && !functions.containsKey(name);
  }

  /** The population that an aggregate's first argument names. */
  public Optional<PopulationDecl> population(CallExpr call) {
    return call.getArguments().stream()
        .limit(1)
        .filter(NameExpr.class::isInstance)
        .findFirst()
        .flatMap(Names::target)
        .map(PopulationDecl.class::cast);
  }

  public Collection<String> indices() {
    return indices.keySet();
  }

  public Collection<String> populations() {
    return populations.keySet();
  }

  /** A declaration of this name anywhere in the model, visible or not. */
  public Optional<Symbol> anywhere(String name) {
    return Stream.of(values, populations, functions, indices, tables)
        .map(names -> names.get(name))
        .filter(Objects::nonNull)
        .findFirst()
        .or(
            () ->
                populations.values().stream()
                    .flatMap(population -> members(population).stream())
                    .filter(member -> member.getName().equals(name))
                    .findFirst());
  }
}
