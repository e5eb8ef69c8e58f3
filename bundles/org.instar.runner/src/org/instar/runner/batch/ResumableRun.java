package org.instar.runner.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.experiment.Batch;
import org.instar.core.experiment.Workers;
import org.instar.core.result.Result;
import org.instar.runner.Run;
import org.instar.runner.Runner;
import org.instar.runner.planning.Plan;
import org.instar.runner.plugins.PluginInstallation;

/**
 * A run on this machine that, if it consists of a batch, goes on where the same run was stopped.
 */
public final class ResumableRun {
  /** A journal that has not grown for this long is taken to be abandoned. */
  private static final Duration JOURNAL_LIFETIME = Duration.ofDays(30);

  private final Runner runner;
  private final Plan plan;
  private final Path journals;
  private final Optional<Journal> journal;
  private final List<String> writeFailures = new CopyOnWriteArrayList<>();
  private boolean resumed;

  /** It keeps its journal among others, in a folder that it makes if need be. */
  public ResumableRun(Runner runner, Plan plan, Path journals) {
    this.runner = runner;
    this.plan = plan;
    this.journals = journals;
    journal =
        plan.batch()
            .map(batch -> runner.fingerprint(plan))
            .map(
                fingerprint ->
                    new Journal(journals.resolve(fingerprint), fingerprint, writeFailures::add));
  }

  /** The user's folder of journals, in INSTAR_HOME or else in ~/.instar. */
  public static Path userFolder() {
    return PluginInstallation.userFolder().resolveSibling("journals");
  }

  /** Whether it consists of like runs, so that the time left can be told. */
  public boolean isBatch() {
    return journal.isPresent();
  }

  /** Whether it found runs that had been finished before. */
  public boolean hasResumed() {
    return resumed;
  }

  /** If it resumes, the listener hears how many runs of how many are finished already. */
  public Run run(int threads, Progress progress, BiConsumer<Integer, Integer> listener) {
    Workers workers = Workers.threads(threads);
    if (journal.isEmpty()) {
      return runner.run(plan, progress, workers);
    }
    Run run;
    try (Journal open = journal.get()) {
      run =
          runner.run(
              plan,
              progress,
              new BatchWorkers(
                  workers,
                  (batch, whole, sink) -> resume(open, batch, workers, whole, sink, listener)));
    }
    dropOldJournals();
    Result result = run.result();
    for (String failure : writeFailures) {
      result =
          result.with(
              Problem.warning(
                  "This run could not have been resumed, as %s Set INSTAR_HOME to a folder with room."
                      .formatted(failure)));
    }
    return new Run(plan, result, run.seconds());
  }

  private boolean resume(
      Journal open,
      Batch batch,
      Workers workers,
      Progress progress,
      Workers.Sink<Result> sink,
      BiConsumer<Integer, Integer> listener) {
    AtomicInteger needed = new AtomicInteger(batch.size());
    BitSet finished =
        open.replay(
            (index, result) -> {
              if (!sink.accept(index, result)) {
                needed.accumulateAndGet(index, Math::min);
              }
            });
    resumed = !finished.isEmpty();
    if (resumed) {
      listener.accept(finished.cardinality(), batch.size());
    }
    int[] missing =
        IntStream.range(0, needed.get()).filter(index -> !finished.get(index)).toArray();
    return open.run(
        batch,
        missing,
        workers,
        progress.part(1 - (double) missing.length / batch.size(), 1),
        sink);
  }

  /** Deletes the journal. That is for when the results are safe elsewhere. */
  public void discardJournal() {
    journal.ifPresent(Journal::discard);
  }

  private void dropOldJournals() {
    try (Stream<Path> folders = Files.list(journals)) {
      folders
          .filter(folder -> folder.getFileName().toString().matches("\\p{XDigit}{32}"))
          .map(folder -> new Journal(folder, "", writeFailures::add))
          .filter(
              old -> System.currentTimeMillis() - old.lastChange() > JOURNAL_LIFETIME.toMillis())
          .forEach(Journal::discard);
    } catch (IOException none) {
      // Then there is nothing to drop.
    }
  }
}
