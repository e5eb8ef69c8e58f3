package org.instar.solvers.ebt;

import java.util.List;
import org.instar.core.system.CompiledPopulation;
import org.instar.solvers.stepping.MomentSums;
import org.instar.solvers.stepping.ThresholdDetector;

/**
 * Individuals that are held in one state.
 *
 * @param state the whole state, and then a cumulative hazard of 0
 * @param detectors its thresholds, if its individuals really are alike, so that the moments jump
 *     when it crosses one; none if it stands for a slice of a density
 */
record EbtCohort(double[] state, double number, List<ThresholdDetector> detectors) {
  static EbtCohort slice(double[] state, double number) {
    return new EbtCohort(state, number, List.of());
  }

  static EbtCohort point(
      double[] state, double number, CompiledPopulation population, double tolerance) {
    return new EbtCohort(
        state, number, ThresholdDetector.of(population.census().switches(), tolerance));
  }

  boolean isPoint() {
    return !detectors.isEmpty();
  }

  /** The survivors in a later state with its cumulative hazard. It takes over the array. */
  EbtCohort movedTo(double[] later) {
    double survivors = number * Math.exp(-later[later.length - 1]);
    later[later.length - 1] = 0;
    return new EbtCohort(later, survivors, detectors);
  }

  /** Adds it to the sums of the moments. Its detectors take their values at a node. */
  void addTo(double[] sums, MomentSums moments, int node, double[] frame) {
    if (isPoint()) {
      moments.read(state, detectors, node, frame);
    } else {
      moments.read(state, frame);
    }
    moments.add(number, frame, sums);
  }
}
