package org.instar.fisheries;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.Quantity;
import org.instar.core.data.Observations;
import org.instar.core.experiment.Job;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;

/**
 * Collects the values, tables, charts and warnings of an assessment method, and reports its
 * progress.
 */
public final class MethodReport {
  /** A sample whose longest fish is below this share of Linf is probably in another unit. */
  private static final double SHORTEST = 1.0 / 3;

  private final Job job;
  private final Progress progress;
  private final List<Result.Value> values = new ArrayList<>();
  private final List<Table> tables = new ArrayList<>();
  private final List<Chart> charts = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();

  MethodReport(Job job, Progress progress) {
    this.job = job;
    this.progress = progress;
  }

  /** A column whose name says all. */
  public static Table.Column column(String name, double[] values) {
    return new Table.Column(Quantity.named(name), values);
  }

  /** A column with one number for each row. */
  public static <T> Table.Column column(String name, List<T> rows, ToDoubleFunction<T> cell) {
    return column(name, rows.stream().mapToDouble(cell).toArray());
  }

  /** A column with one text for each row. */
  public static <T> Table.Column texts(String name, List<T> rows, Function<T, String> cell) {
    return Table.Column.ofText(Quantity.named(name), rows.stream().map(cell).toList());
  }

  /**
   * The columns of a table of a grid's cells: its two axes, the second the faster, and the values.
   */
  public static List<Table.Column> cells(
      Table.Column slow, Table.Column fast, String name, double[][] values) {
    int count = fast.values().length;
    double[] all = MathArrays.concatenate(values);
    List<Integer> rows = IntStream.range(0, all.length).boxed().toList();
    return List.of(
        column(slow.name(), rows, row -> slow.values()[row / count]),
        column(fast.name(), rows, row -> fast.values()[row % count]),
        column(name, all));
  }

  /** Reports progress, and ends the run if it is cancelled. */
  public void proceed(double fraction) {
    if (!progress.proceed(fraction)) {
      throw new CancellationException();
    }
  }

  /** Whether the caller will look at tables and charts. */
  public boolean isShown() {
    return job.wanted().isEmpty();
  }

  /** Adds a value. One that is not finite fails the run, so that none goes out unnoticed. */
  public void value(String name, String description, double number) {
    if (!Double.isFinite(number)) {
      throw new ModelException(
          job.places().experiment(),
          "%s comes out as %s. Check the sizes and the units of the settings."
              .formatted(name, Numbers.brief(number)));
    }
    values.add(new Result.Value(new Quantity(name, "", description), number));
  }

  /** Adds the growth performance index of a von Bertalanffy curve. */
  public void performance(double linf, double k) {
    value("phi_prime", "growth performance, log10(K Linf^2)", Math.log10(k * linf * linf));
  }

  /** Says which rows were left out for a missing cell. */
  public void skipped(Observations observations) {
    values.add(observations.skippedValue());
    problems.addAll(observations.warnings());
  }

  public void table(String name, Table.Column... columns) {
    table(name, List.of(columns));
  }

  public void table(String name, List<Table.Column> columns) {
    tables.add(new Table(name, columns));
  }

  public void add(Chart chart) {
    charts.add(chart);
  }

  /** Adds a plot whose axes have only names. */
  public void plot(
      String title, String x, String y, List<Chart.Trace> traces, List<Chart.Mark> marks) {
    add(new Chart.Plot(title, Quantity.named(x), Quantity.named(y), traces, marks));
  }

  /** Adds a plot of residuals about their line of zero. The places are in increasing order. */
  public void residuals(String x, double[] places, String y, double[] residuals) {
    double[] ends = {places[0], places[places.length - 1]};
    Chart.Trace zero = new Chart.Trace("", Chart.Style.DASHED, ends, new double[2]);
    plot(
        "Residuals",
        x,
        y,
        List.of(new Chart.Trace("", Chart.Style.POINTS, places, residuals), zero),
        List.of());
  }

  void add(Problem problem) {
    problems.add(problem);
  }

  /** A warning at a setting's line. */
  public void warn(String setting, String format, Object... parts) {
    add(Problem.warning(job.places().of(setting), MethodInputs.sentence(format, parts)));
  }

  /** Warns if the longest fish is so far below Linf that the two may be in different units. */
  public void compareWithLinf(double longest, double linf) {
    if (longest < SHORTEST * linf) {
      warn(
          "Linf",
          "Linf = %s is over three times the longest fish, %s. If they are in different units, the results are wrong.",
          linf,
          longest);
    }
  }

  /** States what the method assumes, which the data cannot check. */
  public void assumption(String text) {
    add(Problem.warning(text));
  }

  Result result(Result.Status status) {
    return new Result(
        status,
        status == Result.Status.DONE ? values : List.of(),
        Map.of(),
        tables,
        charts,
        problems);
  }
}
