package org.instar.solvers.characteristics;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.instar.solvers.paths.Trail;
import org.instar.solvers.stepping.Watch;

/**
 * Individuals that all have the same state. The moments jump when they cross a threshold, so each
 * of their switches is a watch.
 *
 * @param individual its density is the number that the cohort began with
 */
record Cohort(Individual individual, List<Watch> watches) {
  /** A new cohort, whose watches have no modes yet. */
  static Cohort of(
      double[] state, double number, Anatomy anatomy, double tolerance, double[] frame) {
    double[] fresh = Arrays.copyOf(state, anatomy.dimension() + 1);
    fresh[anatomy.dimension()] = 0;
    return new Cohort(
        anatomy.read(fresh, number, Trail.NONE, frame),
        Arrays.stream(anatomy.switches())
            .map(threshold -> new Watch(threshold, tolerance))
            .toList());
  }

  void lock(double[] frame) {
    watches.forEach(watch -> watch.lock(frame));
  }

  /** This cohort in another state. Its watches take their values at a node, if one is given. */
  Cohort read(double[] state, double[] frame, OptionalInt node, Anatomy anatomy) {
    lock(frame);
    Individual read = anatomy.readLocked(state, individual.density(), frame);
    node.ifPresent(index -> watches.forEach(watch -> watch.read(index, frame)));
    return new Cohort(read, watches);
  }
}
