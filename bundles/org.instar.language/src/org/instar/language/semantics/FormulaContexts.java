package org.instar.language.semantics;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.core.data.Column;
import org.instar.language.loading.LoadedModel;
import org.instar.language.scoping.CallKind;
import org.instar.language.scoping.Links;
import org.instar.language.scoping.Populations;
import org.instar.language.scoping.SymbolTable;
import org.instar.language.scoping.TargetKind;
import org.instar.language.syntax.Action;
import org.instar.language.syntax.Assignment;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.IndexDecl;
import org.instar.language.syntax.Interval;
import org.instar.language.syntax.ListExpr;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.SettingLine;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;

/**
 * Finds the parts of the syntax trees that a model is made of, and the context of each expression
 * among them. Left out are the expressions that are never computed, such as a setting's word, the
 * population of a total and a line that others override, and those inside a faulty part, where a
 * message would only follow from that fault.
 */
public final class FormulaContexts {
  private final SymbolTable symbols;
  private final Shapes shapes;
  private final Assignments assignments;
  private final ColumnSources columns;
  private final Set<EObject> statements = new HashSet<>();
  private final Map<Expression, FormulaContext> contexts = new HashMap<>();

  FormulaContexts(
      LoadedModel files,
      SymbolTable symbols,
      Shapes shapes,
      Assignments assignments,
      ColumnSources columns) {
    this.symbols = symbols;
    this.shapes = shapes;
    this.assignments = assignments;
    this.columns = columns;
    statements.add(files.tree());
    for (Declaration declaration : files.declarations()) {
      if (!(declaration instanceof ExperimentDecl) || declaration.eContainer() == files.tree()) {
        statement(declaration);
      }
    }
  }

  /** Whether an element is a part of the model. */
  public boolean includes(EObject element) {
    return element instanceof Expression
        ? contexts.containsKey(element)
        : statements.contains(element);
  }

  /** The context of an expression that is a part of the model. */
  public FormulaContext context(Expression expression) {
    return contexts.get(expression);
  }

  private void statement(EObject element) {
    statements.add(element);
    boolean misplaced =
        element instanceof StageClause && element.eContainer() instanceof StageClause
            || element instanceof Action && Populations.around(element).isEmpty();
    if (misplaced || element instanceof IndexDecl) {
      return;
    }
    for (EObject child : element.eContents()) {
      if (!(child instanceof Expression formula)) {
        statement(child);
      } else if (shapes.areKnown() && element instanceof SettingLine line) {
        setting(line, formula);
      } else if (shapes.areKnown()) {
        contextIn(element).ifPresent(context -> expression(formula, context));
      }
    }
  }

  /** The context of the formulas that stand directly in a statement, if they are computed. */
  private Optional<FormulaContext> contextIn(EObject statement) {
    return switch (statement) {
      case Interval range -> contextIn(range.eContainer());
      case Symbol symbol ->
          Optional.of(
              FormulaContext.whole(
                  shapes.shape(symbol),
                  Shapes.axes(symbol).stream().anyMatch(axis -> axis.getName() != null),
                  false));
      case Assignment line when TargetKind.of(line) != TargetKind.STATE ->
          Optional.of(assignments.elements(line).values())
              .filter(elements -> !elements.isEmpty())
              .map(
                  elements ->
                      FormulaContext.of(
                          elements, TargetKind.of(line) == TargetKind.ENVIRONMENT_EVENT));
      default -> Optional.of(FormulaContext.SCALAR);
    };
  }

  private void setting(SettingLine line, Expression formula) {
    SettingValue.Form form = SettingValue.of(line, symbols, shapes).form();
    if (form == SettingValue.Form.NUMBER) {
      expression(formula, FormulaContext.SCALAR);
    } else if (form == SettingValue.Form.ROWS) {
      rows(formula);
    }
  }

  private void rows(Expression formula) {
    Optional<List<Column>> sources = columns.rowsOf(formula);
    if (sources.isPresent()) {
      expression(formula, FormulaContext.rows(sources.get()));
    } else {
      EcoreUtil2.typeSelect(ColumnSources.sources(formula), NameExpr.class).stream()
          .filter(name -> columns.fault(name).isPresent())
          .forEach(name -> contexts.put(name, FormulaContext.SCALAR));
    }
  }

  private void expression(Expression expression, FormulaContext context) {
    contexts.put(expression, context);
    switch (expression) {
      case NameExpr name -> subscripts(name, context);
      case ListExpr list -> items(list, context);
      case CallExpr call -> arguments(call, context);
      default -> {
        for (EObject operand : expression.eContents()) {
          expression((Expression) operand, context);
        }
      }
    }
  }

  private void subscripts(NameExpr name, FormulaContext context) {
    boolean fit =
        Links.target(name)
            .filter(
                target ->
                    target instanceof ExperimentDecl
                        || name.getRest() == null
                            && shapes.shape(target).size() == name.getSubscripts().size())
            .isPresent();
    if (fit) {
      all(name.getSubscripts(), context);
    }
  }

  private void items(ListExpr list, FormulaContext context) {
    List<Index> shape = context.shape();
    if (shape.isEmpty() || list.getItems().size() != shape.getFirst().size()) {
      return;
    }
    for (int i = 0; i < list.getItems().size(); i++) {
      Expression item = list.getItems().get(i);
      if (context.reads(i) && (shape.size() == 1 || item instanceof ListExpr)) {
        expression(item, context.ofItem(i));
      }
    }
  }

  private void arguments(CallExpr call, FormulaContext context) {
    List<Expression> arguments = call.getArguments();
    switch (CallKind.of(call)) {
      case SUM -> {
        if (Links.name(call).equals("sum") && !call.getAxes().isEmpty() && arguments.size() == 1) {
          all(arguments, FormulaContext.whole(List.of(), true, context.random()));
        }
      }
      case AGGREGATE -> {
        if (arguments.size() == 2
            && Arity.of(call).orElseThrow().admits(2)
            && Links.population(call).isPresent()) {
          expression(arguments.getLast(), context.withoutRandom());
        }
      }
      case INTERPOLATE -> Interpolation.of(call).ifPresent(parts -> interpolation(parts, context));
      case RANDOM -> all(context.random() ? arguments : List.of(), context);
      case DELAY -> all(arguments, context.withoutRandom());
      case MODEL_FUNCTION, OPERATOR, PLUGIN -> all(arguments, context);
    }
  }

  private void interpolation(Interpolation call, FormulaContext context) {
    expression(call.at(), context);
    for (Expression series : List.of(call.times(), call.values())) {
      if (ColumnSources.seriesSource(series).isPresent()) {
        // A source of unknown length has a fault, which one row is enough to find.
        Index rows = Index.rows(columns.seriesLength(series).orElse(1));
        expression(series, FormulaContext.whole(List.of(rows), false, false));
      }
    }
    if (call.mode().equals(Optional.of(Interpolation.Mode.REPEAT))) {
      call.period().ifPresent(period -> expression(period, FormulaContext.SCALAR));
    }
  }

  private void all(List<Expression> expressions, FormulaContext context) {
    for (Expression expression : expressions) {
      expression(expression, context);
    }
  }
}
