package org.instar.fisheries;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.instar.core.result.Chart;

/** Builds a chart's trace point by point, in strokes with gaps between them. */
public final class TraceBuilder {
  private final DoubleStream.Builder xs = DoubleStream.builder();
  private final DoubleStream.Builder ys = DoubleStream.builder();
  private boolean drawing;

  /** A function's graph over some points. */
  public static Chart.Trace graph(
      String name, Chart.Style style, double[] points, DoubleUnaryOperator function) {
    return new Chart.Trace(name, style, points, Grids.map(points, function));
  }

  /** The points of some rows. */
  public static <T> Chart.Trace dots(
      String name, List<T> rows, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return new Chart.Trace(
        name,
        Chart.Style.POINTS,
        rows.stream().mapToDouble(x).toArray(),
        rows.stream().mapToDouble(y).toArray());
  }

  public TraceBuilder to(double x, double y) {
    xs.add(x);
    ys.add(y);
    drawing = true;
    return this;
  }

  public TraceBuilder endStroke() {
    if (drawing) {
      to(Double.NaN, Double.NaN);
      drawing = false;
    }
    return this;
  }

  public Chart.Trace build(String name, Chart.Style style) {
    return new Chart.Trace(name, style, xs.build().toArray(), ys.build().toArray());
  }
}
