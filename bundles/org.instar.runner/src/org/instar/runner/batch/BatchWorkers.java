package org.instar.runner.batch;

import org.instar.core.Progress;
import org.instar.core.experiment.Batch;
import org.instar.core.experiment.Workers;
import org.instar.core.result.Result;

/**
 * Workers that get the results of a batch from another source, such as a journal, and leave all
 * other tasks to a delegate.
 */
public record BatchWorkers(Workers delegate, Source source) implements Workers {
  /** Does what {@link Workers#run(Batch, Progress, Workers.Sink)} promises. */
  @FunctionalInterface
  public interface Source {
    boolean run(Batch batch, Progress progress, Sink<Result> sink);
  }

  @Override
  public <T> boolean run(int tasks, Task<T> task, Progress progress, Sink<T> sink) {
    return delegate.run(tasks, task, progress, sink);
  }

  @Override
  public boolean run(Batch batch, Progress progress, Sink<Result> sink) {
    return source.run(batch, progress, sink);
  }
}
