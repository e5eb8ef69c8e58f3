package org.instar.ui.runs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.instar.core.Problem;
import org.instar.core.result.Result;
import org.instar.io.export.RunReport;
import org.instar.runner.RunOutcome;
import org.instar.runner.background.BackgroundRun;
import org.instar.runner.background.RunUpdate;
import org.instar.runner.history.RunInfo;
import org.instar.runner.history.RunSummary;

/** One run, from the moment that it is asked for. It is used on the UI thread only. */
public final class RunEntry {
  private static final int MOST_TUNED_IN_TITLE = 3;

  private RunSummary summary;
  private RunUpdate update;
  private Optional<BackgroundRun> background = Optional.empty();
  private List<Problem> storageProblems = List.of();
  private boolean unreadable;
  private boolean stored;
  private long bytes;

  /** A run that is about to start, or one whose result is still in its file. */
  RunEntry(RunSummary summary) {
    this.summary = summary;
    RunInfo info = summary.info();
    update =
        info.status().isPresent() && info.inputs().isEmpty()
            ? RunUpdate.failed(info, info.problems())
            : RunUpdate.of(info);
  }

  public int number() {
    return summary.number();
  }

  /** What the user has called it, or else "Run 3". */
  public String name() {
    return summary.name().isEmpty() ? "Run " + number() : summary.name();
  }

  /** The file, and the experiment once that is known. */
  public String title() {
    return info().experimentId().title();
  }

  public RunSummary summary() {
    return summary;
  }

  public RunInfo info() {
    return summary.info();
  }

  public boolean isRunning() {
    return !update.hasEnded();
  }

  /** Whether what it shows is a quick and coarse result. */
  public boolean isPreview() {
    return update.preview();
  }

  /** Whether its file is damaged, or from a newer release. */
  public boolean isUnreadable() {
    return unreadable;
  }

  /** Whether it has ended after a true start, so that it can be exported or repeated. */
  public boolean hasOutcome() {
    return !isRunning() && !unreadable && info().inputs().isPresent();
  }

  /** How much is done, from 0 to 1. */
  public double fraction() {
    return update.fraction();
  }

  /** What it found, once it has ended in any way. A stored run's is read when the run is shown. */
  public Optional<Result> result() {
    return update.result().filter(ended -> !isRunning());
  }

  /** What reports say of it, if its {@linkplain #result result} is there and it had started. */
  public Optional<RunReport> report() {
    return update.outcome().map(RunOutcome::report);
  }

  /** Its errors and warnings, after any trouble with its file. */
  public List<Problem> problems() {
    return Stream.concat(storageProblems.stream(), info().problems().stream()).toList();
  }

  /** A word such as "done" or, while it is running, how far it has come: "40%, 3 min left". */
  public String state() {
    if (unreadable) {
      return "unreadable";
    }
    if (isRunning()) {
      return (int) (100 * fraction())
          + "%"
          + (update.timeLeft().isEmpty() ? "" : ", " + update.timeLeft());
    }
    return info().status().orElseThrow().word();
  }

  /** Stops it soon. It keeps its results so far. */
  public void cancel() {
    background.ifPresent(BackgroundRun::cancel);
  }

  /** Whether the user has pinned or named it, so that nothing replaces or drops it. */
  public boolean isKept() {
    return summary.pinned() || !summary.name().isEmpty();
  }

  /** Nothing until it has something to show. */
  Optional<ShownRun> shown(boolean faint) {
    Map<String, String> tuned = info().tuned();
    String values =
        tuned.entrySet().stream()
            .limit(MOST_TUNED_IN_TITLE)
            .map(value -> value.getKey() + " = " + value.getValue())
            .collect(
                Collectors.joining(
                    ", ", " with ", tuned.size() > MOST_TUNED_IN_TITLE ? ", …" : ""));
    String note = (tuned.isEmpty() ? "" : values) + (isPreview() ? ", preview" : "");
    return update
        .result()
        .map(result -> new ShownRun(number(), name(), title(), note, result, isRunning(), faint));
  }

  void label(String name, boolean pinned) {
    summary = summary.labelled(name, pinned);
  }

  /** Runs it, or runs it anew. It goes on showing what it has until there is something newer. */
  void submit(BackgroundRun.Submission submission, Supplier<BackgroundRun> factory) {
    background = background.or(() -> Optional.of(factory.get()));
    background.orElseThrow().submit(submission);
    stored = false;
    update = update.superseded();
    summary = summary.with(update.info(), summary.comparison());
  }

  /**
   * Takes its latest update, if there is one.
   *
   * @return whether it has ended just now
   */
  boolean poll(Function<RunInfo, Optional<RunSummary.Comparison>> comparer) {
    Optional<RunUpdate> latestUpdate =
        background
            .flatMap(BackgroundRun::take)
            .filter(latest -> latest.result().isPresent() || update.result().isEmpty());
    if (latestUpdate.isEmpty()) {
      return false;
    }
    update = latestUpdate.get();
    summary = summary.with(update.info(), comparer.apply(update.info()));
    background = background.filter(needed -> isRunning());
    return !isRunning();
  }

  Optional<RunOutcome> outcome() {
    return update.outcome();
  }

  /** The size of its file. */
  long bytes() {
    return bytes;
  }

  /** Its file has been written, or found. */
  void stored(RunSummary written, long size) {
    bytes = size;
    stored = written.info() == info();
    storageProblems = List.of();
  }

  void notStored(List<Problem> problems) {
    storageProblems = problems.stream().map(problem -> Problem.warning(problem.message())).toList();
  }

  void loaded(RunOutcome outcome) {
    update =
        new RunUpdate(
            info(), 1, "", false, Optional.of(outcome.report().result()), Optional.of(outcome));
  }

  void notLoaded(List<Problem> problems) {
    unreadable = true;
    storageProblems = problems;
    update = RunUpdate.failed(info(), problems);
  }

  /** Frees the memory of its result, if that can be read again. */
  void unload() {
    if (stored && hasOutcome()) {
      update = RunUpdate.of(info());
    }
  }
}
