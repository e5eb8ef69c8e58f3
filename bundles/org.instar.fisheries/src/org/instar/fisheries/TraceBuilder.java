package org.instar.fisheries;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;

/** Draws one trace in several strokes. */
public final class TraceBuilder {
  private final DoubleStream.Builder xs = DoubleStream.builder();
  private final DoubleStream.Builder ys = DoubleStream.builder();
  private boolean down;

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

  /** Residuals about their line of zero. The places are in increasing order. */
  public static Chart residuals(
      Quantity place, double[] places, Quantity residual, double[] residuals) {
    double[] ends = {places[0], places[places.length - 1]};
    return new Chart.Plot(
        "Residuals",
        place,
        residual,
        List.of(
            new Chart.Trace("", Chart.Style.POINTS, places, residuals),
            graph("", Chart.Style.DASHED, ends, end -> 0)),
        List.of());
  }

  public TraceBuilder to(double x, double y) {
    xs.add(x);
    ys.add(y);
    down = true;
    return this;
  }

  /** Ends the stroke. */
  public TraceBuilder lift() {
    if (down) {
      to(Double.NaN, Double.NaN);
      down = false;
    }
    return this;
  }

  public Chart.Trace trace(String name, Chart.Style style) {
    return new Chart.Trace(name, style, xs.build().toArray(), ys.build().toArray());
  }
}
