package org.instar.core.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.instar.core.Quantity;
import org.instar.core.result.Chart.Mark;
import org.instar.core.result.Chart.Style;
import org.instar.core.result.Chart.Trace;

/**
 * Builds a {@link Chart.Plot}, one trace or mark after another.
 *
 * @since 1.1
 */
public final class PlotBuilder {
  private final String title;
  private final Quantity across;
  private final Quantity up;
  private final List<Trace> traces = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();

  public PlotBuilder(String title, Quantity x, Quantity y) {
    this.title = title;
    across = x;
    up = y;
  }

  public PlotBuilder add(Trace trace) {
    traces.add(trace);
    return this;
  }

  public PlotBuilder trace(String name, Style style, double[] x, double[] y) {
    return add(new Trace(name, style, x, y));
  }

  /** Adds a trace with a point for each row. */
  public <R> PlotBuilder trace(
      String name, Style style, List<R> rows, ToDoubleFunction<R> x, ToDoubleFunction<R> y) {
    return trace(
        name,
        style,
        rows.stream().mapToDouble(x).toArray(),
        rows.stream().mapToDouble(y).toArray());
  }

  /** Adds a function's graph over some points. */
  public PlotBuilder graph(String name, Style style, double[] x, DoubleUnaryOperator y) {
    return trace(name, style, x, Arrays.stream(x).map(y).toArray());
  }

  /** Adds a horizontal line at y, between two values of x. */
  public PlotBuilder level(String name, Style style, double y, double from, double to) {
    return graph(name, style, new double[] {from, to}, x -> y);
  }

  public PlotBuilder mark(String label, double x, double y) {
    marks.add(new Mark(label, x, y));
    return this;
  }

  public Chart.Plot build() {
    return new Chart.Plot(title, across, up, List.copyOf(traces), List.copyOf(marks));
  }
}
