package org.instar.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.experiment.Batch;
import org.instar.core.experiment.Job;
import org.instar.core.result.Result;
import org.instar.core.result.Result.Status;

/** The replicates of a simulation and of any finer version of it, which alternate in one batch. */
final class ReplicateBatch {
  private final List<Job> jobs;
  private final int count;

  /** By job. One is used by one thread at a time, and keeps the state that it starts from. */
  private final List<Queue<RealisationRunner>> idle;

  ReplicateBatch(List<Job> jobs, int count) {
    this.jobs = jobs;
    this.count = count;
    idle =
        jobs.stream().<Queue<RealisationRunner>>map(job -> new ConcurrentLinkedQueue<>()).toList();
  }

  Batch batch() {
    return new Batch(count * jobs.size(), this::runOne);
  }

  private Result runOne(int index, Progress progress) {
    int version = index % jobs.size();
    int replicate = index / jobs.size();
    RealisationRunner realisations =
        Objects.requireNonNullElseGet(
            idle.get(version).poll(), () -> new RealisationRunner(jobs.get(version)));
    Result result = realisations.run(replicate, progress);
    if (result.status() != Status.DONE) {
      return result;
    }
    idle.get(version).add(realisations);
    return replicate == 0 ? result : EnsembleSummary.share(result, jobs.get(version));
  }

  /** The summary for each job. */
  List<Result> run(Progress progress) {
    Result[][] results = new Result[jobs.size()][count];
    progress
        .workers()
        .run(
            batch(),
            progress,
            (index, result) -> {
              int version = index % jobs.size();
              results[version][index / jobs.size()] = result;
              return result.status() == Status.DONE || version > 0;
            });
    return IntStream.range(0, jobs.size())
        .mapToObj(version -> summary(jobs.get(version), results[version]))
        .toList();
  }

  private Result summary(Job job, Result[] results) {
    for (int i = 0; i < count; i++) {
      if (results[i] == null) {
        long ended = Arrays.stream(results).filter(Objects::nonNull).count();
        String message =
            "Only %s of %s replicates have ended. No mean is given.".formatted(ended, count);
        return RealisationRunner.withoutValues(Status.CANCELLED, List.of(Problem.warning(message)));
      }
      if (results[i].status() != Status.DONE) {
        return results[i].with(
            Problem.warning(
                "This is replicate %s of %s, which did not end. No mean is given."
                    .formatted(i + 1, count)));
      }
    }
    return new EnsembleSummary(job, Arrays.asList(results)).result();
  }
}
