package org.instar.analysis.demography;

import static org.instar.numerics.UndefinedException.attempt;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.instar.analysis.life.Direction;
import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.numerics.differences.Ridders;
import org.instar.numerics.differences.ValueWithError;

/**
 * The derivatives of the log of a newborn's discounted offspring, by parameters and envs.
 *
 * <p>They are exact, from the variational equations of the lives. Those see only one side of a
 * kink, so one central difference in all names at once must confirm them. A name that fails this,
 * or has no exact derivative, as with seasons, gets extrapolated differences.
 */
final class OffspringDerivatives {
  /** The relative error that differences can be asked for. */
  static final double PRECISION = 1e-6;

  /**
   * An effect below this share of that of a proportional change in fecundity counts as so large.
   */
  static final double NEGLIGIBLE = 0.01;

  /** The relative step of the confirming difference, and its error from rounding and curvature. */
  private static final double CHECK_STEP = 1e-5;

  private static final double CHECK_ERROR = 1e-7;

  /** The golden ratio gives each name another step, so that no two keep a tie between them. */
  private static final double GOLDEN = 0.6180339887498949;

  /** The first relative step of the extrapolated differences. */
  private static final double STEP = 2e-4;

  /** After so many, the steps are lost in the error of a life. */
  private static final int MOST_STEPS = 12;

  /** A relative change should alter the log by between so little and so much of itself. */
  private static final double LEAST_EFFECT = 1e-3;

  private static final double WANTED_EFFECT = 0.1;
  private static final double MOST_EFFECT = 30;

  /** Each rescaling is by five decades at most. */
  private static final int MOST_RESCALINGS = 5;

  private static final double LARGEST_RESCALING = 1e5;

  /** The slopes on the two sides may differ by this share, and the log has this rounding error. */
  private static final double KINK = 1e-5;

  private static final double ROUNDING = 1e-13;

  /**
   * When the step halves, a smooth function's gap between the two slopes does too, and a kink's
   * stays.
   */
  private static final double PERSISTS = 0.75;

  /** A kink nearby, and not at the value, does not show in a step that is so many times shorter. */
  private static final int NEARBY = 1000;

  /**
   * A derivative.
   *
   * @param scale the change in the name that matters
   */
  record Slope(ValueWithError slope, double scale) {}

  private final RarePopulation rare;
  private final EulerLotkaRoot root;
  private final Optional<EulerLotkaRoot> finer;
  private final Map<String, Slope> confirmed = new HashMap<>();

  /** A finer solution shows the error that a mesh or the seasons add. */
  OffspringDerivatives(
      RarePopulation rare,
      EulerLotkaRoot root,
      Optional<EulerLotkaRoot> finer,
      List<String> names) {
    this.rare = rare;
    this.root = root;
    this.finer = finer;
    if (!names.isEmpty()) {
      attempt(() -> exact(names)).ifPresent(found -> confirm(names, found));
    }
  }

  /** Nothing if there is a kink or a jump. */
  Optional<Slope> by(String name) {
    return Optional.ofNullable(confirmed.get(name)).or(() -> byDifferences(name));
  }

  private Map<String, Slope> exact(List<String> names) {
    List<Direction> directions = rare.directions(names);
    double[] slopes = logSlopes(root.generation(), directions);
    double[] better = finer.map(root -> logSlopes(root.generation(), directions)).orElse(slopes);
    Map<String, Slope> exact = new HashMap<>();
    for (int k = 0; k < slopes.length; k++) {
      double scale = Math.min(size(rare.value(names.get(k))), 1 / Math.abs(slopes[k]));
      exact.put(names.get(k), new Slope(ValueWithError.of(slopes[k], better[k]), scale));
    }
    return exact;
  }

  private static double[] logSlopes(Generation generation, List<Direction> directions) {
    return generation.derivatives(directions).stream()
        .mapToDouble(derivative -> derivative.offspring() / generation.offspring())
        .toArray();
  }

  private static double size(double value) {
    return value == 0 ? 1 : Math.abs(value);
  }

