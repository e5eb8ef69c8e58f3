package org.instar.analysis.fit;

import static org.instar.core.result.Chart.Style.DOTTED;
import static org.instar.core.result.Chart.Style.POINTS;
import static org.instar.core.result.Chart.Style.SOLID;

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
import org.instar.analysis.fit.ObservedSeries.Row;
import org.instar.core.Quantity;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.model.Variable;
import org.instar.core.result.Chart;
import org.instar.core.result.Chart.Trace;
import org.instar.core.result.PlotBuilder;
import org.instar.core.result.Result;
import org.instar.core.result.Table.Column;
import org.instar.core.result.TableBuilder;
import org.instar.numerics.linear.Vectors;

/** The table and the charts that compare one series with its predictions. */
final class SeriesCharts {
  /** How many samples get a chart of their own. */
  private static final int MOST_SAMPLES = 6;

  /** A class in which fewer are expected, and none was found, stays blank in the heat map. */
  private static final double EMPTY = 0.01;

  private static final Quantity RESIDUAL = new Quantity("residual", "", "in standard deviations");

  private final ObservedSeries series;
  private final List<Row> rows;
  private final double[] expected;
  private final double[] residuals;
  private final double origin;
  private final Quantity time;
  private final Quantity measure;
  private final ResultBuilder report;

  SeriesCharts(ObservedSeries series, double[] expected, double sd, ResultBuilder report) {
    this.report = report;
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

  private double[] all(ToDoubleFunction<Row> part) {
    return rows.stream().mapToDouble(part).toArray();
  }

  /**
   * Adds the table and the charts. The argument is the inner experiment's result at the estimates.
   */
  void add(Result inner) {
    TableBuilder<Row> table = report.table("fitted" + series.suffix(), rows);
    if (series.isTimed()) {
      table.number(time, row -> row.time() + origin);
    }
    for (String name : series.given().stream().toList()) {
      table.number(new Quantity("level", quantity(name).unit(), "the given " + name), Row::level);
    }
    Optional<Quantity> state = series.classes().map(SizeClasses::state);
    if (state.isPresent()) {
      table.number(new Quantity("size", state.get().unit(), "the middle of the class"), Row::size);
    }
    table.number(new Quantity("observed", measure.unit(), ""), Row::observed);
    table.add(new Column(new Quantity("predicted", measure.unit(), ""), expected));
    table.add(new Column(RESIDUAL, residuals));
    state.ifPresentOrElse(this::distributions, () -> curves(inner));
  }

  private void curves(Result inner) {
    Column x = counting("observation", rows.size());
    if (series.isTimed()) {
      x = new Column(time, all(row -> row.time() + origin));
    } else if (series.given().isPresent()) {
      x = new Column(quantity(series.given().get()), all(Row::level));
    }
    boolean byLevel = series.isTimed() && series.given().isPresent();
    Map<Double, IntStream.Builder> groups = new TreeMap<>();
    for (int i :
        series.order(
            Comparator.comparingDouble(row -> series.isTimed() ? row.time() : row.level()))) {
      groups.computeIfAbsent(byLevel ? rows.get(i).level() : 0, any -> IntStream.builder()).add(i);
    }
    PlotBuilder plot = report.plot(title("Fit of"), x.quantity(), measure);
    for (double level : groups.keySet()) {
      int[] chosen = groups.get(level).build().toArray();
      String label = Messages.format("%s = %s", series.given().orElse(""), level);
      double[] at = Vectors.select(x.values(), chosen);
      double[] observed = Vectors.select(all(Row::observed), chosen);
      double[] fitted = Vectors.select(expected, chosen);
      plot.trace(byLevel ? label : "observed", POINTS, at, observed);
      plot.add(wholeRun(inner).orElse(new Trace(byLevel ? label : "fitted", SOLID, at, fitted)));
    }
    scatter(x);
  }

  private static Column counting(String name, int count) {
    return new Column(
        Quantity.named(name), IntStream.rangeClosed(1, count).asDoubleStream().toArray());
  }

  /** The inner experiment's own curve, if one run predicts every row. */
  private Optional<Trace> wholeRun(Result inner) {
    for (Chart chart :
        series.isTimed() && series.given().isEmpty() ? inner.charts() : List.<Chart>of()) {
      if (chart instanceof Chart.Line line && line.y().name().equals(series.predicted())) {
        double[] times = Arrays.stream(line.x().values()).map(t -> t + origin).toArray();
        return Optional.of(new Trace("fitted", SOLID, times, line.y().values()));
      }
    }
    return Optional.empty();
  }

  private void scatter(Column x) {
    DoubleSummaryStatistics range = Arrays.stream(x.values()).summaryStatistics();
    report
        .plot(title("Residuals of"), x.quantity(), RESIDUAL)
        .trace("", POINTS, x.values(), residuals)
        .level("", DOTTED, 0, range.getMin(), range.getMax());
  }

  /** All samples together, the residuals, and a few samples from the first to the last. */
  private void distributions(Quantity state) {
    List<int[]> samples = series.samples();
    histogram(
        samples.size() > 1 ? ", all samples" : "",
        state,
        IntStream.range(0, rows.size()).toArray());
    if (samples.size() == 1) {
      scatter(new Column(state, all(Row::size)));
      return;
    }
    surface(state);
    int shown = Math.min(MOST_SAMPLES, samples.size());
    for (int i = 0; i < shown; i++) {
      int[] sample = samples.get(i * (samples.size() - 1) / (shown - 1));
      histogram(rows.get(sample[0]).describe(series.job()), state, sample);
    }
  }

  private void histogram(String which, Quantity state, int[] chosen) {
    double[] sizes =
        IntStream.of(chosen).mapToDouble(i -> rows.get(i).size()).distinct().sorted().toArray();
    double[] observed = new double[sizes.length];
    double[] fitted = new double[sizes.length];
    for (int i : chosen) {
      int at = Arrays.binarySearch(sizes, rows.get(i).size());
      observed[at] += rows.get(i).observed();
      fitted[at] += expected[i];
    }
    report
        .plot(title("Fit of") + which, state, measure)
        .trace("observed", POINTS, sizes, observed)
        .trace("fitted", SOLID, sizes, fitted);
  }

  private void surface(Quantity state) {
    List<int[]> samples = series.samples();
    double[] sizes = Arrays.stream(all(Row::size)).distinct().sorted().toArray();
    double[][] cells = new double[samples.size()][sizes.length];
    for (int s = 0; s < cells.length; s++) {
      Arrays.fill(cells[s], Double.NaN);
      for (int i : samples.get(s)) {

        boolean empty = rows.get(i).observed() == 0 && expected[i] < EMPTY;
        cells[s][Arrays.binarySearch(sizes, rows.get(i).size())] =
            empty ? Double.NaN : residuals[i];
      }
    }
    Column x = counting("sample", cells.length);
    Column y = new Column(state, sizes);
    report.add(new Chart.Surface(title("Residuals of"), x, y, RESIDUAL, cells, List.of()));
  }

  private String title(String lead) {
    return lead + " " + series.predicted() + series.suffix().replaceFirst("\\.(.*)", " ($1)");
  }
}
