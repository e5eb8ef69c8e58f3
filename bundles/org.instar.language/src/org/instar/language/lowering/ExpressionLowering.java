package org.instar.language.lowering;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Spelling;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Operator;
import org.instar.core.model.Range;
import org.instar.language.Report;
import org.instar.language.scoping.BuiltIns;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.BinaryExpr;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.FunctionDecl;
import org.instar.language.syntax.IfExpr;
import org.instar.language.syntax.Interval;
import org.instar.language.syntax.ListExpr;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.NumberExpr;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.SyntaxPackage;
import org.instar.language.syntax.UnaryExpr;
import org.instar.language.syntax.WhereExpr;
import org.instar.tables.TextTable;

/**
 * Turns expressions into the core's. After reporting a fault it goes on with 0, so that all faults
 * are found.
 */
public final class ExpressionLowering {
  private static final Map<String, Operator> BINARY =
      Arrays.stream(Operator.values())
          .filter(operator -> operator.arity() == 2 && !operator.isFunction())
          .collect(Collectors.toUnmodifiableMap(Operator::symbol, operator -> operator));

  private static final Pattern BROKEN_EXPONENT = Pattern.compile("[eE].*\\.");
  private static final int MOST_OPERATIONS = 2_000_000;

  private final Names names;
  private final Shapes shapes;
  private final NameAdvice advice;
  private final Report report;
  private final ElementLowering elements;
  private final CallLowering calls;
  private final Assignments assignments;
  private final Feeds feeds;
  private long operations;

  public ExpressionLowering(
      PopFile file, Names names, Shapes shapes, Map<Symbol, TextTable> tables, Report report) {
    feeds = new Feeds(file, tables, report);
    this.names = names;
    this.shapes = shapes;
    this.report = report;
    advice = new NameAdvice(names);
    elements = new ElementLowering(this, shapes, tables, report);
    calls =
        new CallLowering(this, names, shapes, new Interpolation(this, elements, report), report);
    assignments = new Assignments(this, shapes, names, report);
  }

  Shapes shapes() {
    return shapes;
  }

  ElementLowering elements() {
    return elements;
  }

  Feeds feeds() {
    return feeds;
  }

  /** The model with a let for each value of an experiment that has been read. */
  public Model withFeeds(Model model) {
    return feeds.addTo(model);
  }

  boolean isColumn(NameExpr name) {
    return Names.target(name).filter(DataDecl.class::isInstance).isPresent()
        && !feeds.includes(name);
  }

  Assignments assignments() {
    return assignments;
  }

  Equation equation(Expression expression, String label) {
    return equation(expression, label, Cell.SINGLE);
  }

  Equation equation(Expression expression, String label, Cell cell) {
    return new Equation(lower(expression, cell), label, report.at(expression));
  }

  /** The equation of a part that may be left out. */
  Optional<Equation> optional(Expression expression, String label) {
    return Optional.ofNullable(expression).map(present -> equation(present, label));
  }

