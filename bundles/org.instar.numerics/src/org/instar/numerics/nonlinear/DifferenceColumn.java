package org.instar.numerics.nonlinear;

import java.util.Optional;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Vectors;

/**
 * One column of a Jacobian by finite differences. A coordinate may be of any size, or 0, so the
 * step is chosen by its effect on the residuals: that which balances truncation against their
 * noise.
 *
 * @param naturalScale the change that alters some residual by its whole magnitude; infinite if none
 *     does
 */
record DifferenceColumn(double[] slopes, double naturalScale) {
  /** Enough for the step to change by 40 decades. */
  private static final int MOST_TRIES = 9;

  /** An effect within this factor of the best one will do. */
  private static final double LEEWAY = 100;

  /** The factors by which a step changes where it has no effect, and where it has no value. */
  private static final double LENGTHENING = 1e5;

  private static final double SHORTENING = 1e-3;

  /** A smaller share of the coordinate would be lost in its rounding. */
  private static final double SHORTEST = 1e-12;

  /** The hint is a typical size of the coordinate, or 0 if none is known. */
  static DifferenceColumn of(
      EquationSystem equations,
      double[] point,
      Residual here,
      int at,
      double hint,
      boolean central) {
    double best = central ? Math.cbrt(equations.noise()) / 4 : Math.sqrt(equations.noise());
    double size = Math.max(Math.abs(point[at]), hint);
    // A derivative vanishes at a fold, and a longer step would only spoil it.
    double longest = hint == 0 ? Double.POSITIVE_INFINITY : best * size;
    double step = best * (size == 0 ? 1 : size);
    for (int tries = 1; ; tries++) {
      Optional<double[]> found = quotient(equations, point, here, at, step, central);
      double effect = found.map(here::effect).orElse(Double.NaN) * step;
      boolean unscaled = found.filter(here::movesAnEmptyEquation).isPresent();
      double next = step;
      if (found.isEmpty() || effect > LEEWAY * best) {
        double factor = found.isEmpty() ? SHORTENING : best / effect;
        next = Math.max(SHORTEST * Math.abs(point[at]), step * factor);
        // The step may have passed a jump, which must not count as a slope.
        longest = hint == 0 ? longest : next;
      } else if (effect < best / LEEWAY && !unscaled) {
        next = Math.min(longest, step * Math.min(LENGTHENING, best / effect));
      }
      if (next == step || tries == MOST_TRIES) {
        return new DifferenceColumn(
            found.orElseThrow(
                () -> new UndefinedException("The equations have no derivative there.")),
            Math.min(
                effect > LEEWAY * equations.noise() ? step / effect : Double.POSITIVE_INFINITY,
                unscaled ? step / best : Double.POSITIVE_INFINITY));
      }
      step = next;
    }
  }

  /** A difference quotient, which is one-sided where the other side has no value. */
  private static Optional<double[]> quotient(
      EquationSystem equations,
      double[] point,
      Residual here,
      int at,
      double step,
      boolean central) {
    double[] ends = {point[at], point[at]};
    double[][] values = {here.values(), here.values()};
    for (int side = 0; side < 2 && (central || ends[0] == ends[1]); side++) {
      double[] moved = Vectors.with(point, at, point[at] + (side == 0 ? step : -step));
      Optional<Residual> there = UndefinedException.attempt(() -> equations.at(moved));
      if (there.isPresent()) {
        ends[side] = moved[at];
        values[side] = there.get().values();
      }
    }
    return ends[0] == ends[1]
        ? Optional.empty()
        : Optional.of(
            Vectors.scaled(1 / (ends[0] - ends[1]), Vectors.plus(values[0], -1, values[1])));
  }
}
