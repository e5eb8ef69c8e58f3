package org.instar.fisheries;

import java.util.stream.DoubleStream;
import org.instar.core.result.Chart;
import org.instar.core.result.Chart.Trace;

/** Builds a chart's trace point by point, in strokes with gaps between them. */
public final class TraceBuilder {
  private final DoubleStream.Builder xs = DoubleStream.builder();
  private final DoubleStream.Builder ys = DoubleStream.builder();
  private boolean drawing;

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

  public Trace build(String name, Chart.Style style) {
    return new Trace(name, style, xs.build().toArray(), ys.build().toArray());
  }
}