  Range range(Interval interval, String owner, Cell cell) {
    return new Range(
        equation(interval.getLow(), "the range of " + owner, cell),
        equation(interval.getHigh(), "the range of " + owner, cell));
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
    spend(1, element);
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

  /** How many operations the model has so far. */
  long operations() {
    return operations;
  }

  /**
   * Counts more of them. Throws {@link ModelException} if there are too many, or too many faults.
   */
  void spend(long more, EObject place) {
    operations += more;
    if (operations > MOST_OPERATIONS) {
      throw new ModelException(
          report.at(place),
          "With its arrays, sums and interpolated rows written out, the model has more than %s operations. Shorten an index or a table, or name an inner part with 'let'."
              .formatted(MOST_OPERATIONS));
    }
    if (report.isFull()) {
      throw new ModelException(List.of());
    }
  }

  /** Throws {@link ModelException} once the model has grown too large. */
  Expr lower(Expression expression, Cell cell) {
    spend(1, expression);
    return switch (expression) {
      case NumberExpr number -> number(number);
      case NameExpr name -> name(name, cell);
      case ListExpr list -> elements.item(list, cell);
      case CallExpr call -> calls.lower(call, cell);
      case BinaryExpr binary -> binary(binary, cell);
      case UnaryExpr unary -> unary(unary.getOperator(), lower(unary.getOperand(), cell));
      case IfExpr choice ->
          choose(
              choice.getCondition(),
              cell,
              own -> lower(choice.getThen(), own),
              own -> lower(choice.getOtherwise(), own));
      case WhereExpr where ->
          choose(where.getCondition(), cell, own -> lower(where.getValue(), own), own -> Expr.ZERO);
      default -> throw new IllegalArgumentException(expression.eClass().getName());
    };
  }

  /**
   * A choice, made now if numbers and index variables decide it. The other branch is still checked.
   */
  private Expr choose(
      Expression condition, Cell cell, Function<Cell, Expr> then, Function<Cell, Expr> otherwise) {
    Expr test = lower(condition, cell);
    Optional<Boolean> holds = Folding.truth(test);
    Expr yes = then.apply(cell.untakenIf(!holds.orElse(true)));
    Expr no = otherwise.apply(cell.untakenIf(holds.orElse(false)));
    return holds.map(known -> known ? yes : no).orElseGet(() -> new Expr.If(test, yes, no));
  }

  private Expr number(NumberExpr number) {
    String digits = number.getDigits();
    if (BROKEN_EXPONENT.matcher(digits).find()) {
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

  private Expr name(NameExpr name, Cell cell) {
    if (feeds.includes(name)) {
      return feeds.lower(name, this, cell);
    }
    if (name.getRest() != null) {
      return fault(
          report.at(name, SyntaxPackage.Literals.NAME_EXPR__REST),
          "The name cannot go on with '%s'. To multiply, write * instead of the dot."
              .formatted(name.getRest().strip()));
    }
    Optional<Symbol> target = Names.target(name);
    if (target.isEmpty()) {
      return BuiltIns.value(Names.written(name))
          .filter(value -> name.getMember() == null && name.getSubscripts().isEmpty())
          .orElseGet(() -> fault(report.at(name), advice.forValue(name, feeds.experiments())));
    }
    Symbol symbol = target.get();
    if (symbol instanceof DataDecl) {
      return elements.row(name, cell);
    }
    return elements
        .suffix(name, symbol, cell)
        .map(suffix -> element(symbol, suffix, cell))
        .orElse(Expr.ZERO);
  }

  private static Expr element(Symbol symbol, String suffix, Cell cell) {
    if (cell.variables().containsKey(symbol)) {
      return new Expr.Constant(cell.variables().get(symbol));
    }
    return switch (symbol.eContainer()) {
      case FunctionDecl function -> new Expr.Argument(function.getArguments().indexOf(symbol));
      case PopulationDecl population -> new Expr.Local(symbol.getName() + suffix);
      case StageClause stage -> new Expr.Local(Stages.localName(symbol) + suffix);
      default -> new Expr.Global(symbol.getName() + suffix);
    };
  }

  private Expr binary(BinaryExpr binary, Cell cell) {
    Function<Cell, Expr> right =
        own -> choose(binary.getRight(), own, yes -> Expr.ONE, no -> Expr.ZERO);
    return switch (binary.getOperator()) {
      case "and" -> choose(binary.getLeft(), cell, right, own -> Expr.ZERO);
      case "or" -> choose(binary.getLeft(), cell, own -> Expr.ONE, right);
      default ->
          Expr.apply(
              BINARY.get(binary.getOperator()),
              lower(binary.getLeft(), cell),
              lower(binary.getRight(), cell));
    };
  }

  private static Expr unary(String operator, Expr operand) {
    return switch (operator) {
      case "not" -> new Expr.If(operand, Expr.ZERO, Expr.ONE);
      case "-" -> Expr.apply(Operator.NEGATE, operand);
      default -> operand;
    };
  }

  Expr fault(Location place, String message) {
    report.add(Problem.error(place, message));
    return Expr.ZERO;
  }
}
