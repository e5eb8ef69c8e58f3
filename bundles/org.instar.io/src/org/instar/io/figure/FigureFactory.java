package org.instar.io.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;

/**
 * Makes figures of charts. Each list of sources holds the like charts of several runs, the leading
 * one first.
 */
public final class FigureFactory {
  /** The room beside the data on the horizontal axis, as a share of their width. */
  private static final double MARGIN = 0.03;

  /** The share of a row's height that its bars fill. */
  private static final double ROW_SHARE = 0.72;

  /** The number of times at which a printed distribution is drawn. */
  private static final int PROFILES = 5;

  private FigureFactory() {}

  /** The figures of a chart on paper, where there is no slider. */
  public static List<Figure> printed(Chart chart, Result whole) {
    if (chart instanceof Chart.Distribution distribution) {
      return distribution.times().length < 2
          ? List.of(profiles(distribution))
          : List.of(profiles(distribution), throughTime(RunChart.alone(chart), whole));
    }
    return List.of(of(List.of(RunChart.alone(chart))));
  }

  /** A distribution's heat map. The unit of its times is that of the result's series. */
  public static Figure throughTime(RunChart distribution, Result whole) {
    Figure figure = of(List.of(distribution));
    return Stream.concat(
            whole.charts().stream()
                .filter(Chart.Line.class::isInstance)
                .map(line -> ((Chart.Line) line).x()),
            whole.tables().stream().flatMap(table -> table.columns().stream().limit(1)))
        .map(Table.Column::quantity)
        .filter(time -> time.name().equals(figure.x().name()))
        .findFirst()
        .map(figure::over)
        .orElse(figure);
  }

  /**
   * A distribution becomes a heat map through time. Heat maps do not overlap, so only the leading
   * one is drawn.
   */
  public static Figure of(List<RunChart> sources) {
    return switch (sources.getFirst().chart()) {
      case Chart.Line line -> lines(line, sources);
      case Chart.Plot plot -> plots(plot, sources);
      case Chart.Bars bars -> bars(bars, sources);
      case Chart.Surface surface -> heat(sources.getFirst(), surface, false, "");
      case Chart.Joint joint -> at(sources, Double.POSITIVE_INFINITY, false);
      case Chart.Distribution distribution ->
          heat(
              sources.getFirst(),
              new Chart.Surface(
                  distribution.title(),
                  new Table.Column(Quantity.named("t"), distribution.times()),
                  new Table.Column(distribution.state(), distribution.midpoints()),
                  Quantity.named(distribution.densityTitle()),
                  distribution.density(),
                  List.of()),
              true,
              "");
    };
  }

  /** The times at which a chart has something to show; none unless it is a distribution. */
  public static double[] times(Chart chart) {
    return switch (chart) {
      case Chart.Distribution distribution -> distribution.times();
      case Chart.Joint joint -> joint.times();
      default -> new double[0];
    };
  }

  /** The index of the time that is nearest to one, of times that increase. */
  public static int nearest(double[] times, double time) {
    int row = 0;
    while (row + 1 < times.length && time > times[row] / 2 + times[row + 1] / 2) {
      row++;
    }
    return row;
  }

  /**
   * Distributions at the recorded time that is nearest to one. A run that has recorded another time
   * than the leading one says so in the legend.
   *
   * @param steady whether the axis makes room for the densities of all times
   */
  public static Figure at(List<RunChart> sources, double time, boolean steady) {
    Chart leading = sources.getFirst().chart();
    int row = nearest(times(leading), time);
    double shown = times(leading)[row];
    if (leading instanceof Chart.Joint joint) {
      return heat(sources.getFirst(), joint.at(row), true, moment(shown));
    }
    List<Layer> layers = new ArrayList<>();
    each(
        sources,
        Chart.Distribution.class,
        (source, chart) -> {
          int own = nearest(chart.times(), shown);
          double peak =
              steady
                  ? Arrays.stream(chart.density()).flatMapToDouble(Arrays::stream).max().orElse(0)
                  : 0;
          layers.add(
              new Layer.Steps(
                  source.key(moment(chart.times()[own])),
                  chart.edges(),
                  chart.density()[own],
                  peak));
        });
    return densities((Chart.Distribution) leading, layers).titled(leading.title(), moment(shown));
  }

