package org.instar.analysis.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.analysis.nested.InnerExperiments;
import org.instar.analysis.nested.ValueNames;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.result.Chart;
import org.instar.core.result.Result.Value;
import org.instar.core.result.Table.Column;
import org.instar.numerics.linear.Vectors;

/**
 * Sobol's indices: the share of a value's variance that one name causes by itself, by Saltelli's
 * estimator, and in all, by Jansen's. Each is a ratio of two means over the blocks of the design,
 * so the delta method gives its error.
 */
final class SobolIndices {
  private static final String FIRST = "first_order";
  private static final String TOTAL = "total";

  /** With a larger standard error, an index says little. */
  private static final double ROUGH = 0.1;

  /** A value must vary by this many times its own error. */
  private static final double ABOVE_NOISE = 10;

  private record Estimate(double index, double error) {
    Value named(String name) {
      return new Value(Quantity.named(name), index, OptionalDouble.of(error));
    }
  }

  private record Effect(String value, String name, Estimate first, Estimate total) {}

  private final Job job;
  private final Design.Saltelli design;
  private final List<Effect> effects = new ArrayList<>();
  private final List<String> incomplete = new ArrayList<>();
  private final List<String> constant = new ArrayList<>();

  SobolIndices(Job job, Design.Saltelli design, List<Column> outcomes) {
    this.job = job;
    this.design = design;
    outcomes.forEach(this::add);
  }

  /** What the two indices are called among the sweep's values. */
  static List<String> names(String value, String name) {
    return Stream.of(FIRST, TOTAL).map(order -> order + "." + value + "." + name).toList();
  }

  private void add(Column outcome) {
    if (!Arrays.stream(outcome.values()).allMatch(Double::isFinite)) {
      incomplete.add(outcome.name());
      return;
    }
    // In units of the largest, so that no square overflows or vanishes.
    double largest = Vectors.largest(outcome.values());
    double[] f = Arrays.stream(outcome.values()).map(value -> value / largest).toArray();
    double middle = mean(byBlock(a -> (f[a] + f[a + 1]) / 2));
    double[] variances = byBlock(a -> (square(f[a] - middle) + square(f[a + 1] - middle)) / 2);
    double noise =
        InnerExperiments.noise(
            job.inner().orElseThrow(), ValueNames.of(job, SweepTable.OWN).inside(outcome.name()));
    if (!(Math.sqrt(mean(variances)) > ABOVE_NOISE * noise * Math.abs(middle))) {
      constant.add(outcome.name());
      return;
    }
    for (int name = 0; name < design.names(); name++) {
      int mixed = name + 2;
      Estimate first = ratio(byBlock(a -> (f[a + 1] - middle) * (f[a + mixed] - f[a])), variances);
      Estimate total = ratio(byBlock(a -> square(f[a + mixed] - f[a]) / 2), variances);
      effects.add(new Effect(outcome.name(), job.variations().get(name).name(), first, total));
    }
  }

  /** A term for each block, given the position of its first point. */
  private double[] byBlock(IntToDoubleFunction term) {
    return Vectors.of(design.pairs().points(), block -> term.applyAsDouble(block * design.block()));
  }

  private static Estimate ratio(double[] above, double[] below) {
    double index = mean(above) / mean(below);
    int count = above.length;
    double squares =
        IntStream.range(0, count).mapToDouble(i -> square(above[i] - index * below[i])).sum();
    return new Estimate(index, Math.sqrt(squares / (count - 1) / count) / mean(below));
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double square(double value) {
    return value * value;
  }

  void addTo(ResultBuilder report) {
    for (Effect effect : effects) {
      List<String> names = names(effect.value, effect.name);
      report.add(effect.first.named(names.getFirst()));
      report.add(effect.total.named(names.getLast()));
    }
    String alone = "the share of the variance that the name causes by itself";
    String inAll = "the share with all its interactions";
    String error = "the standard error";
    report
        .table("indices", effects)
        .text("value", Effect::value)
        .text("name", Effect::name)
        .number(new Quantity(FIRST, "", alone), effect -> effect.first.index)
        .number(new Quantity(FIRST + ".error", "", error), effect -> effect.first.error)
        .number(new Quantity(TOTAL, "", inAll), effect -> effect.total.index)
        .number(new Quantity(TOTAL + ".error", "", error), effect -> effect.total.error);
    int names = design.names();
    for (int i = 0; i < Math.min(effects.size() / names, SweepCharts.MOST); i++) {
      report.add(chart(effects.subList(i * names, (i + 1) * names)));
    }
    List<String> rough =
        effects.stream()
            .filter(effect -> Math.max(effect.first.error, effect.total.error) > ROUGH)
            .map(Effect::value)
            .distinct()
            .toList();
    warn(
        report,
        incomplete,
        "There are no indices for %s, which some points lack. Leaving those out would bias them, so narrow the ranges.");
    warn(
        report,
        constant,
        "There are no indices for %s. A value must vary by clearly more than the inner experiment's own error.");
    warn(report, rough, "Indices of %s have standard errors above " + ROUGH + ". Raise 'points'.");
  }

  private static Chart chart(List<Effect> effects) {
    return new Chart.Bars(
        "Sobol indices of " + effects.getFirst().value,
        Quantity.named("share of the variance"),
        effects.stream()
            .flatMap(own -> Stream.of(own.name + ", first order", own.name + ", total"))
            .toList(),
        effects.stream()
            .flatMapToDouble(own -> DoubleStream.of(own.first.index, own.total.index))
            .toArray());
  }

  private void warn(ResultBuilder report, List<String> values, String format) {
    if (!values.isEmpty()) {
      report.warnAt("indices", format, Messages.list(values));
    }
  }
}
