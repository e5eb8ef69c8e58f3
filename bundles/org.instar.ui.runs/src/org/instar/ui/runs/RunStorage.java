package org.instar.ui.runs;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.result.Result;
import org.instar.io.AtomicFiles;
import org.instar.runner.RunOutcome;
import org.instar.runner.history.ExperimentId;
import org.instar.runner.history.RunFile;
import org.instar.runner.history.RunFolder;
import org.instar.runner.history.RunInfo;
import org.instar.runner.history.RunSummary;

/**
 * Keeps the runs in a folder. It is called on the UI thread and answers there, and does the reading
 * and writing on a thread of its own.
 */
final class RunStorage {
  /** A slider changes a run many times a second, and only the last state is worth writing. */
  private static final long PAUSE_MILLISECONDS = 500;

  /** How long closing the window waits for the disk. */
  private static final long PATIENCE_SECONDS = 60;

  private final RunFolder folder;
  private final Executor ui;
  private final Runnable changed;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(
          Thread.ofPlatform().name("Instar run storage").daemon().factory());
  private final Map<Integer, Runnable> unwritten = new ConcurrentHashMap<>();
  private final Set<RunEntry> loading = new HashSet<>();

  RunStorage(RunFolder folder, Executor ui, Runnable changed) {
    this.folder = folder;
    this.ui = ui;
    this.changed = changed;
  }

  /** Hands over the stored runs, the oldest first, and returns at once the highest number taken. */
  int restore(Consumer<List<RunEntry>> receiver) {
    List<Integer> numbers = folder.numbers();
    thread.execute(
        () -> {
          AtomicFiles.deleteLeftovers(folder.path());
          List<RunEntry> found = numbers.stream().map(this::restored).toList();
          onUiThread(() -> receiver.accept(found));
        });
    return numbers.isEmpty() ? 0 : numbers.getLast();
  }

  private RunEntry restored(int number) {
    RunFile file = folder.file(number);
    try {
      RunSummary read = file.summary();
      // The file's name decides the number, so that a copied file is a run of its own.
      RunSummary summary =
          new RunSummary(
              number, read.name(), read.pinned(), read.started(), read.info(), read.comparison());
      RunEntry entry = new RunEntry(summary);
      entry.stored(summary, file.bytes());
      return entry;
    } catch (ModelException e) {
      RunInfo info =
          RunInfo.of(new ExperimentId(file.path().toString(), ""))
              .ended(Result.failed(List.of()), 0);
      RunEntry entry =
          new RunEntry(
              new RunSummary(
                  number, "", false, file.path().toFile().lastModified(), info, Optional.empty()));
      entry.notLoaded(e.problems());
      return entry;
    }
  }

  /** Writes a run that has ended. */
  void save(RunEntry entry) {
    RunSummary summary = entry.summary();
    Optional<RunOutcome> outcome = entry.outcome();
    RunFile file = folder.file(entry.number());
    write(
        entry,
        () -> {
          if (outcome.isPresent()) {
            file.write(summary, outcome);
          } else {
            file.relabel(summary);
          }
          long size = file.bytes();
          onUiThread(() -> entry.stored(summary, size));
        });
  }

  void delete(RunEntry entry) {
    write(entry, folder.file(entry.number())::delete);
  }

  /** Reads a run's result into it. */
  void load(RunEntry entry) {
    if (entry.hasOutcome() && entry.outcome().isEmpty() && loading.add(entry)) {
      Supplier<RunOutcome> outcome = outcome(entry);
      thread.execute(
          () -> {
            try {
              RunOutcome read = outcome.get();
              onUiThread(() -> entry.loaded(read));
            } catch (ModelException e) {
              onUiThread(() -> entry.notLoaded(e.problems()));
            }
            ui.execute(() -> loading.remove(entry));
          });
    }
  }

  /** Gives a run's outcome to a background thread, or throws {@link ModelException} there. */
  Supplier<RunOutcome> outcome(RunEntry entry) {
    Optional<RunOutcome> present = entry.outcome();
    RunFile file = folder.file(entry.number());
    return () -> present.orElseGet(file::outcome);
  }

  /** Waits until all is written. */
  void close() throws InterruptedException {

    thread.shutdown();
    thread.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  private void write(RunEntry entry, Runnable writing) {
    int number = entry.number();
    Runnable guarded =
        () -> {
          try {
            writing.run();
          } catch (ModelException e) {
            onUiThread(() -> entry.notStored(e.problems()));
          } catch (RuntimeException | OutOfMemoryError e) {
            onUiThread(() -> entry.notStored(List.of(Problem.internal(e))));
          }
        };
    if (unwritten.put(number, guarded) == null) {
      thread.schedule(() -> flush(number), PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS);
    }
  }

  private void flush(int number) {
    Optional.ofNullable(unwritten.remove(number)).ifPresent(Runnable::run);
  }

  private void onUiThread(Runnable effect) {
    ui.execute(
        () -> {
          effect.run();
          changed.run();
        });
  }
}
