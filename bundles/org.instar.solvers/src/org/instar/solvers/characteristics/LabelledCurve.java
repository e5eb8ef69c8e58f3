package org.instar.solvers.characteristics;

import org.instar.solvers.paths.CharacteristicIntegrator;
import org.instar.solvers.paths.PathHistory;

/** Individuals at one moment, as a function of a label from 0 to 1. */
@FunctionalInterface
interface LabelledCurve {
  /**
   * The individual with a label.
   *
   * @param allowedCrossings how many thresholds it may cross on its way here. Holding it back from
   *     the last one makes its state a smooth function of the label across that threshold
   */
  Individual at(double label, int allowedCrossings);

  default Individual at(double label) {
    return at(label, CharacteristicIntegrator.FREE);
  }

  /** The curve that interpolates a piece, read in a frame. */
  static LabelledCurve through(Piece piece, MomentEvaluator evaluator, double[] frame) {
    return (label, allowed) ->
        evaluator.read(piece.stateAt(label), piece.densityAt(label), PathHistory.NONE, frame);
  }
}
