package org.instar.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Result.Status;
import org.instar.core.result.Result.Value;
import org.instar.core.result.Table;
import org.instar.core.result.Table.Column;

/**
 * Sums up the replicates of a simulation: their mean, their spread, and quantile bands through
 * time.
 *
 * @param results the first is whole, and the others need only be {@linkplain #share shares}
 */
record EnsembleSummary(Job job, List<Result> results) {
  /** A summary of the replicates' sorted values, and the ending of its name. */
  private record Statistic(String suffix, String description, ToDoubleFunction<double[]> of) {
    Quantity about(Quantity quantity) {
      return suffix.isEmpty()
          ? quantity
          : new Quantity(quantity.name() + suffix, quantity.unit(), description);
    }
  }

  private static final Statistic MEAN = new Statistic("", "", EnsembleSummary::mean);
  private static final List<Statistic> QUANTILES =
      List.of(
          new Statistic(".q05", "5% quantile", values -> quantile(values, 0.05)),
          new Statistic(".q50", "median", values -> quantile(values, 0.5)),
          new Statistic(".q95", "95% quantile", values -> quantile(values, 0.95)));
  private static final List<Statistic> ALL =
      Stream.concat(
              Stream.of(
                  MEAN, new Statistic(".sd", "standard deviation", EnsembleSummary::deviation)),
              QUANTILES.stream())
          .toList();

  /** What is needed of a replicate: its series without the times, if tables are wanted. */
  static Result share(Result result, Job job) {
    Table series = result.tables().getFirst();
    return new Result(
        result.status(),
        result.values(),
        result.valuesAt(),
        job.wanted().isPresent()
            ? List.of()
            : List.of(new Table(series.name(), series.columns().stream().skip(1).toList())),
        List.of(),
        result.problems());
  }

  /** The names of the values, given those of one run. */
  static List<String> names(List<String> single) {
    return single.stream()
        .flatMap(name -> ALL.stream().map(statistic -> name + statistic.suffix()))
        .toList();
  }

  /** Of warnings that differ only in their numbers, the first is kept. */
  private List<Problem> warnings() {
    Map<String, Problem> warnings = new LinkedHashMap<>();
    if (!RealisationRunner.isRandom(job)) {
      warnings.put(
          "",
          Problem.warning(
              "Nothing here is random, so all replicates are the same. Use a random draw in an event, or the solver 'individuals'."));
    }
    for (Problem warning : results.stream().flatMap(each -> each.problems().stream()).toList()) {
      String wording = warning.message().replaceAll("[-+.\\de]+", "");
      warnings.putIfAbsent(warning.location() + wording, warning);
    }
    return List.copyOf(warnings.values());
  }

  Result result() {
    ResultBuilder summary = new ResultBuilder(job, Progress.NONE);
    if (summary.isFull()) {
      describe(summary);
    }
    summary(Result::values).forEach(summary::add);
    for (double time : results.getFirst().valuesAt().keySet()) {
      summary.valuesAt(time, summary(result -> result.valuesAt().get(time)));
    }
    warnings().forEach(summary::add);
    return summary.build(Status.DONE, List.of());
  }

  private void describe(ResultBuilder summary) {
    Result first = results.getFirst();
    List<Column> single = first.tables().getFirst().columns();
    Column time = single.getFirst();
    List<Column> means = new ArrayList<>(List.of(time));
    List<Column> bands = new ArrayList<>(List.of(time));
    double[] numbers = IntStream.rangeClosed(1, results.size()).asDoubleStream().toArray();
    List<Column> finals =
        new ArrayList<>(List.of(new Column(Quantity.named("replicate"), numbers)));
    for (int c = 1; c < single.size(); c++) {
      int column = c;
      Quantity quantity = single.get(c).quantity();
      List<Column> summaries =
          throughTime(Stream.concat(Stream.of(MEAN), QUANTILES.stream()).toList(), single.get(c));
      means.add(summaries.getFirst());
      List<Column> quantiles = summaries.subList(1, summaries.size());
      bands.addAll(quantiles);
      finals.add(new Column(quantity, across(result -> result.values().get(column - 1).number())));
      String title = quantity.heading() + " (mean, 5% to 95%)";
      List<Column> band = List.of(quantiles.getFirst(), quantiles.getLast());
      summary.add(new Chart.Line(title, time, means.getLast(), band));
    }
    summary.add(new Table("series", means));
    summary.add(new Table("bands", bands));
    summary.add(new Table("replicates", finals));
    first.tables().stream().skip(1).forEach(summary::add);
    for (Chart chart : first.charts()) {
      String title = chart.title() + " (replicate 1)";
      if (chart instanceof Chart.Distribution one) {
        summary.add(
            new Chart.Distribution(title, one.state(), one.times(), one.edges(), one.density()));
      } else if (chart instanceof Chart.Joint one) {
        summary.add(new Chart.Joint(title, one.x(), one.y(), one.times(), one.counts()));
      }
    }
  }

  /** Each statistic at each time. */
  private List<Column> throughTime(List<Statistic> statistics, Column first) {
    List<double[]> series =
        results.stream()
            .map(result -> result.tables().getFirst().column(first.name()).values())
            .toList();
    int rows = first.values().length;
    List<Column> columns =
        statistics.stream()
            .map(each -> new Column(each.about(first.quantity()), new double[rows]))
            .toList();
    double[] sample = new double[series.size()];
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < sample.length; i++) {
        sample[i] = series.get(i)[row];
      }
      Arrays.sort(sample);
      for (int s = 0; s < statistics.size(); s++) {
        columns.get(s).values()[row] = statistics.get(s).of().applyAsDouble(sample);
      }
    }
    return columns;
  }

  private List<Value> summary(Function<Result, List<Value>> values) {
    List<Value> first = values.apply(results.getFirst());
    List<Value> summary = new ArrayList<>();
    for (int i = 0; i < first.size(); i++) {
      int index = i;
      double[] sample = across(result -> values.apply(result).get(index).number());
      Arrays.sort(sample);
      for (Statistic statistic : ALL) {
        Quantity quantity = statistic.about(first.get(i).quantity());
        summary.add(new Value(quantity, statistic.of().applyAsDouble(sample)));
      }
    }
    return summary;
  }

  private double[] across(ToDoubleFunction<Result> value) {
    return results.stream().mapToDouble(value).toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double deviation(double[] values) {
    double mean = mean(values);
    return Math.sqrt(
        Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
            / (values.length - 1));
  }

  /** Linear between the order statistics, as R's default is. NaN if any value is. */
  private static double quantile(double[] sorted, double share) {
    double position = share * (sorted.length - 1);
    int below = (int) position;
    return Double.isNaN(sorted[sorted.length - 1])
        ? Double.NaN
        : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
  }
}
