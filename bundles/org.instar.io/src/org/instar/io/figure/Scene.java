package org.instar.io.figure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.instar.core.result.Chart;

/**
 * A figure with its axes chosen, without its hidden series.
 *
 * @param colours the scale of its heat map, if it is one
 */
public record Scene(Figure figure, FigureAxis x, FigureAxis y, Optional<ColourScale> colours) {
  /** The room above and below the data, as a share of their height. */
  private static final double MARGIN = 0.05;

  /**
   * A faint run may widen an axis by this many times its size, so that one that blew up does not
   * flatten the current.
   */
  private static final double FAINT_REACH = 2;

  public static Scene of(Figure whole, ViewOptions options) {
    Figure figure = whole.without(options.hidden());
    AxisRange x =
        options
            .x()
            .zoom()
            .orElseGet(() -> fit(figure, true, options.x().logarithmic(), Optional.empty()));
    AxisRange y =
        options
            .y()
            .zoom()
            .orElseGet(
                () ->
                    figure.rows().isEmpty()
                        ? fit(
                            figure,
                            false,
                            options.y().logarithmic(),
                            options.x().zoom().filter(zoom -> figure.heat().isEmpty()))
                        : new AxisRange(0.5 - figure.rows().size(), 0.5, false));
    return new Scene(
        figure,
        new FigureAxis(figure.x(), x, List.of()),
        new FigureAxis(figure.y(), y, figure.rows()),
        figure
            .heat()
            .map(
                heat ->
                    ColourScale.of(
                        heat.surface().values(), heat.logarithmic() != options.otherColours())));
  }

  /** Whether it has values that a logarithmic axis cannot show. */
  public boolean omitsValues() {
    return figure.layers().stream()
        .flatMap(layer -> layer.traces().stream())
        .anyMatch(trace -> omits(x, trace.x()) || omits(y, trace.y()));
  }

  private static boolean omits(FigureAxis axis, double[] values) {
    return axis.range().logarithmic() && Arrays.stream(values).anyMatch(value -> value <= 0);
  }

  /** Fits one axis to the data, or to those in a part of the horizontal axis. */
  private static AxisRange fit(
      Figure figure, boolean horizontal, boolean logarithmic, Optional<AxisRange> within) {
    Extent strong = new Extent(horizontal, logarithmic, within);
    Extent faint = new Extent(horizontal, logarithmic, within);
    figure
        .layers()
        .forEach(layer -> layer.extent().forEach(layer.key().faint() ? faint::add : strong::add));
    figure
        .marks()
        .forEach(
            mark ->
                strong.add(
                    new Chart.Trace(
                        "", Chart.Style.POINTS, new double[] {mark.x()}, new double[] {mark.y()})));
    double size =
        logarithmic
            ? strong.high() - strong.low() + 1
            : Math.max(Math.abs(strong.low()), Math.abs(strong.high()));
    double reach = strong.low() <= strong.high() && size > 0 ? FAINT_REACH * size : Double.NaN;
    double low =
        Math.min(
            strong.low(), faint.low() < strong.low() - reach ? strong.low() - reach : faint.low());
    double high =
        Math.max(
            strong.high(),
            faint.high() > strong.high() + reach ? strong.high() + reach : faint.high());
    return AxisRange.around(
        low, high, horizontal || figure.heat().isPresent() ? figure.margin() : MARGIN, logarithmic);
  }

  /** The lowest and the highest position of some points along one axis. */
  private static final class Extent {
    private final boolean horizontal;
    private final boolean logarithmic;
    private final double from;
    private final double to;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    Extent(boolean horizontal, boolean logarithmic, Optional<AxisRange> within) {
      this.horizontal = horizontal;
      this.logarithmic = logarithmic;
      from = within.map(range -> range.value(0)).orElse(-Double.MAX_VALUE);
      to = within.map(range -> range.value(1)).orElse(Double.MAX_VALUE);
    }

    /** A point counts if it is in view, or if a line from it reaches into view. */
    void add(Chart.Trace trace) {
      double[] x = trace.x();
      double[] values = horizontal ? x : trace.y();
      int reach = trace.style() == Chart.Style.POINTS ? 0 : 1;
      for (int i = 0; i < x.length; i++) {
        double before = x[Math.max(0, i - reach)];
        double after = x[Math.min(x.length - 1, i + reach)];
        boolean seen =
            (x[i] >= from || before >= from || after >= from)
                && (x[i] <= to || before <= to || after <= to);
        if (seen && Double.isFinite(values[i]) && (!logarithmic || values[i] > 0)) {
          least = Math.min(least, values[i]);
          most = Math.max(most, values[i]);
        }
      }
    }

    double low() {
      return least > most ? least : AxisRange.position(least, logarithmic);
    }

    double high() {
      return least > most ? most : AxisRange.position(most, logarithmic);
    }
  }
}
