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
  private RunUpdate report;
  private Optional<BackgroundRun> execution = Optional.empty();
  private List<Problem> storageProblems = List.of();
  private boolean unreadable;
  private boolean stored;
  private long bytes;

  /** A run that is about to start, or one whose result is still in its file. */
  RunEntry(RunSummary summary) {
    this.summary = summary;
    RunInfo account = summary.account();
    report =
        account.status().isPresent() && account.inputs().isEmpty()
            ? RunUpdate.failed(account, account.problems())
            : RunUpdate.of(account);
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
    return account().subject().title();
  }

  public RunSummary summary() {
    return summary;
  }

  public RunInfo account() {
    return summary.account();
  }

  public boolean isRunning() {
    return !report.hasEnded();
  }

  /** Whether what it shows is a quick and coarse result. */
  public boolean isPreview() {
    return report.preview();
  }

  /** Whether its file is damaged, or from a newer release. */
  public boolean isUnreadable() {
    return unreadable;
  }

  /** Whether it has ended after a true start, so that it can be exported or repeated. */
  public boolean hasOutcome() {
    return !isRunning() && !unreadable && account().inputs().isPresent();
  }

  /** How much is done, from 0 to 1. */
  public double fraction() {
    return report.fraction();
  }

  /** What it found, once it has ended in any way. A stored run's is read when the run is shown. */
  public Optional<Result> result() {
    return report.result().filter(ended -> !isRunning());
  }

  /** What reports say of it, if its {@linkplain #result result} is there and it had started. */
  public Optional<RunReport> sheet() {
    return report.outcome().map(RunOutcome::sheet);
  }

  /** Its errors and warnings, after any trouble with its file. */
  public List<Problem> problems() {
    return Stream.concat(storageProblems.stream(), account().problems().stream()).toList();
  }

  /** A word such as "done" or, while it is running, how far it has come: "40%, 3 min left". */
  public String state() {
    if (unreadable) {
      return "unreadable";
    }
    if (isRunning()) {
      return (int) (100 * fraction())
          + "%"
          + (report.timeLeft().isEmpty() ? "" : ", " + report.timeLeft());
    }
    return account().status().orElseThrow().word();
  }

  /** Stops it soon. It keeps its results so far. */
  public void cancel() {
    execution.ifPresent(BackgroundRun::cancel);
  }

  /** Whether the user has pinned or named it, so that nothing replaces or drops it. */
  public boolean isKept() {
    return summary.pinned() || !summary.name().isEmpty();
  }

  /** Nothing until it has something to show. */
  Optional<ShownRun> shown(boolean faint) {
    Map<String, String> tuned = account().tuned();
    String values =
        tuned.entrySet().stream()
            .limit(MOST_TUNED_IN_TITLE)
            .map(value -> value.getKey() + " = " + value.getValue())
            .collect(
                Collectors.joining(
                    ", ", " with ", tuned.size() > MOST_TUNED_IN_TITLE ? ", …" : ""));
    String note = (tuned.isEmpty() ? "" : values) + (isPreview() ? ", preview" : "");
    return report
        .result()
        .map(result -> new ShownRun(number(), name(), title(), note, result, isRunning(), faint));
  }

  void label(String name, boolean pinned) {
    summary = summary.labelled(name, pinned);
  }

  /** Runs it, or runs it anew. It goes on showing what it has until there is something newer. */
  void submit(BackgroundRun.Order order, Supplier<BackgroundRun> executions) {
    execution = execution.or(() -> Optional.of(executions.get()));
    execution.orElseThrow().submit(order);
    stored = false;
    report = report.superseded();
    summary = summary.with(report.account(), summary.comparison());
  }

  /**
   * Takes its latest report, if there is one.
   *
   * @return whether it has ended just now
   */
  boolean poll(Function<RunInfo, Optional<RunSummary.Comparison>> comparer) {
    Optional<RunUpdate> news =
        execution
            .flatMap(BackgroundRun::take)
            .filter(latest -> latest.result().isPresent() || report.result().isEmpty());
    if (news.isEmpty()) {
      return false;
    }
    report = news.get();
    summary = summary.with(report.account(), comparer.apply(report.account()));
    execution = execution.filter(needed -> isRunning());
    return !isRunning();
  }

  Optional<RunOutcome> outcome() {
    return report.outcome();
  }

  /** The size of its file. */
  long bytes() {
    return bytes;
  }

  /** Its file has been written, or found. */
  void stored(RunSummary written, long size) {
    bytes = size;
    stored = written.account() == account();
    storageProblems = List.of();
  }

  void notStored(List<Problem> problems) {
    storageProblems = problems.stream().map(problem -> Problem.warning(problem.message())).toList();
  }

  void loaded(RunOutcome outcome) {
    report =
        new RunUpdate(
            account(), 1, "", false, Optional.of(outcome.sheet().result()), Optional.of(outcome));
  }

  void notLoaded(List<Problem> problems) {
    unreadable = true;
    storageProblems = problems;
    report = RunUpdate.failed(account(), problems);
  }

  /** Frees the memory of its result, if that can be read again. */
  void unload() {
    if (stored && hasOutcome()) {
      report = RunUpdate.of(account());
    }
  }
}
