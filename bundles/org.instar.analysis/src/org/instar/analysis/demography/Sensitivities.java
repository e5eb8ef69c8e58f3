package org.instar.analysis.demography;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.steady.CheckedResult;
import org.instar.analysis.steady.ParameterisedModel;
import org.instar.analysis.steady.TableColumns;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.result.Chart;
import org.instar.core.result.Table;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.differences.ValueWithError;

/**
 * The derivatives of the growth rate. By Lotka's equation, each is that of the log of the
 * discounted offspring, divided by the mean age of mothers weighted by reproductive value.
 */
final class Sensitivities {
  /** They come from differences, which cannot be asked for more than this. */
  private static final double BEST = 1e-6;

  /**
   * A smaller effect is measured against this share of that of a proportional change in fecundity.
   */
  private static final double NEGLIGIBLE = 0.01;

  private static final double STEP = 2e-4;
  private static final int MOST_RESCALINGS = 5;
  private static final int DRAWN = 15;

  private record Row(String name, double value, double sensitivity, double elasticity) {}

  private final RarePopulation rarity;
  private final EulerLotkaRoot lotka;
  private final Optional<EulerLotkaRoot> finer;
  private final CheckedResult outcome;
  private final Job job;

  /** A finer solution shows the error that a mesh or the seasons add. */
  Sensitivities(
      RarePopulation rarity,
      EulerLotkaRoot lotka,
      Optional<EulerLotkaRoot> finer,
      CheckedResult outcome) {
    this.rarity = rarity;
    this.lotka = lotka;
    this.finer = finer;
    this.outcome = outcome;
    job = rarity.study().job();
  }

  /** Adds those that are wanted. The names that the population does not read have 0. */
  void add(List<String> names, Set<String> read) {
    List<Row> rows = new ArrayList<>();
    List<String> kinked = new ArrayList<>();
    ParameterisedModel own = rarity.study().conditions(Map.of());
    double age = lotka.generation().valuedAge();
    for (String name : names) {
      if (!job.wants("sensitivity." + name) && !job.wants("elasticity." + name)) {
        continue;
      }
      rarity.study().watch().report(0.3 + 0.6 * names.indexOf(name) / names.size());
      double value = own.start()[rarity.study().system().slots().get(name)];
      Map<Double, Double> known = new HashMap<>();
      DoubleUnaryOperator excess = x -> known.computeIfAbsent(x, key -> excess(lotka, name, key));
      double size = read.contains(name) ? size(excess, value) : 1;
      Optional<ValueWithError> found =
          read.contains(name)
              ? derivative(excess, name, value, size)
              : Optional.of(new ValueWithError(0, 0));
      if (found.isEmpty()) {
        kinked.add(name);
        continue;
      }
      double negligible = NEGLIGIBLE / (age * size);
      outcome.add(Quantity.named("sensitivity." + name), found.get(), negligible, BEST);
      double factor = Math.abs(lotka.rate() * age) > 1e-7 ? value / lotka.rate() : Double.NaN;
      if (outcome.has("sensitivity." + name)) {
        rows.add(new Row(name, value, found.get().value(), factor * found.get().value() + 0.0));
      }
      if (outcome.has("sensitivity." + name) && !Double.isNaN(factor)) {
        outcome.add(
            Quantity.named("elasticity." + name),
            found.get().times(factor),
            Math.abs(factor) * negligible,
            BEST);
      }
    }
    if (!kinked.isEmpty()) {
      outcome.warn(
          "The growth rate has a kink or a jump at the present value of %s, and so no sensitivity to it. Two thresholds or events may coincide there; move the value a little."
              .formatted(CheckedResult.list(kinked)));
    }
    if (outcome.isFull() && !rows.isEmpty()) {
      tabulate(rows);
    }
  }

