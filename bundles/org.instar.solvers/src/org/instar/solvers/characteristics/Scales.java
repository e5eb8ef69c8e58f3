package org.instar.solvers.characteristics;

import org.instar.solvers.stepping.Accuracy;

/**
 * What counts as small in a population: the sizes of its i-states, and how much a number of
 * individuals can matter to its moments.
 */
final class Scales {
  /**
   * An i-state that reaches 0 has its errors judged against at least this share of its largest
   * value.
   */
  private static final double STATE_FLOOR = 0.003;

  /**
   * While nobody adds to some moment, anyone may yet be the first to, so individuals count this
   * much more.
   */
  private static final double UNTRIED = 1e15;

  /** So far below {@link Accuracy#NEGLIGIBLE} that dropping it is no error at any tolerance. */
  private static final double NOBODY = 1e-16 * Accuracy.NEGLIGIBLE;

  private final Anatomy anatomy;
  private final double tolerance;
  private final double[] largest;
  private final boolean[] reachesZero;
  private double worth = Double.POSITIVE_INFINITY;

  Scales(Anatomy anatomy, double tolerance) {
    this.anatomy = anatomy;
    this.tolerance = tolerance;
    largest = new double[anatomy.dimension()];
    reachesZero = new boolean[anatomy.dimension()];
  }

  double tolerance() {
    return tolerance;
  }

  /** Notes a state that individuals have or are born with. */
  void see(double[] state) {
    for (int c = 0; c < largest.length; c++) {
      if (Double.isFinite(state[c])) {
        largest[c] = Math.max(largest[c], Math.abs(state[c]));
        reachesZero[c] |= state[c] <= 0;
      }
    }
  }

  double largest(int state) {
    return largest[state];
  }

  /**
   * The size against which the error of an i-state counts. A positive one, such as a mass that
   * spans many decades, keeps its relative accuracy throughout.
   *
   * @param nearby its largest absolute value nearby
   */
  double size(int state, double value, double nearby) {
    return Math.abs(value)
        + Accuracy.NEGLIGIBLE
        + (reachesZero[state] || value <= 0 ? STATE_FLOOR * Math.max(largest[state], nearby) : 0);
  }

  /** Learns from the present population how much one individual can matter. */
  void survey(Crowd crowd) {
    double[] sums = new double[anatomy.moments()];
    double[] greatest = new double[anatomy.moments()];
    crowd.forEach(
        (individual, number) -> {
          see(individual.state());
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
