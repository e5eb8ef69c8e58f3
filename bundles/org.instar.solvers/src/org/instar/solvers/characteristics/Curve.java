package org.instar.solvers.characteristics;

import org.instar.solvers.paths.Follower;
import org.instar.solvers.paths.Trail;

/** Individuals at one moment, as a function of a label from 0 to 1. */
@FunctionalInterface
interface Curve {
  /**
   * The individual with a label.
   *
   * @param allowedCrossings how many thresholds it may cross on its way here. Holding it back from
   *     the last one makes its state a smooth function of the label across that threshold
   */
  Individual at(double label, int allowedCrossings);

  default Individual at(double label) {
    return at(label, Follower.FREE);
  }

  /** The curve that interpolates a piece, read in a frame. */
  static Curve through(Piece piece, Anatomy anatomy, double[] frame) {
    return (label, allowed) ->
        anatomy.read(piece.stateAt(label), piece.densityAt(label), Trail.NONE, frame);
  }
}
