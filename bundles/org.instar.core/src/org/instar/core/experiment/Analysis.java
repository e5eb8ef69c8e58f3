package org.instar.core.experiment;

import java.util.List;
import org.instar.core.Progress;
import org.instar.core.result.Result;

/**
 * A kind of experiment, contributed to the extension point {@code org.instar.core.analyses}. One
 * instance serves all runs, on several threads, so it keeps no state.
 */
public interface Analysis {
  /**
   * Prepares a job without doing it: checks that the analysis applies, and fills in the settings
   * that it chooses itself, so that a saved run holds them.
   *
   * @return the names of the values that the result will have
   * @throws org.instar.core.ModelException if the job cannot be done
   */
  List<String> prepare(Job job);

  /** Does a prepared job. A fault on the way is reported in the result. */
  Result run(Job job, Progress progress);

  /** How many names an experiment of this kind must vary. */
  default int fewestVariations() {
    return 0;
  }

  /** How many names an experiment of this kind may vary. */
  default int mostVariations() {
    return 0;
  }

  /**
   * Whether the result of a prepared job may have this value, though {@link #prepare} did not list
   * it. That serves names which depend on what is found, such as that of a second fold.
   */
  default boolean gives(Job job, String name) {
    return false;
  }
}
