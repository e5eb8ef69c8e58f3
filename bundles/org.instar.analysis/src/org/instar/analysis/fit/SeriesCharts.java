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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.model.Variable;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;

/** The table and the charts that compare one series with its predictions. */
final class SeriesCharts {
  private static final int MOST_SAMPLES = 6;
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

  private static double[] some(double[] values, int[] chosen) {
    return Arrays.stream(chosen).mapToDouble(i -> values[i]).toArray();
  }

  Table table() {
    List<Table.Column> columns = new ArrayList<>(axes());
    series
        .classes()
        .ifPresent(
            classes ->
                columns.add(
                    new Table.Column(
                        new Quantity("size", classes.state().unit(), "the middle of the class"),
                        all(ObservedSeries.Row::size))));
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
    series
        .given()
        .ifPresent(
            name ->
                axes.add(
                    new Table.Column(
                        new Quantity("level", quantity(name).unit(), "the given " + name),
                        all(ObservedSeries.Row::level))));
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
    Table.Column x =
        series.isTimed()
            ? axes().getFirst()
            : series
                .given()
                .map(name -> new Table.Column(quantity(name), all(ObservedSeries.Row::level)))
                .orElse(
                    new Table.Column(
                        Quantity.named("observation"),
                        IntStream.rangeClosed(1, rows.size()).asDoubleStream().toArray()));
    boolean byLevel = series.isTimed() && series.given().isPresent();
    Map<Double, List<Integer>> groups =
        IntStream.range(0, rows.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> x.values()[i]))
            .collect(
                Collectors.groupingBy(
                    i -> byLevel ? rows.get(i).level() : 0, TreeMap::new, Collectors.toList()));
    List<Chart.Trace> traces = new ArrayList<>();
    groups.forEach(
        (level, members) -> {
          int[] chosen = members.stream().mapToInt(i -> i).toArray();
          String label = series.given().orElse("") + " = " + Numbers.brief(level);
          double[] at = some(x.values(), chosen);
          traces.add(
              new Chart.Trace(
                  byLevel ? label : "observed",
                  Chart.Style.POINTS,
                  at,
                  some(all(ObservedSeries.Row::observed), chosen)));
          traces.add(
              smooth(inner)
                  .orElse(
                      new Chart.Trace(
                          byLevel ? label : "fitted",
                          Chart.Style.SOLID,
                          at,
                          some(expected, chosen))));
        });
    return List.of(
        new Chart.Plot(title("Fit of"), x.quantity(), measure, traces, List.of()), scatter(x));
  }

  /** The whole run, if one run predicts every row. */
  private Optional<Chart.Trace> smooth(Result inner) {
    return inner.charts().stream()
        .filter(chart -> series.isTimed() && series.given().isEmpty())
        .flatMap(
            chart ->
                chart instanceof Chart.Line line && line.y().name().equals(series.predicted())
                    ? Stream.of(line)
                    : Stream.empty())
        .findFirst()
        .map(
            line ->
                new Chart.Trace(
                    "fitted",
                    Chart.Style.SOLID,
                    Arrays.stream(line.x().values()).map(t -> t + origin).toArray(),
                    line.y().values()));
  }

  private Chart scatter(Table.Column x) {
    DoubleSummaryStatistics ends = Arrays.stream(x.values()).summaryStatistics();
    return new Chart.Plot(
        title("Residuals of"),
        x.quantity(),
        RESIDUAL,
        List.of(
            new Chart.Trace("", Chart.Style.POINTS, x.values(), residuals),
            new Chart.Trace(
                "",
                Chart.Style.DOTTED,
                new double[] {ends.getMin(), ends.getMax()},
                new double[2])),
        List.of());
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
      charts.add(histogram(title("Fit of") + series.describe(rows.get(sample[0])), state, sample));
    }
    return charts;
  }

  private Chart histogram(String title, Quantity state, int[] chosen) {
    double[] sizes =
        Arrays.stream(some(all(ObservedSeries.Row::size), chosen)).distinct().sorted().toArray();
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
        // A class that is empty in the data and in the model stays blank.
        boolean empty = rows.get(i).observed() == 0 && expected[i] < EMPTY;
        cells[s][Arrays.binarySearch(sizes, rows.get(i).size())] =
            empty ? Double.NaN : residuals[i];
      }
    }
    return new Chart.Surface(
        title("Residuals of"),
        new Table.Column(
            Quantity.named("sample"),
            IntStream.rangeClosed(1, cells.length).asDoubleStream().toArray()),
        new Table.Column(state, sizes),
        RESIDUAL,
        cells,
        List.of());
  }

  private String title(String lead) {
    return lead + " " + series.predicted() + series.suffix().replaceFirst("\\.(.*)", " ($1)");
  }
}
