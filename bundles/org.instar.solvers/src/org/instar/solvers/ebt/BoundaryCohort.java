package org.instar.solvers.ebt;

import java.util.Optional;

/**
 * The cohort that takes the newborns of one birth state.
 *
 * @param origin the birth state when the first of them came, as an {@link EbtCohort}'s state
 * @param pi for each i-state, the sum over its individuals of their distance from the origin
 */
record BoundaryCohort(double[] origin, double number, double[] pi) {
  static final BoundaryCohort EMPTY = new BoundaryCohort(new double[0], 0, new double[0]);

  /** Its individuals at their mean state; nothing if it has none. */
  Optional<EbtCohort> asCohort() {
    if (number <= 0) {
      return Optional.empty();
    }
    double[] mean = origin.clone();
    for (int c = 0; c < pi.length; c++) {
      mean[c] += pi[c] / number;
    }
    return Optional.of(EbtCohort.slice(mean, number));
  }
}
