package org.instar.solvers.characteristics;

import org.instar.solvers.paths.PathHistory;

/**
 * One individual, which stands for those with nearly the same label.
 *
 * @param state its i-states, and last its cumulative hazard, which is −log of its survival
 * @param density how many began with it, per unit of label
 * @param survival the share of them that is alive
 * @param reading what the census kernel made of it; see {@link MomentEvaluator}
 */
record Individual(
    double[] state, double density, double survival, double[] reading, PathHistory history) {
  /** How many are alive, per unit of label. */
  double weight() {
    return density * survival;
  }

  /** Whether the two have met the same events in this step. */
  boolean metSameEvents(Individual other) {
    return history.checksum() == other.history.checksum();
  }
}