  /**
   * The scale of a name: its value, unless a change of that order has far too little effect, or too
   * much.
   */
  private double size(DoubleUnaryOperator excess, double value) {
    double own = value == 0 ? 1 : Math.abs(value);
    double here = Math.log(lotka.generation().offspring());
    double size = own;
    for (int tries = 0; tries < MOST_RESCALINGS; tries++) {
      double step = STEP * size;
      double effect =
          UndefinedException.attempt(() -> Math.abs(excess.applyAsDouble(value + step) - here))
              .orElse(Double.NaN);
      if (effect > 1e-3 * STEP && effect < 30 * STEP
          || !(effect < 30 * STEP) && (value != 0 || size > own)) {
        return effect < 30 * STEP ? size : own;
      }
      size *= Double.isFinite(effect) ? Math.min(1e5, 0.1 * STEP / effect) : 1e-4;
    }
    return own;
  }

  /** Nothing if there is a kink or a jump. */
  private Optional<ValueWithError> derivative(
      DoubleUnaryOperator excess, String name, double value, double size) {
    double step = STEP * size;
    ValueWithError slope =
        ValueWithError.derivative(excess, value, step, 0.3 * BEST, NEGLIGIBLE / size);
    if (!Double.isFinite(slope.error())
        || !isSmooth(excess, value, step / 2, slope.value())
            && !isSmooth(excess, value, step / 1000, slope.value())) {
      return Optional.empty();
    }
    DoubleUnaryOperator doubt = x -> excess(finer.orElseThrow(), name, x) - excess.applyAsDouble(x);
    double coarseness =
        finer.isEmpty()
            ? 0
            : UndefinedException.attempt(
                    () ->
                        (doubt.applyAsDouble(value + step) - doubt.applyAsDouble(value - step))
                            / (2 * step))
                .or(
                    () ->
                        UndefinedException.attempt(
                            () ->
                                (doubt.applyAsDouble(value + step) - doubt.applyAsDouble(value))
                                    / step))
                .orElse(Double.NaN);
    return Optional.of(
        new ValueWithError(slope.value(), slope.error() + Math.abs(coarseness))
            .times(1 / lotka.generation().valuedAge()));
  }

  /** The log of the discounted offspring, with another value for a name. */
  private double excess(EulerLotkaRoot solution, String name, double value) {
    FixedEnvironment habitat = rarity.habitat(Map.of(name, value));
    return UndefinedException.attempt(() -> solution.generation().logOffspringIn(habitat))
        .orElseGet(
            () -> Math.log(rarity.renewal().generation(habitat, solution.rate()).offspring()));
  }

  /** At a kink, the slopes on the two sides stay apart as the step shrinks. */
  private static boolean isSmooth(DoubleUnaryOperator f, double x, double step, double slope) {
    DoubleUnaryOperator gap =
        h -> Math.abs(f.applyAsDouble(x + h) + f.applyAsDouble(x - h) - 2 * f.applyAsDouble(x)) / h;
    return UndefinedException.attempt(
            () -> {
              double near = gap.applyAsDouble(step);
              return !(near > 1e-5 * Math.abs(slope) + 1e-13 / step
                  && near > 0.75 * gap.applyAsDouble(2 * step));
            })
        .orElse(true);
  }

  private void tabulate(List<Row> rows) {
    outcome.add(
        new Table(
            "sensitivities",
            List.of(
                TableColumns.text("name", rows, Row::name),
                TableColumns.of("value", rows, Row::value),
                TableColumns.of("sensitivity", rows, Row::sensitivity),
                TableColumns.of("elasticity", rows, Row::elasticity))));
    List<Row> largest =
        rows.stream()
            .filter(row -> Math.abs(row.elasticity()) > 0)
            .sorted(Comparator.comparingDouble(row -> -Math.abs(row.elasticity())))
            .limit(DRAWN)
            .toList();
    if (!largest.isEmpty()) {
      outcome.add(
          new Chart.Bars(
              "Elasticities of the growth rate",
              Quantity.named("elasticity"),
              largest.stream().map(Row::name).toList(),
              largest.stream().mapToDouble(Row::elasticity).toArray()));
    }
  }
}
