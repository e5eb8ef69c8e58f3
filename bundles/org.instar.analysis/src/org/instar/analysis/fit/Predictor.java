package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Setting;
import org.instar.core.experiment.Settings;
import org.instar.core.model.Model;
import org.instar.core.result.Result;
import org.instar.core.simulation.Census;

/**
 * Runs the inner experiments for the predictions of all series. Series share a run where they can.
 */
final class Predictor {

  private static final double ROUNDING = 1e-12;

  /** Ends a fit that the user has cancelled. */
  static final class Cancelled extends RuntimeException {}

  /** What makes two runs the same, at any point. */
  private record Conditions(String experiment, Model model, Map<String, Double> given) {}

  /** A row of a series, with the time at which it is read; NaN for the final values. */
  private record Cell(int series, int index, ObservedSeries.Row row, double time) {}

  private record Run(
      InnerExperiment inner, Map<String, Double> given, Set<String> wanted, List<Cell> cells) {}

  private final List<ObservedSeries> series;

  private final Progress progress;
  private final double expectedPoints;
  private final List<Run> runs;
  private final AtomicInteger points;

  /** The same, for another thread. */
  private Predictor(Predictor other, Progress progress) {
    this.progress = progress;
    series = other.series;
    expectedPoints = other.expectedPoints;
    runs = other.runs;
    points = other.points;
  }

  Predictor(List<ObservedSeries> series, double expectedPoints, Progress progress) {
    this.series = series;
    runs = new ArrayList<>();
    points = new AtomicInteger();
    this.progress = progress;
    this.expectedPoints = expectedPoints;
    Map<Conditions, List<Cell>> cells = new LinkedHashMap<>();
    for (int s = 0; s < series.size(); s++) {
      ObservedSeries one = series.get(s);
      double end = one.end().orElse(Double.POSITIVE_INFINITY);
      Map<Double, List<Cell>> levels = new HashMap<>();
      for (int i = 0; i < one.size(); i++) {
        ObservedSeries.Row row = one.rows().get(i);
        Function<Double, Conditions> conditions =
            level ->
                new Conditions(
                    one.inner().name(),
                    one.job().model(),
                    one.given().map(name -> Map.of(name, level)).orElse(Map.of()));
        levels
            .computeIfAbsent(
                row.level(),
                level -> cells.computeIfAbsent(conditions.apply(level), first -> new ArrayList<>()))
            .add(new Cell(s, i, row, time(one, row, end)));
      }
    }
    cells.forEach((conditions, own) -> runs.add(run(conditions.given(), own)));
  }

  /** Rounding may have put a time just past the end, and a census is taken only at a time. */
  private static double time(ObservedSeries one, ObservedSeries.Row row, double end) {
    return one.isTimed() || one.classes().isEmpty() ? Math.min(row.time(), end) : end;
  }

  private Run run(Map<String, Double> given, List<Cell> cells) {
    List<Census> censuses =
        cells.stream()
            .map(Cell::series)
            .distinct()
            .flatMap(s -> series.get(s).censuses().stream())
            .distinct()
            .toList();
    List<Double> times =
        cells.stream().map(Cell::time).filter(Double::isFinite).distinct().toList();
    InnerExperiment inner =
        series.get(cells.getFirst().series).inner().changing(job -> job.probing(times, censuses));
    Set<String> wanted =
        cells.stream()
            .map(cell -> series.get(cell.series))
            .filter(one -> one.classes().isEmpty())
            .map(ObservedSeries::predicted)
            .collect(Collectors.toSet());
    return new Run(inner, given, wanted, cells);
  }

  /** The relative error that a prediction may have. */
  double noise() {
    return runs.stream().mapToDouble(run -> noise(run.inner)).max().orElseThrow();
  }

  private static double noise(InnerExperiment experiment) {
    Settings settings = experiment.example().settings();
    boolean known =
        settings.find("tolerance").filter(Setting::isNumeric).isPresent()
            && settings.has("tolerance");
    return Math.max(
        known ? settings.number("tolerance") : ROUNDING,
        experiment.example().inner().map(Predictor::noise).orElse(ROUNDING));
  }

  /** The predictions by series and row. Throws {@link ModelException} if there are none here. */
  double[][] at(Map<String, Double> point) {
    double[][] values = series.stream().map(one -> new double[one.size()]).toArray(double[][]::new);
    points.incrementAndGet();
    for (Run run : runs) {
      Map<String, Double> varied = new LinkedHashMap<>(point);
      varied.putAll(run.given);
      Result result = done(run.inner.run(varied, run.wanted, progress()));
      for (Cell cell : run.cells) {
        values[cell.series][cell.index] = pick(result, cell);
      }
    }
    Arrays.setAll(values, s -> series.get(s).expected(values[s]));
    return values;
  }

  /** The progress of the next run. It is a guess, which never reaches the end. */
  Progress progress() {
    double done = done();
    if (!progress.proceed(done)) {
      throw new Cancelled();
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
    return progress
        .workers()
        .all(
            count,
            (index, own) -> task.apply(new Predictor(this, own), index),
            fraction -> progress.proceed(done()))
        .orElseThrow(Cancelled::new);
  }

  /** Throws unless a run came to its end. */
  static Result done(Result result) {
    return switch (result.status()) {
      case DONE -> result;
      case CANCELLED -> throw new Cancelled();
      case FAILED ->
          throw new ModelException(
              result.problems().stream()
                  .filter(Problem::isError)
                  .findFirst()
                  .orElse(Problem.error("The run failed.")));
    };
  }

  private double pick(Result result, Cell cell) {

    ObservedSeries owner = series.get(cell.series);
    boolean last = Double.isNaN(cell.time);
    for (Result.Value value :
        last ? result.values() : result.valuesAt().getOrDefault(cell.time, List.of())) {
      if (value.quantity().name().equals(cell.row.value())) {
        return value.number();
      }
    }
    throw new ModelException(
        owner.job().places().of("predicted"),
        "The experiment '%s' gives no value for %s%s.%s"
            .formatted(
                owner.inner().name(),
                owner.predicted(),
                owner.describe(cell.row),
                last ? "" : " If it does not run through time, remove 'time'."));
  }
}
