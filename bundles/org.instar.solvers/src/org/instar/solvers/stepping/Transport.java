package org.instar.solvers.stepping;

import java.util.List;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.Effect;

/**
 * One population under some method. Given the drivers on a step, it moves its individuals and sums
 * their moments. Only {@link #advance}, {@link #pulse} and {@link #react} change its state. Any
 * method may throw {@link StepFailure}.
 */
public interface Transport {
  /** Writes the present moments to a complete frame, and gives its detectors their values. */
  void census(double[] frame);

  /** Writes the moments at each node after the first, and the values of its detectors there. */
  void sweep(TimeStep step);

  /**
   * Writes the moments of the last sweep's individuals at a node again, as an unknown in its frame
   * has changed.
   */
  void recount(TimeStep step, int node);

  /** The thresholds at whose crossing the moments jump, so that a step must end there. */
  default List<ThresholdDetector> detectors() {
    return List.of();
  }

  /** Where in a step the moments may first have a kink; 1 if nowhere. */
  default double firstKink(TimeStep step) {
    return 1;
  }

  /** The longest step that it can take from the present. */
  default double longestStep(double[] frame) {
    return Double.POSITIVE_INFINITY;
  }

  /** After so many sweeps a step counts as solved, as more would not make it more accurate. */
  default int enoughSweeps() {
    return Integer.MAX_VALUE;
  }

  /** Checks the individuals of the last sweep, up to a position, for wrong rates and states. */
  void audit(TimeStep step, double share);

  /** The population at a position in the step of the last sweep. */
  Snapshot snapshot(TimeStep step, double share);

  /** The population at present. */
  Snapshot snapshot();

  /** Makes a position in the step of the last sweep the present. */
  void advance(TimeStep step, double share);

  /** Applies an {@code every} event at present. It may use the frame's individual as it likes. */
  void pulse(Effect effect, double[] frame);

  /** Applies {@code when} events that are due. It is called until it returns false, for none. */
  boolean react(double[] frame);
}
