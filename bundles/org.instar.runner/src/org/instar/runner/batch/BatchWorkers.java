package org.instar.runner.batch;

import org.instar.core.Progress;
import org.instar.core.experiment.Batch;
import org.instar.core.experiment.Workers;
import org.instar.core.result.Result;

/** Workers that have their own way to get the results of a job's batch. */
public record BatchWorkers(Workers others, Source source) implements Workers {
  /** Does what {@link Workers#run(Batch, Progress, Workers.Sink)} promises. */
  @FunctionalInterface
  public interface Source {
    boolean run(Batch batch, Progress progress, Sink<Result> sink);
  }

  @Override
  public <T> boolean run(int tasks, Task<T> task, Progress progress, Sink<T> sink) {
    return others.run(tasks, task, progress, sink);
  }

  @Override
  public boolean run(Batch batch, Progress progress, Sink<Result> sink) {
    return source.run(batch, progress, sink);
  }
}
