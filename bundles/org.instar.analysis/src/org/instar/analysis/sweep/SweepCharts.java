package org.instar.analysis.sweep;

import static org.instar.core.result.Chart.Style.POINTS;
import static org.instar.core.result.Chart.Style.SOLID;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.Numbers;
import org.instar.core.result.Chart;
import org.instar.core.result.Chart.Trace;
import org.instar.core.result.Table.Column;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/** Draws a sweep's values: as curves, as heat maps, or else as points against each name. */
record SweepCharts(Design design, List<Column> varied) {
  /** The most charts of one kind. */
  static final int MOST = 24;

  /** A grid with more levels than this both ways is drawn as a heat map. */
  private static final int MOST_CURVES = 8;

  /** More dots than these would merge, on a curve and in a scatter plot. */
  private static final int MOST_DOTS_ON_A_CURVE = 50;

  private static final int MOST_DOTS = 2000;

  List<Chart> of(List<Column> outcomes) {
    return outcomes.stream().flatMap(this::charts).limit(MOST).toList();
  }

  private Stream<Chart> charts(Column outcome) {
    if (varied.size() == 1) {
      return Stream.of(
          plot(outcome, 0, curve("", outcome, 0, IntStream.range(0, outcome.values().length))));
    }
    if (design instanceof Design.Grid grid && varied.size() == 2) {
      int first = grid.levels().getFirst().length;
      int second = grid.levels().getLast().length;
      return Stream.of(
          Math.min(first, second) > MOST_CURVES
              ? surface(outcome, grid)
              : family(outcome, grid, second <= first ? 1 : 0));
    }
    int size = outcome.values().length;
    // A regular choice could fall in step with a grid.
    int[] shown =
        (size <= MOST_DOTS
                ? IntStream.range(0, size)
                : new Random(1).ints(0, size).distinct().limit(MOST_DOTS))
            .toArray();
    return IntStream.range(0, varied.size())
        .mapToObj(name -> plot(outcome, name, List.of(trace("", POINTS, outcome, name, shown))));
  }

  private Chart surface(Column outcome, Design.Grid grid) {
    double[] x = grid.levels().getFirst();
    double[] y = grid.levels().getLast();
    double[][] values =
        Matrices.ofRows(
            x.length, i -> Arrays.copyOfRange(outcome.values(), i * y.length, (i + 1) * y.length));
    return new Chart.Surface(
        outcome.quantity().heading(),
        new Column(varied.getFirst().quantity(), x),
        new Column(varied.getLast().quantity(), y),
        outcome.quantity(),
        values,
        List.of());
  }

  /** A curve for each level of one of two names. */
  private Chart family(Column outcome, Design.Grid grid, int by) {
    Column held = varied.get(by);
    List<Trace> traces = new ArrayList<>();
    for (double level : grid.levels().get(by)) {
      IntStream points =
          IntStream.range(0, held.values().length).filter(i -> held.values()[i] == level);
      traces.addAll(curve(held.name() + " = " + Numbers.brief(level), outcome, 1 - by, points));
    }
    return plot(outcome, 1 - by, traces);
  }

  /** A short curve has dots, which show where it was computed. */
  private List<Trace> curve(String label, Column outcome, int name, IntStream points) {
    double[] x = varied.get(name).values();
    int[] order =
        points
            .boxed()
            .sorted(Comparator.comparingDouble(point -> x[point]))
            .mapToInt(point -> point)
            .toArray();
    Trace line = trace(label, SOLID, outcome, name, order);
    return order.length > MOST_DOTS_ON_A_CURVE
        ? List.of(line)
        : List.of(line, new Trace(label, POINTS, line.x(), line.y()));
  }

  private Trace trace(String label, Chart.Style style, Column outcome, int name, int[] points) {
    double[] x = Vectors.select(varied.get(name).values(), points);
    return new Trace(label, style, x, Vectors.select(outcome.values(), points));
  }

  private Chart plot(Column outcome, int name, List<Trace> traces) {
    Column x = varied.get(name);
    String title = outcome.name() + " against " + x.name();
    return new Chart.Plot(title, x.quantity(), outcome.quantity(), traces, List.of());
  }
}
