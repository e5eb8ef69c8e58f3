package org.instar.solvers.characteristics;

import org.instar.solvers.paths.StateScales;
import org.instar.solvers.stepping.StepErrorEstimator;

/**
 * What counts as small in a population: the sizes of its i-states, and how much a number of
 * individuals can matter to its moments.
 */
final class PopulationScales {

  /**
   * While nobody adds to some moment, anyone may yet be the first to, so individuals count this
   * much more.
   */
  private static final double UNTRIED = 1e15;

  /**
   * So far below {@link StepErrorEstimator#NEGLIGIBLE} that dropping it is no error at any
   * tolerance.
   */
  private static final double NOBODY = 1e-16 * StepErrorEstimator.NEGLIGIBLE;

  private final MomentEvaluator anatomy;
  private final double tolerance;
  private final StateScales states;
  private double worth = Double.POSITIVE_INFINITY;

  PopulationScales(MomentEvaluator anatomy, double tolerance) {
    this.anatomy = anatomy;
    this.tolerance = tolerance;
    states = new StateScales(anatomy.dimension());
  }

  double tolerance() {
    return tolerance;
  }

  StateScales states() {
    return states;
  }

  /** Learns from the present population how much one individual can matter. */
  void survey(PopulationState crowd) {
    double[] sums = new double[anatomy.moments()];
    double[] greatest = new double[anatomy.moments()];
    crowd.forEach(
        (individual, number) -> {
          states.see(individual.state());
          for (int k = 0; k < sums.length && number > 0; k++) {
            sums[k] += number * anatomy.summandSize(individual, k);
            greatest[k] = Math.max(greatest[k], anatomy.summandSize(individual, k));
          }
        });
    worth = 0;
    for (int k = 0; k < sums.length; k++) {
      worth = Math.max(worth, sums[k] > 0 ? greatest[k] / sums[k] : UNTRIED / sums[0]);
    }
  }

  /**
   * The greatest share of any moment that a number of individuals could make up, if each came to
   * add as much as anyone does now. So juveniles count for the births that they will give.
   */
  double importance(double number) {
    return number < NOBODY ? 0 : Math.min(1, number * worth);
  }

  /** Whether so few individuals may be dropped. */
  boolean isNegligible(double number) {
    return importance(number) < Math.min(1e-12, tolerance * tolerance);
  }

  /**
   * The relative error allowed in the states of a number of individuals. It widens only with the
   * root of their importance, since rare individuals may come to matter more.
   */
  double allowedError(double number) {
    return Math.min(Math.max(1e-3, tolerance), tolerance / Math.sqrt(importance(number)));
  }
}
