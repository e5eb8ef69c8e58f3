package org.instar.analysis.demography;

import org.instar.analysis.life.FixedEnvironment;
import org.instar.analysis.life.Generation;
import org.instar.analysis.steady.GenerationSolver;
import org.instar.numerics.UndefinedException;

/**
 * The root of Lotka's equation: the discount at which a newborn just replaces itself.
 *
 * @param generation the one that is discounted by that growth rate. It is the stable population
 */
record EulerLotkaRoot(double rate, Generation generation) {

  /** Enough to widen the bracket over many decades, and then to bisect it. */
  private static final int MOST_STEPS = 200;

  /** From this near, one more step of Newton's method is exact to rounding. */
  private static final double NEAR = 1e-7;

  /** A bracket this short, after so many steps, holds a pole and no root. */
  private static final double ROUNDING = 1e-14;

  private static final int FEWEST_STEPS = 50;

  /**
   * The log of the offspring is convex and falls with the discount, so Newton's method needs a
   * bracket only where the offspring are infinite.
   */
  static EulerLotkaRoot solve(GenerationSolver solver, FixedEnvironment environment, double guess) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double rate = guess;
    for (int step = 0;
        step < MOST_STEPS && !(high - low <= ROUNDING * Math.abs(high) && step > FEWEST_STEPS);
        step++) {
      Generation generation = solver.generation(environment, rate);
      double excess = Math.log(generation.offspring());
      double next = Double.isFinite(excess) ? rate + excess / generation.valuedAge() : Double.NaN;
      if (Math.abs(excess) < NEAR && Double.isFinite(next)) {
        return new EulerLotkaRoot(next, solver.generation(environment, next));
      }
      low = excess > 0 ? rate : low;
      high = excess > 0 ? high : rate;
      if (next > low && next < high) {
        rate = next;
      } else if (Double.isFinite(high - low)) {
        rate = (low + high) / 2;
      } else {
        rate += Math.copySign(Math.max(1, 3 * Math.abs(rate)), excess);
      }
    }
    throw new UndefinedException(
        "Lotka's equation has no root, so the population does not settle into exponential growth or decline. Look for offspring at age 0, or for a fecundity that rises without limit; or simulate the model.");
  }
}
