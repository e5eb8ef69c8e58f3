package org.instar.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.experiment.Settings;
import org.instar.core.model.Variable;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Result.Status;
import org.instar.core.result.Result.Value;
import org.instar.core.result.Table;
import org.instar.core.result.Table.Column;
import org.instar.core.simulation.Census;
import org.instar.core.simulation.Recorder;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledSystem;

/** Collects a simulation's rows, probes and snapshots, and makes the result of them. */
final class ResultRecorder implements Recorder {
  /** The state that another simulation can start from. */
  record Ending(Map<String, Double> environment, List<Snapshot> populations) {}

  private final CompiledSystem system;
  private final Job job;
  private final Progress progress;
  private final double[] rowTimes;
  private final double[][] columns;
  private final List<Double> probeTimes;

  private int probed;
  private Ending ending;
  private final Map<Double, List<Value>> probes = new LinkedHashMap<>();
  private final int snapshotStride;
  private final MarginalDistributions distributions;
  private final List<Problem> warnings = new ArrayList<>();
  private int rows;

  ResultRecorder(CompiledSystem system, Job job, Progress progress) {
    this.system = system;
    this.job = job;
    this.progress = progress;

    Settings settings = job.settings();
    rowTimes = OutputTimes.rows(settings.number("until"), settings.number("every"));
    columns = new double[system.recorded().size()][rowTimes.length];
    probeTimes =
        job.times().stream()
            .filter(time -> time >= 0 && time <= end())
            .distinct()
            .sorted()
            .toList();
    int snapshots = settings.whole("snapshots");
    snapshotStride = snapshots == 0 ? 0 : Math.ceilDiv(rowTimes.length - 1, snapshots);
    distributions = new MarginalDistributions(system.model(), settings.whole("bins"));
  }

  @Override
  public double end() {
    return rowTimes[rowTimes.length - 1];
  }

  @Override
  public double nextTime() {
    return Math.min(
        rows < rowTimes.length ? rowTimes[rows] : Double.POSITIVE_INFINITY,
        probed < probeTimes.size() ? probeTimes.get(probed) : Double.POSITIVE_INFINITY);
  }

  @Override
  public void record(double[] frame, Supplier<List<Snapshot>> snapshots) {
    double time = nextTime();
    frame[system.time()] = time;
    double[] values = system.outputs().evaluate(frame);
    requireWithinData(values, frame);
    if (time == end()) {
      List<Variable.Env> environment = system.model().all(Variable.Env.class);
      Map<String, Double> last = new LinkedHashMap<>();
      for (int i = 0; i < environment.size(); i++) {
        last.put(environment.get(i).name(), frame[system.environment()[i]]);
      }
      ending = new Ending(last, snapshots.get());
    }
    if (probed < probeTimes.size() && probeTimes.get(probed) == time) {
      probes.put(probeTimes.get(probed++), probe(values, snapshots));
    }
    if (rows < rowTimes.length && rowTimes[rows] == time) {
      if (snapshotStride > 0 && (rows % snapshotStride == 0 || time == end())) {
        distributions.add(time, snapshots.get());
      }
      for (int i = 0; i < values.length; i++) {
        columns[i][rows] = values[i];
      }
      rows++;
    }
  }

  private List<Value> probe(double[] values, Supplier<List<Snapshot>> snapshots) {
    List<Value> all = new ArrayList<>(named(i -> values[i]));
    List<Snapshot> populations = job.censuses().isEmpty() ? List.of() : snapshots.get();
    for (Census census : job.censuses()) {
      all.add(new Value(Quantity.named(census.name()), census.count(populations, system.model())));
    }
    return all;
  }

  private void requireWithinData(double[] values, double[] frame) {
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        Variable output = system.model().variables().get(system.recorded().get(i).name());
        Optional<Problem> outside = system.diagnosis().outsideData(output.definition(), frame);
        if (outside.isPresent()) {
          throw new ModelException(outside.get());
        }
      }
    }
  }

  @Override
  public boolean proceed(double time) {
    progress.offer(this::soFar);
    return progress.proceed(time / end());
  }

  @Override
  public void restart() {
    rows = 0;
    probed = 0;
    probes.clear();
    distributions.clear();
    warnings.clear();
  }

  /** The environment and the populations at the end of a complete run. */
  Ending ending() {
    return ending;
  }

  @Override
  public void warn(Problem warning) {
    warnings.add(warning);
  }

  Result result() {
    return result(rows == rowTimes.length ? Status.DONE : Status.CANCELLED, List.of());
  }

  Result failed(List<Problem> errors) {
    return result(Status.FAILED, errors);
  }

  /** The series alone: binning the distributions again and again would slow the run down. */
  private Result soFar() {
    ResultBuilder result = new ResultBuilder(job, progress);
    addSeries(result);
    return result.build(Status.CANCELLED, List.of());
  }

  /** Adds the table of the rows and a chart of each output, and returns the outputs' columns. */
  private List<Column> addSeries(ResultBuilder result) {
    Column time =
        new Column(
            new Quantity(timeName(), system.model().timeUnit(), ""), Arrays.copyOf(rowTimes, rows));
    List<Column> series = new ArrayList<>(List.of(time));
    for (int i = 0; i < columns.length; i++) {
      Quantity output = system.recorded().get(i);
      series.add(new Column(output, Arrays.copyOf(columns[i], rows)));
      result.add(new Chart.Line(output.heading(), time, series.getLast()));
    }
    result.add(new Table("series", series));
    return series.subList(1, series.size());
  }

  private Result result(Status status, List<Problem> errors) {
    ResultBuilder result = new ResultBuilder(job, progress);
    if (status == Status.DONE) {
      named(i -> columns[i][rows - 1]).forEach(result::add);
    }
    probes.forEach(result::valuesAt);
    warnings.forEach(result::add);
    addSeries(result).forEach(column -> warnIfUndefined(column, result));
    distributions.addTo(result);
    return result.build(status, errors);
  }

  /**
   * An output may be undefined for a while, like the mean of an empty population, but never
   * unnoticed.
   */
  private void warnIfUndefined(Column column, ResultBuilder result) {
    int[] bad =
        IntStream.range(0, rows).filter(row -> !Double.isFinite(column.values()[row])).toArray();
    if (bad.length > 0) {
      result.warn(
          system.model().variables().get(column.name()).definition().location(),
          "'%s' is %s at t = %s, and has no finite value in %s of %s rows. It may be the mean of an empty population, or a division by zero; 'where' can guard it.",
          column.name(),
          column.values()[bad[0]],
          rowTimes[bad[0]],
          bad.length,
          rows);
    }
  }

  /** The time's column is t, unless the model has taken that name. */
  private String timeName() {
    List<String> taken = system.recorded().stream().map(Quantity::name).toList();
    return Stream.iterate("t", name -> name + "_")
        .filter(name -> !taken.contains(name))
        .findFirst()
        .orElseThrow();
  }

  private List<Value> named(IntToDoubleFunction value) {
    return IntStream.range(0, columns.length)
        .mapToObj(i -> new Value(system.recorded().get(i), value.applyAsDouble(i)))
        .toList();
  }
}
