package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.Numbers;
import org.instar.core.data.Column;
import org.instar.core.model.Expr;
import org.instar.core.model.Operator;
import org.instar.core.model.Series;
import org.instar.language.Report;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.ListExpr;
import org.instar.language.syntax.NameExpr;

/** Turns the calls of {@code interpolate} into the core's series. */
final class Interpolation {
  private final ExpressionLowering expressions;
  private final ElementLowering elements;
  private final Report report;
  private final Map<CallExpr, Optional<Series>> known = new HashMap<>();

  Interpolation(ExpressionLowering expressions, ElementLowering elements, Report report) {
    this.expressions = expressions;
    this.elements = elements;
    this.report = report;
  }

  /** The call has three to five arguments. */
  Expr lower(CallExpr call, Cell cell) {
    List<Expression> arguments = call.getArguments();
    Expr at = expressions.lower(arguments.get(2), cell);
    String mode =
        arguments.size() > 3 && arguments.get(3) instanceof NameExpr word ? text(word) : "";
    if (arguments.size() > 3 && !mode.equals("hold") && !mode.equals("repeat")) {
      return expressions.fault(
          report.at(arguments.get(3)),
          "The fourth argument says what to do outside the data. Write hold or repeat.");
    }
    if (arguments.size() > 4 && mode.equals("hold")) {
      return expressions.fault(
          report.at(arguments.get(4)), "Only repeat has a period. Remove this argument.");
    }
    Optional<Series> series = known.computeIfAbsent(call, this::series);
    if (series.isEmpty()) {
      return Expr.ZERO;
    }
    double first = series.get().x().getFirst();
    double last = series.get().x().getLast();
    Expr start = new Expr.Constant(first);
    return new Expr.Interpolate(
        series.get(),
        switch (mode) {
          case "hold" ->
              Expr.apply(
                  Operator.MIN, Expr.apply(Operator.MAX, at, start), new Expr.Constant(last));
          case "repeat" ->
              Expr.apply(
                  Operator.ADD,
                  start,
                  Expr.apply(
                      Operator.MOD,
                      Expr.apply(Operator.SUBTRACT, at, start),
                      new Expr.Constant(last - first)));
          default -> at;
        });
  }

  private Optional<Series> series(CallExpr call) {
    Expression times = call.getArguments().get(0);
    Expression values = call.getArguments().get(1);
    int faults = report.faults();
    List<Double> x = numbers(times);
    expressions.spend(x.size(), call);
    List<Double> y = numbers(values);
    if (report.faults() > faults) {
      return Optional.empty();
    }
    if (x.size() != y.size() || x.size() < 2) {
      report.error(
          report.at(call),
          "This has %s times and %s values. Give the same number of each, and at least 2.",
          x.size(),
          y.size());
      return Optional.empty();
    }
    for (int row = 1; row < x.size(); row++) {
      if (x.get(row) <= x.get(row - 1)) {
        report.error(
            report.at(times),
            "The times must increase, but %s follows %s %s. Sort them, and keep one value for each time.",
            Numbers.brief(x.get(row)),
            Numbers.brief(x.get(row - 1)),
            where(times, row));
        return Optional.empty();
      }
    }
    if (call.getArguments().size() > 4) {
      closePeriod(call.getArguments().get(4), x, y);
    }
    String name =
        source(values).orElseThrow() instanceof NameExpr column
            ? text(column)
            : "The list on line " + report.at(values).line();
    return Optional.of(new Series(name, List.copyOf(x), List.copyOf(y)));
  }

  /** Adds the first value again, one period after the first time. */
  private void closePeriod(Expression period, List<Double> x, List<Double> y) {
    double length = Folding.value(expressions.lower(period, Cell.SINGLE)).orElse(Double.NaN);
    double span = x.getLast() - x.getFirst();
    if (!Double.isFinite(length)) {
      report.error(
          report.at(period),
          "The period must be written out as a number. To vary it, scale the third argument instead.");
    } else if (length > span * (1 + 1e-9)) {
      x.add(x.getFirst() + length);
      y.add(y.getFirst());
    } else if (length < span * (1 - 1e-9)) {
      report.error(
          report.at(period),
          "The times span %s, which is more than this period. Lengthen the period, or keep the data of one period only.",
          Numbers.brief(span));
    }
  }

  /** An argument's value in each row. */
  private List<Double> numbers(Expression argument) {
    List<Double> numbers = new ArrayList<>();
    Optional<Expression> source = source(argument);
    if (source.isEmpty()) {
      report.error(
          report.at(argument),
          "The times and the values are each a table's column, such as sst.year, or a list, such as [0, 1, 2].");
      return numbers;
    }
    int faults = report.faults();
    Index rows = new Index("rows", 1, length(source.get()));
    Optional<RowTemplate> template = elements.template(argument, rows.size());
    for (int row = 0; row < rows.size() && report.faults() == faults; row++) {
      // Lowering a row by itself reports a missing cell.
      OptionalDouble value =
          Folding.value(
              template.isPresent() && !template.get().isMissing(row)
                  ? template.get().at(row)
                  : expressions.lower(
                      argument, Cell.SINGLE.at(List.of(new Index.Position(rows, row + 1)))));
      if (value.isEmpty()) {
        report.error(
            report.at(argument),
            "The times and the values can have only numbers, columns and built-in mathematics. Move the rest outside, as in a * interpolate(sst.year, sst.temp, t + start).");
      } else if (!Double.isFinite(value.getAsDouble()) && report.faults() == faults) {
        report.error(
            report.at(argument),
            "This gives %s %s. Look for a division by zero, or a root or logarithm of a negative number.",
            Numbers.brief(value.getAsDouble()),
            where(argument, row));
      }
      value.ifPresent(numbers::add);
    }
    return numbers;
  }

  private int length(Expression source) {
    if (source instanceof ListExpr list) {
      return list.getItems().size();
    }
    // A column that cannot be read is lowered once, which reports why.
    return elements.column((NameExpr) source).map(Column::size).orElse(1);
  }

  private String where(Expression argument, int row) {
    return source(argument)
        .filter(NameExpr.class::isInstance)
        .flatMap(name -> elements.column((NameExpr) name))
        .map(column -> "on " + column.where(row))
        .orElse("at item " + (row + 1));
  }

  /** The first list or column in an expression. */
  private static Optional<Expression> source(EObject part) {
    if (part instanceof ListExpr || part instanceof NameExpr name && name.getMember() != null) {
      return Optional.of((Expression) part);
    }
    return part.eContents().stream()
        .map(Interpolation::source)
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static String text(NameExpr name) {
    return Names.written(name) + (name.getMember() == null ? "" : "." + name.getMember());
  }
}