  /** Keeps the derivatives if a difference confirms them all, and else tries each half. */
  private void confirm(List<String> names, Map<String, Slope> exact) {
    Map<String, Double> above = new HashMap<>();
    Map<String, Double> below = new HashMap<>();
    double expected = 0;
    for (int k = 0; k < names.size(); k++) {
      String name = names.get(k);
      double step = CHECK_STEP * exact.get(name).scale() * (0.5 + (k + 1) * GOLDEN % 1);
      above.put(name, rare.value(name) + step);
      below.put(name, rare.value(name) - step);
      expected += (above.get(name) - below.get(name)) * exact.get(name).slope().value();
    }
    double rise =
        Double.isFinite(expected)
            ? attempt(() -> logOffspring(root, above) - logOffspring(root, below))
                .orElse(Double.NaN)
            : Double.NaN;
    if (Math.abs(rise - expected) <= 2 * CHECK_STEP * CHECK_ERROR) {
      names.forEach(name -> confirmed.put(name, exact.get(name)));
    } else if (names.size() > 1) {
      confirm(names.subList(0, names.size() / 2), exact);
      confirm(names.subList(names.size() / 2, names.size()), exact);
    }
  }

  private Optional<Slope> byDifferences(String name) {
    double value = rare.value(name);
    Map<Double, Double> known = new HashMap<>();
    DoubleUnaryOperator log =
        x -> known.computeIfAbsent(x, key -> logOffspring(root, Map.of(name, key)));
    double scale = scale(log, value);
    double step = STEP * scale;
    ValueWithError slope =
        new Ridders(step, MOST_STEPS, PRECISION / 3, NEGLIGIBLE / scale).slope(log, value);

    if (!Double.isFinite(slope.error())
        || IntStream.of(2, NEARBY)
            .noneMatch(by -> isSmooth(log, value, step / by, slope.value()))) {
      return Optional.empty();
    }
    DoubleUnaryOperator shift =
        x -> logOffspring(finer.orElseThrow(), Map.of(name, x)) - log.applyAsDouble(x);
    double coarseness = finer.isPresent() ? roughSlope(shift, value, step) : 0;
    return Optional.of(
        new Slope(new ValueWithError(slope.value(), slope.error() + Math.abs(coarseness)), scale));
  }

  /** A central difference, or a forward one where that is undefined. */
  private static double roughSlope(DoubleUnaryOperator f, double x, double step) {
    return attempt(() -> (f.applyAsDouble(x + step) - f.applyAsDouble(x - step)) / (2 * step))
        .or(() -> attempt(() -> (f.applyAsDouble(x + step) - f.applyAsDouble(x)) / step))
        .orElse(Double.NaN);
  }

  /** A name's value, unless a change of that order has far too little effect, or too much. */
  private double scale(DoubleUnaryOperator log, double value) {
    double here = Math.log(root.generation().offspring());
    double scale = size(value);
    for (int tries = 0; tries < MOST_RESCALINGS; tries++) {
      double moved = value + STEP * scale;
      double effect =
          attempt(() -> Math.abs(log.applyAsDouble(moved) - here) / STEP).orElse(Double.NaN);
      if (effect > LEAST_EFFECT && effect < MOST_EFFECT) {
        return scale;
      }
      if (!(effect < MOST_EFFECT) && (value != 0 || scale > 1)) {
        break;
      }
      scale *= Double.isFinite(effect) ? Math.min(LARGEST_RESCALING, WANTED_EFFECT / effect) : STEP;
    }
    return size(value);
  }

  /** The log of the discounted offspring, with other values for some names. */
  private double logOffspring(EulerLotkaRoot solution, Map<String, Double> values) {
    FixedEnvironment environment = rare.environment(values);
    return attempt(() -> solution.generation().logOffspringIn(environment))
        .orElseGet(
            () -> Math.log(rare.solver().generation(environment, solution.rate()).offspring()));
  }

  /** At a kink, the slopes on the two sides stay apart as the step shrinks. */
  private static boolean isSmooth(DoubleUnaryOperator f, double x, double step, double slope) {
    DoubleUnaryOperator gap =
        h -> Math.abs(f.applyAsDouble(x + h) + f.applyAsDouble(x - h) - 2 * f.applyAsDouble(x)) / h;
    return attempt(
            () -> {
              double near = gap.applyAsDouble(step);
              return !(near > KINK * Math.abs(slope) + ROUNDING / step
                  && near > PERSISTS * gap.applyAsDouble(2 * step));
            })
        .orElse(true);
  }
}
