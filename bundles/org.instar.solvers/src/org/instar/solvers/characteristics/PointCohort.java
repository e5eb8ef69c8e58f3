package org.instar.solvers.characteristics;

import java.util.List;
import org.instar.solvers.stepping.ThresholdDetector;

/**
 * Individuals that all have the same state. The moments jump when they cross a threshold, so each
 * of their thresholds has a detector.
 *
 * @param individual its density is the number that the cohort began with
 */
record PointCohort(Individual individual, List<ThresholdDetector> detectors) {
  double[] state() {
    return individual.state();
  }

  /** How many are alive. */
  double number() {
    return individual.weight();
  }

  /** Gives the detectors their values at a node, from the frame in which it has just been read. */
  PointCohort detectedAt(int node, double[] frame) {
    detectors.forEach(detector -> detector.read(node, frame));
    return this;
  }
}
