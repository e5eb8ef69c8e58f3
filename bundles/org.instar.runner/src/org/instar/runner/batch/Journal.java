package org.instar.runner.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.instar.core.Progress;
import org.instar.core.experiment.Batch;
import org.instar.core.experiment.Workers;
import org.instar.core.result.Result;
import org.instar.io.TextFiles;
import org.instar.runner.history.EncodedResult;

/**
 * The results of a batch's finished runs, kept on disk so that a stopped batch can resume. It is a
 * folder with a file for each process that has worked on it.
 */
public final class Journal implements AutoCloseable {
  private static final String ENDING = ".journal";

  private final Path folder;
  private final String fingerprint;
  private final Consumer<String> onWriteFailure;
  private Optional<JournalFile> ownFile = Optional.empty();
  private boolean broken;

  /** If results cannot be stored, {@code onWriteFailure} gets the reason, once. It may throw. */
  public Journal(Path folder, String fingerprint, Consumer<String> onWriteFailure) {
    this.folder = folder;
    this.fingerprint = fingerprint;
    this.onWriteFailure = onWriteFailure;
  }

  /** The indices of the finished runs. */
  public BitSet finished() {
    return read((index, encoded) -> {});
  }

  /** Gives each finished run's result once, and returns their indices. */
  public BitSet replay(BiConsumer<Integer, Result> results) {
    return read((index, encoded) -> results.accept(index, encoded.result()));
  }

  private BitSet read(BiConsumer<Integer, EncodedResult> results) {
    BitSet seen = new BitSet();
    for (Path file : files()) {
      try {
        JournalFile.read(
            file,
            fingerprint,
            (index, encoded) -> {
              if (!seen.get(index)) {
                seen.set(index);
                results.accept(index, encoded);
              }
            });
      } catch (IOException unreadable) {
        // Its runs count as not done.
      }
    }
    return seen;
  }

  private List<Path> files() {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(ENDING)).sorted().toList();
    } catch (IOException none) {
      return List.of();
    }
  }

  /**
   * Does some runs of a batch, and stores each the moment that it ends.
   *
   * @param indices in rising order
   * @return false if it was cancelled
   */
  public boolean run(
      Batch batch, int[] indices, Workers workers, Progress progress, Workers.Sink<Result> sink) {
    return workers.run(
        indices.length,
        (position, part) -> runOne(batch, indices[position], part),
        progress,
        (position, result) -> sink.accept(indices[position], result));
  }

  /** A run that was told to stop may call itself done, with less than it should have. */
  private Result runOne(Batch batch, int index, Progress progress) {
    AtomicBoolean stopped = new AtomicBoolean();
    Progress watched =
        fraction -> {
          if (!progress.proceed(fraction)) {
            stopped.set(true);
          }
          return !stopped.get();
        };
    Result result = batch.task().run(index, watched.with(progress.workers()));
    if (!stopped.get()) {
      store(index, EncodedResult.of(result));
    }
    return result;
  }

  private synchronized void store(int index, EncodedResult result) {
    if (broken) {
      return;
    }
    try {
      if (ownFile.isEmpty()) {
        ownFile =
            Optional.of(new JournalFile(folder.resolve(UUID.randomUUID() + ENDING), fingerprint));
      }
      ownFile.get().append(index, result);
    } catch (IOException e) {
      fail(e);
    }
  }

  private void fail(IOException fault) {
    broken = true;
    onWriteFailure.accept("'%s' cannot be written: %s.".formatted(folder, TextFiles.reason(fault)));
  }

  @Override
  public synchronized void close() {
    try {
      if (ownFile.isPresent()) {
        ownFile.get().close();
      }
    } catch (IOException e) {
      fail(e);
    } finally {
      ownFile = Optional.empty();
    }
  }

  /** Deletes it, as far as that can be done. */
  public void discard() {
    close();
    try {
      for (Path file : files()) {
        Files.deleteIfExists(file);
      }
      Files.deleteIfExists(folder);
    } catch (IOException inUse) {
      // What is left does no harm.
    }
  }

  /** When it last grew, in milliseconds since 1970. */
  long lastChange() {
    return Stream.concat(Stream.of(folder), files().stream())
        .mapToLong(file -> file.toFile().lastModified())
        .max()
        .orElseThrow();
  }
}
