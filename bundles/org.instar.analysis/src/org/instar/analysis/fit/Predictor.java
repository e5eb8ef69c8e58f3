package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.instar.analysis.fit.ObservedSeries.Row;
import org.instar.analysis.nested.InnerExperiments;
import org.instar.core.Progress;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Workers;
import org.instar.core.model.Model;
import org.instar.core.result.Result;
import org.instar.core.result.Result.Value;
import org.instar.core.simulation.Census;

/**
 * Runs the inner experiments for the predictions of all series. Series share a run where they can.
 *
 * @param noise the relative error that a prediction may have
 * @param points how many points all threads have predicted, against the {@code expectedPoints}
 */
record Predictor(
    List<ObservedSeries> series,
    List<Run> runs,
    double noise,
    AtomicInteger points,
    double expectedPoints,
    Progress progress) {

  /** What makes two runs the same, at any point. */
  private record Conditions(String experiment, Model model, Map<String, Double> given) {}

  /** A row of a series, with the time at which it is read; NaN for the final values. */
  record Cell(int series, int index, Row row, double time) {}

  record Run(
      InnerExperiment inner, Map<String, Double> given, Set<String> wanted, List<Cell> cells) {}

  static Predictor of(List<ObservedSeries> series, double expectedPoints, Progress progress) {
    Map<Conditions, List<Cell>> cells = new LinkedHashMap<>();
    double noise = 0;
    for (int s = 0; s < series.size(); s++) {
      ObservedSeries one = series.get(s);
      noise = Math.max(noise, InnerExperiments.noise(one.inner(), one.predicted()));
      double end = one.end().orElse(Double.POSITIVE_INFINITY);
      // Hashing a model is slow, so that is done once for each level.
      Map<Double, List<Cell>> levels = new HashMap<>();
      for (int i = 0; i < one.size(); i++) {
        Row row = one.rows().get(i);
        if (!levels.containsKey(row.level())) {
          Map<String, Double> given =
              one.given().map(name -> Map.of(name, row.level())).orElse(Map.of());
          Conditions conditions = new Conditions(one.inner().name(), one.job().model(), given);
          levels.put(row.level(), cells.computeIfAbsent(conditions, any -> new ArrayList<>()));
        }
        levels.get(row.level()).add(new Cell(s, i, row, time(one, row, end)));
      }
    }
    List<Run> runs = new ArrayList<>();
    cells.forEach((conditions, own) -> runs.add(run(series, conditions.given(), own)));
    return new Predictor(series, runs, noise, new AtomicInteger(), expectedPoints, progress);
  }

  /** Rounding may have put a time just past the end, and a census is taken only at a time. */
  private static double time(ObservedSeries one, Row row, double end) {
    return one.isTimed() || one.classes().isEmpty() ? Math.min(row.time(), end) : end;
  }

  private static Run run(List<ObservedSeries> series, Map<String, Double> given, List<Cell> cells) {
    List<ObservedSeries> owners =
        cells.stream().map(Cell::series).distinct().map(series::get).toList();
    List<Census> censuses =
        owners.stream().flatMap(one -> one.censuses().stream()).distinct().toList();
    List<Double> times =
        cells.stream().map(Cell::time).filter(Double::isFinite).distinct().toList();
    Set<String> wanted =
        owners.stream()
            .filter(one -> one.classes().isEmpty())
            .map(ObservedSeries::predicted)
            .collect(Collectors.toSet());
    InnerExperiment inner = owners.getFirst().inner().changing(job -> job.probing(times, censuses));
    return new Run(inner, given, wanted, cells);
  }

  /** The predictions by series and row. Throws {@code ModelException} if there are none here. */
  double[][] at(Map<String, Double> point) {
    double[][] values = series.stream().map(one -> new double[one.size()]).toArray(double[][]::new);
    points.incrementAndGet();
    for (Run run : runs) {
      Map<String, Double> varied = new LinkedHashMap<>(point);
      varied.putAll(run.given);
      Result result = InnerExperiments.completed(run.inner.run(varied, run.wanted, nextRun()));
      for (Cell cell : run.cells) {
        values[cell.series][cell.index] = pick(result, cell);
      }
    }
    Arrays.setAll(values, s -> series.get(s).expected(values[s]));
    return values;
  }

  /** The progress of the next run. It is a guess, which never reaches the end. */
  Progress nextRun() {
    double done = done();
    if (!progress.proceed(done)) {
      throw new CancellationException();
    }
    Progress still = fraction -> progress.proceed(done);
    return still.with(progress.workers());
  }

  private double done() {
    int count = points.get();
    return count / (count + expectedPoints / 2);
  }

  /**
   * Does tasks side by side, each with a predictor of its own, and gives their outcomes in order.
   */
  <T> List<T> each(int count, BiFunction<Predictor, Integer, T> task) {
    Workers.Task<T> own =
        (index, part) ->
            task.apply(new Predictor(series, runs, noise, points, expectedPoints, part), index);
    return progress
        .workers()
        .all(count, own, fraction -> progress.proceed(done()))
        .orElseThrow(CancellationException::new);
  }

  private double pick(Result result, Cell cell) {

    ObservedSeries owner = series.get(cell.series);
    boolean last = Double.isNaN(cell.time);
    for (Value value :
        last ? result.values() : result.valuesAt().getOrDefault(cell.time, List.of())) {
      if (value.quantity().name().equals(cell.row.value())) {
        return value.number();
      }
    }
    throw owner
        .job()
        .error(
            "predicted",
            "The experiment '%s' gives no value for %s%s.%s",
            owner.inner().name(),
            owner.predicted(),
            cell.row.describe(owner.job()),
            last ? "" : " If it does not run through time, remove 'time'.");
  }
}
