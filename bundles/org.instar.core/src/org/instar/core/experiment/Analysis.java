package org.instar.core.experiment;

import java.util.List;
import java.util.Optional;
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

  /**
   * The independent runs of a prepared job, if it consists of such. {@link #run} then hands this
   * batch, and no other, to its progress's {@linkplain Progress#workers workers}. In return the job
   * resumes after it is killed, and can run on a cluster.
   */
  default Optional<Batch> batch(Job job) {
    return Optional.empty();
  }

  /**
   * Whether it reads the job's model. One that works from its settings alone can feed the model's
   * own parameters, and its job's model has only the values that its lines read.
   */
  default boolean usesModel() {
    return true;
  }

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
