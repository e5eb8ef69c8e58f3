package org.instar.core.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.instar.core.Progress;
import org.instar.core.result.Result;

/**
 * Does independent tasks side by side. An analysis gets its own from {@link Progress#workers}. Each
 * task's progress has a share of them, so nested work never takes more threads than the run has.
 */
public interface Workers {
  /** One of many tasks, which count from 0. Its outcome depends on its index alone. */
  @FunctionalInterface
  interface Task<T> {
    T run(int index, Progress progress);
  }

  /** Takes the outcomes, in any order, on the thread that asked for them. */
  @FunctionalInterface
  interface Sink<T> {
    /** Returns false if no higher index is needed. Some may come nonetheless. */
    boolean accept(int index, T outcome);
  }

  /** Workers on at most this many threads, of which the caller's is one. */
  static Workers threads(int count) {
    return new Workers() {
      @Override
      public <T> boolean run(int tasks, Task<T> task, Progress progress, Sink<T> sink) {
        return new Crew<>(tasks, task, progress, sink).run(count);
      }
    };
  }

  /**
   * Does tasks until all that are needed have ended. One that was told to stop has no outcome. If
   * any throw, the exception of the lowest index is thrown here.
   *
   * @return false if it was cancelled first
   */
  <T> boolean run(int tasks, Task<T> task, Progress progress, Sink<T> sink);

  /** Likewise for {@linkplain Analysis#batch a job's batch}, whose results may be known already. */
  default boolean run(Batch batch, Progress progress, Sink<Result> sink) {
    return run(batch.size(), batch.task(), progress, sink);
  }

  /** All outcomes in order; nothing if it was cancelled. */
  default <T> Optional<List<T>> all(int tasks, Task<T> task, Progress progress) {
    List<T> outcomes = new ArrayList<>(Collections.nCopies(tasks, null));
    Sink<T> sink =
        (index, outcome) -> {
          outcomes.set(index, outcome);
          return true;
        };
    return run(tasks, task, progress, sink) ? Optional.of(outcomes) : Optional.empty();
  }
}
