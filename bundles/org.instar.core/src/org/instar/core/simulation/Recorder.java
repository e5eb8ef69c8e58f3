package org.instar.core.simulation;

import java.util.List;
import java.util.function.Supplier;
import org.instar.core.Problem;

/** Takes a simulation's results, in the order of time. */
public interface Recorder {
  /** The time at which the simulation ends. */
  double end();

  /** The next time to record; infinite when all are done. */
  double nextTime();

  /**
   * Records the state at {@link #nextTime}.
   *
   * @param frame holds the environment and the moments; the recorder may overwrite the rest
   * @param snapshots gives one snapshot for each population, if the recorder wants them now
   */
  void record(double[] frame, Supplier<List<Snapshot>> snapshots);

  /** Reports the time reached. If this returns false, the solver stops. */
  boolean proceed(double time);

  /** Forgets what has been recorded, as a solver starts again on a finer grid. */
  void restart();

  /** Adds a warning to the result. */
  void warn(Problem warning);
}
