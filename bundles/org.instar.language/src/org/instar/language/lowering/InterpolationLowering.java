package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.instar.core.model.Expr;
import org.instar.core.model.Operator;
import org.instar.core.model.Series;
import org.instar.language.parsing.Locations;
import org.instar.language.scoping.Links;
import org.instar.language.semantics.ArrayElement;
import org.instar.language.semantics.ColumnSources;
import org.instar.language.semantics.Index;
import org.instar.language.semantics.Interpolation;
import org.instar.language.semantics.LinkedModel;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.NameExpr;

/** Turns the calls of {@code interpolate} into the core's series. */
final class InterpolationLowering {
  /** A period that is this close to the span of the times, relatively, differs only by rounding. */
  private static final double PERIOD_TOLERANCE = 1e-9;

  private final Locations locations;
  private final ColumnSources columns;
  private final ExpressionLowering expressions;
  private final FaultLog faults;

  /** All the elements of an array share a call's series. */
  private final Map<CallExpr, Optional<Series>> known = new HashMap<>();

  InterpolationLowering(LinkedModel linked, ExpressionLowering expressions, FaultLog faults) {
    locations = linked.locations();
    columns = linked.columns();
    this.expressions = expressions;
    this.faults = faults;
  }

  Expr lower(CallExpr call, ArrayElement element) {
    Interpolation parts = Interpolation.of(call).orElseThrow();
    Expr at = expressions.lower(parts.at(), element);
    if (!known.containsKey(call)) {
      known.put(call, series(call, parts));
    }
    return known
        .get(call)
        .<Expr>map(
            series ->
                new Expr.Interpolate(series, withinData(at, series, parts.mode().orElseThrow())))
        .orElse(Expr.ZERO);
  }

  private static Expr withinData(Expr at, Series series, Interpolation.Mode mode) {
    double first = series.x().getFirst();
    double last = series.x().getLast();
    Expr start = new Expr.Constant(first);
    return switch (mode) {
      case UNSTATED -> at;
      case HOLD ->
          Expr.apply(Operator.MIN, Expr.apply(Operator.MAX, at, start), new Expr.Constant(last));
      case REPEAT ->
          Expr.apply(
              Operator.ADD,
              start,
              Expr.apply(
                  Operator.MOD,
                  Expr.apply(Operator.SUBTRACT, at, start),
                  new Expr.Constant(last - first)));
    };
  }

  /** Nothing after a fault. */
  private Optional<Series> series(CallExpr call, Interpolation parts) {
    int before = faults.count();
    List<Double> x = numbers(parts.times());
    expressions.spend(x.size(), call);
    List<Double> y = numbers(parts.values());
    for (int row = 1; row < x.size() && faults.count() == before; row++) {
      if (x.get(row) <= x.get(row - 1)) {
        faults.add(
            new Fault.UnsortedTimes(
                locations.at(parts.times()),
                x.get(row),
                x.get(row - 1),
                origin(parts.times(), row)));
      }
    }
    if (faults.count() > before) {
      return Optional.empty();
    }
    parts.period().ifPresent(period -> closePeriod(period, x, y));
    String name =
        ColumnSources.seriesSource(parts.values()).orElseThrow() instanceof NameExpr column
            ? Links.name(column) + "." + Links.member(column).orElseThrow()
            : "The list on line " + locations.at(parts.values()).line();
    return Optional.of(new Series(name, List.copyOf(x), List.copyOf(y)));
  }

  /** Adds the first value again, one period after the first time. */
  private void closePeriod(Expression period, List<Double> x, List<Double> y) {
    double length =
        ConstantFolding.value(expressions.lower(period, ArrayElement.SCALAR)).orElse(Double.NaN);
    double span = x.getLast() - x.getFirst();
    if (!Double.isFinite(length)) {
      faults.add(new Fault.VariablePeriod(locations.at(period)));
    } else if (length > span * (1 + PERIOD_TOLERANCE)) {
      x.add(x.getFirst() + length);
      y.add(y.getFirst());
    } else if (length < span * (1 - PERIOD_TOLERANCE)) {
      faults.add(new Fault.ShortPeriod(locations.at(period), span));
    }
  }

  /** An argument's value in each row, up to the first fault. */
  private List<Double> numbers(Expression argument) {
    List<Double> numbers = new ArrayList<>();
    Optional<Index> rows = columns.seriesLength(argument).map(Index::rows);
    if (rows.isEmpty()) {
      faults.add(new Fault.VariableSeries(locations.at(argument)));
      return numbers;
    }
    int before = faults.count();
    Optional<RowTemplate> template = expressions.template(argument);
    for (int row = 0; row < rows.get().size() && faults.count() == before; row++) {
      // Lowering a row by itself finds which cell is missing.
      OptionalDouble value =
          ConstantFolding.value(
              template.isPresent() && !template.get().isMissing(row)
                  ? template.get().at(row)
                  : expressions.lower(argument, ArrayElement.row(rows.get(), row)));
      if (value.isEmpty()) {
        faults.add(new Fault.VariableSeries(locations.at(argument)));
      } else if (!Double.isFinite(value.getAsDouble()) && faults.count() == before) {
        faults.add(
            new Fault.NonFiniteSeries(
                locations.at(argument), value.getAsDouble(), origin(argument, row)));
      }
      value.ifPresent(numbers::add);
    }
    return numbers;
  }

  private String origin(Expression argument, int row) {
    return ColumnSources.seriesSource(argument)
        .flatMap(columns::column)
        .map(column -> "on " + column.where(row))
        .orElse("at item " + (row + 1));
  }
}
