package org.instar.solvers.characteristics;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.instar.solvers.paths.PathEvents;
import org.instar.solvers.stepping.ThresholdDetector;

/**
 * Individuals that all have the same state. The moments jump when they cross a threshold, so each
 * of their switches is a watch.
 *
 * @param individual its density is the number that the cohort began with
 */
record PointCohort(Individual individual, List<ThresholdDetector> watches) {
  /** A new cohort, whose watches have no modes yet. */
  static PointCohort of(
      double[] state, double number, MomentEvaluator anatomy, double tolerance, double[] frame) {
    double[] fresh = Arrays.copyOf(state, anatomy.dimension() + 1);
    fresh[anatomy.dimension()] = 0;
    return new PointCohort(
        anatomy.read(fresh, number, PathEvents.NONE, frame),
        Arrays.stream(anatomy.switches())
            .map(threshold -> new ThresholdDetector(threshold, tolerance))
            .toList());
  }

  void lock(double[] frame) {
    watches.forEach(watch -> watch.lock(frame));
  }

  /** This cohort in another state. Its watches take their values at a node, if one is given. */
  PointCohort read(double[] state, double[] frame, OptionalInt node, MomentEvaluator anatomy) {
    lock(frame);
    Individual read = anatomy.readLocked(state, individual.density(), frame);
    node.ifPresent(index -> watches.forEach(watch -> watch.read(index, frame)));
    return new PointCohort(read, watches);
  }
}
