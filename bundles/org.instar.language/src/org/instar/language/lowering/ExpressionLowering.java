package org.instar.language.lowering;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Operator;
import org.instar.core.model.Range;
import org.instar.language.scoping.BuiltIns;
import org.instar.language.scoping.Links;
import org.instar.language.semantics.ArrayElement;
import org.instar.language.semantics.Assignments;
import org.instar.language.semantics.LinkedModel;
import org.instar.language.syntax.Assignment;
import org.instar.language.syntax.Axis;
import org.instar.language.syntax.BinaryExpr;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.FunctionDecl;
import org.instar.language.syntax.IfExpr;
import org.instar.language.syntax.Interval;
import org.instar.language.syntax.ListExpr;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.NumberExpr;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.UnaryExpr;
import org.instar.language.syntax.WhereExpr;

/** Turns expressions into the core's, for one element of an array at a time. */
final class ExpressionLowering {
  private static final Map<String, Operator> BINARY =
      Arrays.stream(Operator.values())
          .filter(operator -> operator.arity() == 2 && !operator.isFunction())
          .collect(Collectors.toUnmodifiableMap(Operator::symbol, operator -> operator));

  /** Bounds the time and the memory that arrays and sums take when they are written out. */
  private static final int MOST_OPERATIONS = 2_000_000;

  private final LinkedModel linked;
  private final FaultLog faults;
  private final ElementLowering elements;
  private final CallLowering calls;
  private final ExperimentValueLowering experimentValues;
  private long operations;

  ExpressionLowering(LinkedModel linked, FaultLog faults) {
    this.linked = linked;
    this.faults = faults;
    elements = new ElementLowering(linked, this, faults);
    calls = new CallLowering(linked, this, faults);
    experimentValues = new ExperimentValueLowering(linked.locations(), this, faults);
  }

  /** The model with a let for each value of an experiment that has been read. */
  Model withExperimentValues(Model model) {
    return experimentValues.addTo(model);
  }

  Equation equation(Expression expression, String label) {
    return equation(expression, label, ArrayElement.SCALAR);
  }

  Equation equation(Expression expression, String label, ArrayElement element) {
    return new Equation(lower(expression, element), label, linked.locations().at(expression));
  }

  /** The equation of a part that may be left out. */
  Optional<Equation> optional(Expression expression, String label) {
    return Optional.ofNullable(expression).map(present -> equation(present, label));
  }

  Range range(Interval interval, String owner, ArrayElement element) {
    return new Range(
        equation(interval.getLow(), "the range of " + owner, element),
        equation(interval.getHigh(), "the range of " + owner, element));
  }

  /**
   * The equation of each element that a rate, a growth, a {@code set} or a state after {@code at}
   * is for.
   */
  List<Event.Assign> assignments(Assignment line) {
    Expression value = (Expression) Assignments.value(line);
    return linked.assignments().elements(line).entrySet().stream()
        .map(
            element ->
                new Event.Assign(
                    element.getKey(),
                    equation(value, Assignments.label(line, element.getKey()), element.getValue())))
        .toList();
  }

  /** The same for several lines, by the elements' names. */
  Map<String, Equation> assignments(List<? extends Assignment> lines) {
    Map<String, Equation> all = new HashMap<>();
    lines.forEach(
        line -> assignments(line).forEach(assign -> all.put(assign.target(), assign.value())));
    return all;
  }

  /** A formula for all its rows at once; nothing if it must be lowered for each. */
  Optional<RowTemplate> template(Expression formula) {
    return elements.template(formula);
  }

  /** How many operations the model has so far. */
  long operations() {
    return operations;
  }

  /** Counts more of them, and ends the lowering if there are too many. */
  void spend(long more, EObject place) {
    operations += more;
    if (operations > MOST_OPERATIONS) {
      throw faults.abort(
          new Fault.TooManyOperations(linked.locations().at(place), MOST_OPERATIONS));
    }
  }

  Expr lower(Expression expression, ArrayElement element) {
    spend(1, expression);
    return switch (expression) {
      case NumberExpr number -> new Expr.Constant(Double.parseDouble(number.getDigits()));
      case NameExpr name -> name(name, element);
      case ListExpr list -> elements.item(list, element);
      case CallExpr call -> calls.lower(call, element);
      case BinaryExpr binary -> binary(binary, element);
      case UnaryExpr unary -> unary(unary.getOperator(), lower(unary.getOperand(), element));
      case IfExpr choice ->
          choose(
              choice.getCondition(),
              element,
              own -> lower(choice.getThen(), own),
              own -> lower(choice.getOtherwise(), own));
      case WhereExpr where ->
          choose(
              where.getCondition(), element, own -> lower(where.getValue(), own), own -> Expr.ZERO);
      default -> throw new IllegalArgumentException(expression.eClass().getName());
    };
  }

  /**
   * A choice, made at once if numbers and index variables decide it. The other branch is still
   * lowered, for its faults.
   */
  private Expr choose(
      Expression condition,
      ArrayElement element,
      Function<ArrayElement, Expr> then,
      Function<ArrayElement, Expr> otherwise) {
    Expr test = lower(condition, element);
    Optional<Boolean> holds = ConstantFolding.truth(test);
    Expr yes = then.apply(element.untakenIf(!holds.orElse(true)));
    Expr no = otherwise.apply(element.untakenIf(holds.orElse(false)));
    return holds.map(known -> known ? yes : no).orElseGet(() -> new Expr.If(test, yes, no));
  }

  private Expr name(NameExpr name, ArrayElement element) {
    return switch (Links.target(name).orElse(null)) {
      case null -> BuiltIns.value(Links.name(name)).orElseThrow();
      case ExperimentDecl experiment -> experimentValues.lower(name, experiment, element);
      case DataDecl table -> elements.cell(name, element);
      case Axis variable when element.variables().containsKey(variable) ->
          new Expr.Constant(element.variables().get(variable));
      case Symbol symbol ->
          elements
              .suffix(name, symbol, element)
              .map(suffix -> variable(symbol, suffix))
              .orElse(Expr.ZERO);
    };
  }

  private static Expr variable(Symbol symbol, String suffix) {
    return switch (symbol.eContainer()) {
      case FunctionDecl function -> new Expr.Argument(function.getArguments().indexOf(symbol));
      case PopulationDecl population -> new Expr.Local(symbol.getName() + suffix);
      case StageClause stage -> new Expr.Local(Stages.localName(symbol) + suffix);
      default -> new Expr.Global(symbol.getName() + suffix);
    };
  }

  private Expr binary(BinaryExpr binary, ArrayElement element) {
    Function<ArrayElement, Expr> right =
        own -> choose(binary.getRight(), own, yes -> Expr.ONE, no -> Expr.ZERO);
    return switch (binary.getOperator()) {
      case "and" -> choose(binary.getLeft(), element, right, own -> Expr.ZERO);
      case "or" -> choose(binary.getLeft(), element, own -> Expr.ONE, right);
      default ->
          Expr.apply(
              BINARY.get(binary.getOperator()),
              lower(binary.getLeft(), element),
              lower(binary.getRight(), element));
    };
  }

  private static Expr unary(String operator, Expr operand) {
    return switch (operator) {
      case "not" -> new Expr.If(operand, Expr.ZERO, Expr.ONE);
      case "-" -> Expr.apply(Operator.NEGATE, operand);
      default -> operand;
    };
  }
}
