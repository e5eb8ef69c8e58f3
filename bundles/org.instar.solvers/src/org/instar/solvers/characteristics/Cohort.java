package org.instar.solvers.characteristics;

import java.util.List;
import java.util.OptionalInt;
import org.instar.solvers.stepping.Watch;

/**
 * Individuals that all have the same state. The moments jump when they cross a threshold, so each
 * of their switches is a watch.
 *
 * @param individual its density is the number that the cohort began with
 */
record Cohort(Individual individual, List<Watch> watches) {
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
