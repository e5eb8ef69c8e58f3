package org.instar.solvers.stepping;

import java.util.List;
import org.instar.core.simulation.Snapshot;

/**
 * One population under some method. Given the drivers on a step, it moves its individuals and sums
 * their moments. Only {@link #advance} changes its state. Any method may throw {@link StepFailure}.
 */
public interface Transport {
  /**
   * Writes the present moments to a complete frame, and updates the present values of its watches.
   */
  void census(double[] frame);

  /** Writes the moments at each node after the first, and the values of its watches there. */
  void sweep(Step step);

  /** The thresholds at whose crossing the moments jump, so that a step must end there. */
  List<Watch> watches();

  /** Where in a step the moments may first have a kink; 1 if nowhere. */
  double firstKink(Step step);

  /** Checks the individuals of the last sweep, up to a position, for wrong rates and states. */
  void audit(Step step, double share);

  /** The population at a position in the step of the last sweep. */
  Snapshot snapshot(Step step, double share);

  /** The population at present. */
  Snapshot snapshot();

  /** Makes a position in the step of the last sweep the present. */
  void advance(Step step, double share);
}
