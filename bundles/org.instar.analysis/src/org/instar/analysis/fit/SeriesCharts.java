package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.instar.analysis.nested.Messages;
import org.instar.core.Quantity;
import org.instar.core.model.Variable;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.numerics.linear.Vectors;

/** The table and the charts that compare one series with its predictions. */
final class SeriesCharts {
  /** How many samples get a chart of their own. */
  private static final int MOST_SAMPLES = 6;

  /** A class in which fewer are expected, and none was found, stays blank in the heat map. */
  private static final double EMPTY = 0.01;

  private static final Quantity RESIDUAL = new Quantity("residual", "", "in standard deviations");

  private final ObservedSeries series;
  private final List<ObservedSeries.Row> rows;
  private final double[] expected;
  private final double[] residuals;
  private final double origin;
  private final Quantity time;
  private final Quantity measure;

  SeriesCharts(ObservedSeries series, double[] expected, double sd) {
    this.series = series;
    this.expected = expected;
    rows = series.rows();
    residuals = MathArrays.scale(1 / sd, series.residuals(expected));
    origin = series.job().settings().number("origin");
    time = new Quantity("time", series.job().model().timeUnit(), "");
    measure =
        series.classes().isPresent() ? Quantity.named("number") : quantity(series.predicted());
  }

  private Quantity quantity(String name) {
    return Optional.ofNullable(series.job().model().variables().get(name))
        .map(Variable::quantity)
        .orElse(Quantity.named(name));
  }

  private double[] all(ToDoubleFunction<ObservedSeries.Row> part) {
    return rows.stream().mapToDouble(part).toArray();
  }

  Table table() {
    List<Table.Column> columns = new ArrayList<>(axes());
    if (series.classes().isPresent()) {
      Quantity size =
          new Quantity("size", series.classes().get().state().unit(), "the middle of the class");
      columns.add(new Table.Column(size, all(ObservedSeries.Row::size)));
    }
    columns.add(
        new Table.Column(
            new Quantity("observed", measure.unit(), ""), all(ObservedSeries.Row::observed)));
    columns.add(new Table.Column(new Quantity("predicted", measure.unit(), ""), expected));
    columns.add(new Table.Column(RESIDUAL, residuals));
    return new Table("fitted" + series.suffix(), columns);
  }

  /** The time and the given parameter, as far as there are any. */
  private List<Table.Column> axes() {
    List<Table.Column> axes = new ArrayList<>();
    if (series.isTimed()) {
      axes.add(new Table.Column(time, all(row -> row.time() + origin)));
    }
    if (series.given().isPresent()) {
      String name = series.given().get();
      Quantity level = new Quantity("level", quantity(name).unit(), "the given " + name);
      axes.add(new Table.Column(level, all(ObservedSeries.Row::level)));
    }
    return axes;
  }

  /** The argument is the inner experiment's result at the estimates. */
  List<Chart> charts(Result inner) {
    return series
        .classes()
        .map(classes -> distributions(classes.state()))
        .orElseGet(() -> curves(inner));
  }

  private List<Chart> curves(Result inner) {
    Table.Column x = counting("observation", rows.size());
    if (series.isTimed()) {
      x = axes().getFirst();
    } else if (series.given().isPresent()) {
      x = new Table.Column(quantity(series.given().get()), all(ObservedSeries.Row::level));
    }
    boolean byLevel = series.isTimed() && series.given().isPresent();
    Map<Double, IntStream.Builder> groups = new TreeMap<>();
    for (int i :
        series.order(
            Comparator.comparingDouble(row -> series.isTimed() ? row.time() : row.level()))) {
      groups.computeIfAbsent(byLevel ? rows.get(i).level() : 0, any -> IntStream.builder()).add(i);
    }
    List<Chart.Trace> traces = new ArrayList<>();
    for (double level : groups.keySet()) {
      int[] chosen = groups.get(level).build().toArray();
      String label = Messages.format("%s = %s", series.given().orElse(""), level);
      double[] at = Vectors.select(x.values(), chosen);
      double[] observed = Vectors.select(all(ObservedSeries.Row::observed), chosen);
      double[] fitted = Vectors.select(expected, chosen);
      traces.add(new Chart.Trace(byLevel ? label : "observed", Chart.Style.POINTS, at, observed));
      traces.add(
          wholeRun(inner)
              .orElse(new Chart.Trace(byLevel ? label : "fitted", Chart.Style.SOLID, at, fitted)));
    }
    return List.of(
        new Chart.Plot(title("Fit of"), x.quantity(), measure, traces, List.of()), scatter(x));
  }

