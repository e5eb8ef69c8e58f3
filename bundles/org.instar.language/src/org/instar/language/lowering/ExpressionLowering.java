package org.instar.language.lowering;

import java.util.OptionalInt;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.SyntaxPackage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.core.Spelling;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.core.model.Operator;
import org.instar.core.model.Range;
import org.instar.language.Report;
import org.instar.language.scoping.BuiltIns;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.BinaryExpr;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.FunctionDecl;
import org.instar.language.syntax.IfExpr;
import org.instar.language.syntax.Interval;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.NumberExpr;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.UnaryExpr;
import org.instar.language.syntax.WhereExpr;

/**
 * Turns expressions into the core's. After reporting a fault it goes on with 0, so that all faults
 * are found.
 */
public final class ExpressionLowering {
  private static final Map<String, Operator> BINARY =
      Arrays.stream(Operator.values())
          .filter(operator -> operator.arity() == 2 && !operator.isFunction())
          .collect(Collectors.toUnmodifiableMap(Operator::symbol, operator -> operator));

  private final Names names;
  private final NameAdvice advice;
  private final Report report;

  public ExpressionLowering(Names names, Report report) {
    this.names = names;
    this.report = report;
    advice = new NameAdvice(names);
  }

  Equation equation(Expression expression, String label) {
    return new Equation(lower(expression), label, report.at(expression));
  }

  /** The equation of a part that may be left out. */
  Optional<Equation> optional(Expression expression, String label) {
    return Optional.ofNullable(expression).map(present -> equation(present, label));
  }

  Range range(Interval interval, String owner) {
    return new Range(
        equation(interval.getLow(), "the range of " + owner),
        equation(interval.getHigh(), "the range of " + owner));
  }

  /**
   * The name that a rate, a growth or a binding is for, if it is of one of the kinds.
   *
   * @param rule what such a name must be, as a sentence
   */
  Optional<String> target(EObject element, String rule, Class<?>... kinds) {
    Optional<Symbol> target = Names.target(element);
    if (target.isPresent()
        && Arrays.stream(kinds).anyMatch(kind -> kind.isInstance(target.get()))) {
      return target.map(Symbol::getName);
    }
    String name = Names.written(element);
    Optional<Symbol> found = target.or(() -> names.anywhere(name));
    if (found.isPresent()) {
      String home =
          found.get().eContainer() instanceof PopulationDecl population
              ? " of " + population.getName()
              : "";
      report.error(
          targetPlace(element), "'%s' is %s%s. %s", name, Names.kindOf(found.get()), home, rule);
    } else {
      report.error(
          targetPlace(element),
          "Unknown name '%s'. %s",
          name,
          Spelling.nearest(name, advice.visible(element, kinds))
              .map(best -> "Did you mean '" + best + "'?")
              .orElse(rule));
    }
    return Optional.empty();
  }

  Location targetPlace(EObject element) {
    return report.at(element, Names.reference(element));
  }

  /** Puts a value in a map, or reports that the name has one already. */
  void once(Map<String, Equation> given, String name, Equation value, Location place) {
    Equation earlier = given.putIfAbsent(name, value);
    if (earlier != null) {
      report.error(
          place,
          "This gives %s a second time; the first is %s. Join the two, or remove one.",
          value.label(),
          Report.pointTo(earlier.location(), place));
    }
  }

  private Expr lower(Expression expression) {
    return switch (expression) {
      case NumberExpr number -> number(number);
      case NameExpr name -> name(name);
      case CallExpr call -> call(call);
      case BinaryExpr binary ->
          binary(binary.getOperator(), lower(binary.getLeft()), lower(binary.getRight()));
      case UnaryExpr unary -> unary(unary.getOperator(), lower(unary.getOperand()));
      case IfExpr choice ->
          new Expr.If(
              lower(choice.getCondition()), lower(choice.getThen()), lower(choice.getOtherwise()));
      case WhereExpr where ->
          new Expr.If(lower(where.getCondition()), lower(where.getValue()), Expr.ZERO);
      default -> throw new IllegalArgumentException(expression.eClass().getName());
    };
  }

  private Expr number(NumberExpr number) {
    String digits = number.getDigits();
    if (digits.matches(".*[eE].*\\..*")) {
      return fault(
          report.at(number),
          "An exponent must be a whole number. Write a power instead, as in 10^2.5.");
    }
    double value = Double.parseDouble(digits);
    if (Double.isInfinite(value) || value == 0 && digits.matches("[0.]*[1-9].*")) {
      return fault(
          report.at(number),
          "This number is beyond what can be computed with, which is about 1e-308 to 1e308. Choose other units.");
    }
    return new Expr.Constant(value);
  }

