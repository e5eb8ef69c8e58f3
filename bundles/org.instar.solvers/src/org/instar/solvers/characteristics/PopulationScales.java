package org.instar.solvers.characteristics;

import org.instar.solvers.paths.StateScales;
import org.instar.solvers.stepping.ErrorFloor;

/**
 * What counts as small in a population: the sizes of its i-states, and how much a number of
 * individuals can matter to its moments.
 */
final class PopulationScales {
  /** While nobody adds to a moment, anyone may be the first to, and counts this much more. */
  private static final double UNTRIED = 1e15;

  /** So far below {@link ErrorFloor#NEGLIGIBLE} that dropping it is no error at any tolerance. */
  private static final double NOBODY = 1e-16 * ErrorFloor.NEGLIGIBLE;

  /** Whatever the tolerance, individuals of more importance than this are kept. */
  private static final double DROPPED = 1e-12;

  /** However rare individuals are, their states keep this accuracy, so that the estimates hold. */
  private static final double LOOSEST = 1e-3;

  private final MomentEvaluator evaluator;
  private final double tolerance;
  private final StateScales states;
  private double importanceOfOne = Double.POSITIVE_INFINITY;

  PopulationScales(MomentEvaluator evaluator, double tolerance) {
    this.evaluator = evaluator;
    this.tolerance = tolerance;
    states = new StateScales(evaluator.dimension());
  }

  double tolerance() {
    return tolerance;
  }

  StateScales states() {
    return states;
  }

  /** Learns how much one individual can matter in a population, and gives its moments' sizes. */
  double[] survey(PopulationState snapshot) {
    double[] sums = new double[evaluator.moments()];
    double[] greatest = new double[evaluator.moments()];
    snapshot.forEach(
        (individual, number) -> {
          states.include(individual.state());
          for (int k = 0; k < sums.length && number > 0; k++) {
            sums[k] += number * evaluator.summandSize(individual, k);
            greatest[k] = Math.max(greatest[k], evaluator.summandSize(individual, k));
          }
        });
    importanceOfOne = 0;
    for (int k = 0; k < sums.length; k++) {
      importanceOfOne =
          Math.max(importanceOfOne, sums[k] > 0 ? greatest[k] / sums[k] : UNTRIED / sums[0]);
    }
    return sums;
  }

  /**
   * The greatest share of any moment that a number of individuals could make up, if each came to
   * add as much as anyone does now. So juveniles count for the births that they will give.
   */
  double importance(double number) {
    return number < NOBODY ? 0 : Math.min(1, number * importanceOfOne);
  }

  /** Whether so few individuals may be dropped. */
  boolean isNegligible(double number) {
    return importance(number) < Math.min(DROPPED, tolerance * tolerance);
  }

  /**
   * The relative error allowed in the states of a number of individuals. It widens only with the
   * root of their importance, since rare individuals may come to matter more.
   */
  double allowedError(double number) {
    return Math.min(Math.max(LOOSEST, tolerance), tolerance / Math.sqrt(importance(number)));
  }
}