  private static Figure profiles(Chart.Distribution chart) {
    int last = chart.times().length - 1;
    List<Layer> layers = new ArrayList<>();
    IntStream.range(0, PROFILES)
        .map(i -> last * i / (PROFILES - 1))
        .distinct()
        .forEach(
            row ->
                layers.add(
                    new Layer.Curve(
                        new SeriesKey("", moment(chart.times()[row]), layers.size(), false),
                        Chart.Style.SOLID,
                        chart.midpoints(),
                        chart.density()[row])));
    return densities(chart, layers)
        .titled(chart.title(), last == 0 ? moment(chart.times()[0]) : "");
  }

  private static Figure densities(Chart.Distribution chart, List<Layer> layers) {
    return new Figure(
        chart.title(),
        "",
        chart.state(),
        Quantity.named(chart.densityTitle()),
        0,
        List.of(),
        layers,
        List.of());
  }

  private static String moment(double time) {
    return "t = " + Numbers.brief(time);
  }

  private static Figure lines(Chart.Line leading, List<RunChart> sources) {
    List<Layer> layers = new ArrayList<>();
    each(
        sources,
        Chart.Line.class,
        (source, line) -> {
          SeriesKey key = source.key(leading.y().name());
          layers.add(new Layer.Curve(key, Chart.Style.SOLID, line.x().values(), line.y().values()));
          if (!line.band().isEmpty()) {
            layers.add(
                new Layer.Band(
                    key, line.x().values(), line.band().getFirst(), line.band().getLast()));
          }
        });
    return new Figure(
        leading.title(),
        "",
        leading.x().quantity(),
        leading.y().quantity(),
        0,
        List.of(),
        layers,
        List.of());
  }

  private static Figure plots(Chart.Plot leading, List<RunChart> sources) {
    List<String> names = new ArrayList<>();
    each(
        sources,
        Chart.Plot.class,
        (source, plot) ->
            plot.traces().stream()
                .map(Chart.Trace::name)
                .filter(name -> !names.contains(name))
                .forEachOrdered(names::add));
    List<Layer> layers = new ArrayList<>();
    List<Chart.Mark> marks = new ArrayList<>();
    each(
        sources,
        Chart.Plot.class,
        (source, plot) -> {
          for (Chart.Trace trace : plot.traces()) {
            SeriesKey key =
                new SeriesKey(
                    source.run(),
                    trace.name(),
                    source.order() * names.size() + names.indexOf(trace.name()),
                    source.faint());
            layers.add(new Layer.Curve(key, trace.style(), trace.x(), trace.y()));
          }
          marks.addAll(source.faint() ? List.of() : plot.marks());
        });
    return new Figure(
        leading.title(), "", leading.x(), leading.y(), MARGIN, List.of(), layers, marks);
  }

  /** Bars of one label share a row, in whatever order each run lists them. */
  private static Figure bars(Chart.Bars leading, List<RunChart> sources) {
    List<String> rows = new ArrayList<>();
    List<Layer> layers = new ArrayList<>();
    double thickness = ROW_SHARE / sources.size();
    each(
        sources,
        Chart.Bars.class,
        (source, bars) -> {
          Set<Integer> taken = new HashSet<>();
          double[] positions = new double[bars.values().length];
          for (int i = 0; i < positions.length; i++) {
            String label = bars.labels().get(i);
            int row =
                IntStream.range(0, rows.size())
                    .filter(free -> rows.get(free).equals(label) && !taken.contains(free))
                    .findFirst()
                    .orElse(rows.size());
            if (row == rows.size()) {
              rows.add(label);
            }
            taken.add(row);
            positions[i] = -row + ROW_SHARE / 2 - (layers.size() + 0.5) * thickness;
          }
          layers.add(new Layer.Bars(source.key(""), bars.values(), positions, thickness));
        });
    return new Figure(
        leading.title(), "", leading.value(), Quantity.named(""), MARGIN, rows, layers, List.of());
  }

  private static Figure heat(
      RunChart source, Chart.Surface surface, boolean logarithmic, String moment) {
    // Colour cannot say whose a heat map is, so the title does, unless it is the current run's.
    String title =
        source.faint() || source.order() > 0
            ? surface.title() + " (" + source.run() + ")"
            : surface.title();
    return new Figure(
        title,
        moment,
        surface.x().quantity(),
        surface.y().quantity(),
        0,
        List.of(),
        List.of(new Layer.Heat(source.key(""), surface, logarithmic)),
        surface.marks());
  }

  private static <C extends Chart> void each(
      List<RunChart> sources, Class<C> kind, BiConsumer<RunChart, C> action) {
    sources.stream()
        .filter(source -> kind.isInstance(source.chart()))
        .forEach(source -> action.accept(source, kind.cast(source.chart())));
  }
}
