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
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;

/**
 * Sums up the replicates of a simulation: their mean, their spread, and quantile bands through
 * time.
 */
final class Ensemble {
  /** A summary of the replicates' values, and the ending of its name. */
  private record Statistic(String suffix, String description, ToDoubleFunction<double[]> of) {
    Quantity about(Quantity quantity) {
      return suffix.isEmpty()
          ? quantity
          : new Quantity(quantity.name() + suffix, quantity.unit(), description);
    }
  }

  private static final Statistic MEAN = new Statistic("", "", Ensemble::mean);
  private static final List<Statistic> QUANTILES =
      List.of(
          new Statistic(".q05", "5% quantile", values -> quantile(values, 0.05)),
          new Statistic(".q50", "median", values -> quantile(values, 0.5)),
          new Statistic(".q95", "95% quantile", values -> quantile(values, 0.95)));
  private static final List<Statistic> ALL =
      Stream.concat(
              Stream.of(MEAN, new Statistic(".sd", "standard deviation", Ensemble::deviation)),
              QUANTILES.stream())
          .toList();

  private final List<Result> results = new ArrayList<>();
  private final Map<String, Problem> warnings = new LinkedHashMap<>();

  Ensemble(boolean random) {
    if (!random) {
      warnings.put(
          "",
          Problem.warning(
              "Nothing here is random, so all replicates are the same. Use a random draw in an event, or the solver 'individuals'."));
    }
  }

  /** The names of the values, given those of one run. */
  static List<String> names(List<String> single) {
    return single.stream()
        .flatMap(name -> ALL.stream().map(statistic -> name + statistic.suffix()))
        .toList();
  }

  /** Of warnings that differ only in their numbers, the first is kept. */
  void add(Result result) {
    results.add(result);
    result
        .problems()
        .forEach(
            warning ->
                warnings.putIfAbsent(
                    warning.location() + warning.message().replaceAll("[-+.\\de]+", ""), warning));
  }

  Result result() {
    Result first = results.getFirst();
    List<Table.Column> single = first.tables().getFirst().columns();
    Table.Column time = single.getFirst();
    List<Table.Column> means = new ArrayList<>(List.of(time));
    List<Table.Column> bands = new ArrayList<>(List.of(time));
    List<Table.Column> finals =
        new ArrayList<>(
            List.of(
                new Table.Column(
                    Quantity.named("replicate"),
                    IntStream.rangeClosed(1, results.size()).asDoubleStream().toArray())));
    List<Chart> charts = new ArrayList<>();
    for (int c = 1; c < single.size(); c++) {
      int column = c;
      Quantity quantity = single.get(c).quantity();
      means.add(throughTime(MEAN, c));
      List<Table.Column> quantiles =
          QUANTILES.stream().map(statistic -> throughTime(statistic, column)).toList();
      bands.addAll(quantiles);
      finals.add(
          new Table.Column(quantity, across(result -> result.values().get(column - 1).number())));
      charts.add(
          new Chart.Line(
              quantity.heading() + " (mean, 5% to 95%)",
              time,
              means.getLast(),
              List.of(quantiles.getFirst(), quantiles.getLast())));
    }
    List<Table> tables =
        new ArrayList<>(
            List.of(
                new Table("series", means),
                new Table("bands", bands),
                new Table("replicates", finals)));
    tables.addAll(first.tables().subList(1, first.tables().size()));
    for (Chart chart : first.charts()) {
      if (chart instanceof Chart.Distribution one) {
        charts.add(
            new Chart.Distribution(
                one.title() + " (replicate 1)",
                one.state(),
                one.times(),
                one.edges(),
                one.density()));
      } else if (chart instanceof Chart.Joint one) {
        charts.add(
            new Chart.Joint(
                one.title() + " (replicate 1)", one.x(), one.y(), one.times(), one.counts()));
      }
    }
    Map<Double, List<Result.Value>> valuesAt = new LinkedHashMap<>();
    first
        .valuesAt()
        .keySet()
        .forEach(at -> valuesAt.put(at, summary(result -> result.valuesAt().get(at))));
    return new Result(
        Result.Status.DONE,
        summary(Result::values),
        valuesAt,
        tables,
        charts,
        List.copyOf(warnings.values()));
  }

  private Table.Column throughTime(Statistic statistic, int column) {
    Table.Column first = results.getFirst().tables().getFirst().columns().get(column);
    double[] values = new double[first.values().length];
    Arrays.setAll(
        values,
        row ->
            statistic
                .of()
                .applyAsDouble(
                    across(
                        result -> result.tables().getFirst().columns().get(column).values()[row])));
    return new Table.Column(statistic.about(first.quantity()), values);
  }

  private List<Result.Value> summary(Function<Result, List<Result.Value>> values) {
    List<Result.Value> first = values.apply(results.getFirst());
    List<Result.Value> summary = new ArrayList<>();
    for (int i = 0; i < first.size(); i++) {
      int index = i;
      double[] sample = across(result -> values.apply(result).get(index).number());
      ALL.forEach(
          statistic ->
              summary.add(
                  new Result.Value(
                      statistic.about(first.get(index).quantity()),
                      statistic.of().applyAsDouble(sample))));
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
  private static double quantile(double[] values, double share) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double position = share * (sorted.length - 1);
    int below = (int) position;
    return Double.isNaN(sorted[sorted.length - 1])
        ? Double.NaN
        : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
  }
}