  private static Table.Column counting(String name, int count) {
    return new Table.Column(
        Quantity.named(name), IntStream.rangeClosed(1, count).asDoubleStream().toArray());
  }

  /** The inner experiment's own curve, if one run predicts every row. */
  private Optional<Chart.Trace> wholeRun(Result inner) {
    for (Chart chart :
        series.isTimed() && series.given().isEmpty() ? inner.charts() : List.<Chart>of()) {
      if (chart instanceof Chart.Line line && line.y().name().equals(series.predicted())) {
        double[] times = Arrays.stream(line.x().values()).map(t -> t + origin).toArray();
        return Optional.of(new Chart.Trace("fitted", Chart.Style.SOLID, times, line.y().values()));
      }
    }
    return Optional.empty();
  }

  private Chart scatter(Table.Column x) {
    DoubleSummaryStatistics range = Arrays.stream(x.values()).summaryStatistics();
    double[] ends = {range.getMin(), range.getMax()};
    List<Chart.Trace> traces =
        List.of(
            new Chart.Trace("", Chart.Style.POINTS, x.values(), residuals),
            new Chart.Trace("", Chart.Style.DOTTED, ends, new double[2]));
    return new Chart.Plot(title("Residuals of"), x.quantity(), RESIDUAL, traces, List.of());
  }

  /** All samples together, the residuals, and a few samples from the first to the last. */
  private List<Chart> distributions(Quantity state) {
    List<int[]> samples = series.samples();
    List<Chart> charts = new ArrayList<>();
    charts.add(
        histogram(
            title("Fit of") + (samples.size() > 1 ? ", all samples" : ""),
            state,
            IntStream.range(0, rows.size()).toArray()));
    if (samples.size() == 1) {
      charts.add(scatter(new Table.Column(state, all(ObservedSeries.Row::size))));
      return charts;
    }
    charts.add(surface(state));
    int shown = Math.min(MOST_SAMPLES, samples.size());
    for (int i = 0; i < shown; i++) {
      int[] sample = samples.get(i * (samples.size() - 1) / (shown - 1));
      charts.add(
          histogram(title("Fit of") + rows.get(sample[0]).describe(series.job()), state, sample));
    }
    return charts;
  }

  private Chart histogram(String title, Quantity state, int[] chosen) {
    double[] sizes =
        Arrays.stream(Vectors.select(all(ObservedSeries.Row::size), chosen))
            .distinct()
            .sorted()
            .toArray();
    double[] observed = new double[sizes.length];
    double[] fitted = new double[sizes.length];
    for (int i : chosen) {
      int at = Arrays.binarySearch(sizes, rows.get(i).size());
      observed[at] += rows.get(i).observed();
      fitted[at] += expected[i];
    }
    return new Chart.Plot(
        title,
        state,
        measure,
        List.of(
            new Chart.Trace("observed", Chart.Style.POINTS, sizes, observed),
            new Chart.Trace("fitted", Chart.Style.SOLID, sizes, fitted)),
        List.of());
  }

  private Chart surface(Quantity state) {
    List<int[]> samples = series.samples();
    double[] sizes = Arrays.stream(all(ObservedSeries.Row::size)).distinct().sorted().toArray();
    double[][] cells = new double[samples.size()][sizes.length];
    for (int s = 0; s < cells.length; s++) {
      Arrays.fill(cells[s], Double.NaN);
      for (int i : samples.get(s)) {

        boolean empty = rows.get(i).observed() == 0 && expected[i] < EMPTY;
        cells[s][Arrays.binarySearch(sizes, rows.get(i).size())] =
            empty ? Double.NaN : residuals[i];
      }
    }
    return new Chart.Surface(
        title("Residuals of"),
        counting("sample", cells.length),
        new Table.Column(state, sizes),
        RESIDUAL,
        cells,
        List.of());
  }

  private String title(String lead) {
    return lead + " " + series.predicted() + series.suffix().replaceFirst("\\.(.*)", " ($1)");
  }
}