  private Expr name(NameExpr name) {
    Optional<Symbol> target = Names.target(name);
    if (target.isEmpty()) {
      return BuiltIns.value(Names.written(name)).filter(value -> name.getMember() == null)
          .orElseGet(() -> fault(report.at(name), advice.forValue(name)));
    }
    Symbol symbol = target.get();
    if (name.getMember() != null) {
      return fault(report.at(name), "'%s' is %s, and has no parts. To multiply, write * instead of the dot.".formatted(symbol.getName(), Names.kindOf(symbol)));
    }
    return switch (symbol.eContainer()) {
      case FunctionDecl function -> new Expr.Argument(function.getArguments().indexOf(symbol));
      case PopulationDecl population -> new Expr.Local(symbol.getName());
      case StageClause stage -> new Expr.Local(Stages.localName(symbol));
default -> new Expr.Global(symbol.getName());
    };
  }

  private static Expr binary(String operator, Expr left, Expr right) {
    return switch (operator) {
      case "and" -> new Expr.If(left, new Expr.If(right, Expr.ONE, Expr.ZERO), Expr.ZERO);
      case "or" -> new Expr.If(left, Expr.ONE, new Expr.If(right, Expr.ONE, Expr.ZERO));
      default -> Expr.apply(BINARY.get(operator), left, right);
    };
  }

  private static Expr unary(String operator, Expr operand) {
    return switch (operator) {
      case "not" -> new Expr.If(operand, Expr.ZERO, Expr.ONE);
      case "-" -> Expr.apply(Operator.NEGATE, operand);
      default -> operand;
    };
  }

  private Expr call(CallExpr call) {
    if (names.isAggregate(call)) {
      return aggregate(call);
    }
    String name = Names.written(call);
    List<Expr> arguments = call.getArguments().stream().map(this::lower).toList();
    if (Names.target(call).orElse(null) instanceof FunctionDecl function) {
      return takes(call, function.getArguments().size(), function.getArguments().size())
          ? new Expr.Call(name, arguments)
          : Expr.ZERO;
    }
    if (name.equals("delay")) {
      return takes(call, 2, 2) ? new Expr.Delay(arguments.getFirst(), arguments.getLast()) : Expr.ZERO;
    }
    Optional<Operator> found = BuiltIns.operator(name);
    if (found.isEmpty()) {
      return fault(targetPlace(call), advice.forFunction(call));
    }
    Operator operator = found.get();
    if (operator.arity() == 1 && names.anywhere(name).isPresent()) {
      report.warning(
          targetPlace(call),
          "This calls the built-in function %1$s. To multiply by the model's own %1$s, write %1$s * (...).",
          name);
    }
    boolean chains = operator == Operator.MIN || operator == Operator.MAX;
    if (!takes(call, operator.arity(), chains ? 100 : operator.arity())) {
      return Expr.ZERO;
    }
    return chains
        ? arguments.stream().reduce((a, b) -> Expr.apply(operator, a, b)).orElseThrow()
        : new Expr.Apply(operator, arguments);
  }

  private Expr aggregate(CallExpr call) {
    String name = Names.written(call);
    if (!takes(call, name.equals("mean") ? 2 : 1, name.equals("births") ? 1 : 2)) {
      return Expr.ZERO;
    }
    Optional<PopulationDecl> population = names.population(call);
    if (population.isEmpty()) {
      return fault(report.at(call.getArguments().getFirst()), advice.forPopulation(call));
    }
    String whose = population.get().getName();
    NameExpr who = (NameExpr) call.getArguments().getFirst();
    if (name.equals("births")) {
      return who.getMember() == null ? new Expr.Births(whose)
          : fault(report.at(who), "All newborns start in the first stage, so write births(%s).".formatted(whose));
    }
    OptionalInt stage = who.getMember() == null ? OptionalInt.empty()
        : Stages.find(population.get(), who.getMember(), report.at(who, SyntaxPackage.Literals.NAME_EXPR__MEMBER), report);
    Expr number = new Expr.Total(whose, Stages.only(stage, Expr.ONE));
    if (call.getArguments().size() == 1) {
      return number;
    }
    Expr total = new Expr.Total(whose, Stages.only(stage, lower(call.getArguments().getLast())));
    return name.equals("mean") ? Expr.apply(Operator.DIVIDE, total, number) : total;
  }

  private boolean takes(CallExpr call, int least, int most) {
    int given = call.getArguments().size();
    if (given < least || given > most) {
      report.error(
          report.at(call),
          "%s takes %s argument%s, but is given %s. %s",
          Names.written(call),
          least == most ? least : least + " to " + most,
          most == 1 ? "" : "s",
          given,
          given < least ? "Add what is missing." : "Remove some, and write decimals with a point.");
    }
    return given >= least && given <= most;
  }

  private Expr fault(Location place, String message) {
    report.add(Problem.error(place, message));
    return Expr.ZERO;
  }
}
