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
import org.instar.io.RunSheet;
import org.instar.runner.Outcome;
import org.instar.runner.history.Account;
import org.instar.runner.history.RunSummary;
import org.instar.runner.tuning.Execution;
import org.instar.runner.tuning.Report;

/** One run, from the moment that it is asked for. It is used on the UI thread only. */
public final class RunEntry {
  private static final int MOST_TUNED_IN_TITLE = 3;

  private RunSummary summary;
  private Report report;
  private Optional<Execution> execution = Optional.empty();
  private List<Problem> storageProblems = List.of();
  private boolean unreadable;
  private boolean stored;
  private long bytes;

  /** A run that is about to start, or one whose result is still in its file. */
  RunEntry(RunSummary summary) {
    this.summary = summary;
    Account account = summary.account();
    report =
        account.status().isPresent() && account.inputs().isEmpty()
            ? Report.failed(account, account.problems())
            : Report.of(account);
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

  public Account account() {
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
  public Optional<RunSheet> sheet() {
    return report.outcome().map(Outcome::sheet);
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
    execution.ifPresent(Execution::cancel);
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
  void submit(Execution.Order order, Supplier<Execution> executions) {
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
  boolean poll(Function<Account, Optional<RunSummary.Comparison>> comparer) {
    Optional<Report> news =
        execution
            .flatMap(Execution::take)
            .filter(latest -> latest.result().isPresent() || report.result().isEmpty());
    if (news.isEmpty()) {
      return false;
    }
    report = news.get();
    summary = summary.with(report.account(), comparer.apply(report.account()));
    execution = execution.filter(needed -> isRunning());
    return !isRunning();
  }

  Optional<Outcome> outcome() {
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

  void loaded(Outcome outcome) {
    report =
        new Report(
            account(), 1, "", false, Optional.of(outcome.sheet().result()), Optional.of(outcome));
  }

  void notLoaded(List<Problem> problems) {
    unreadable = true;
    storageProblems = problems;
    report = Report.failed(account(), problems);
  }

  /** Frees the memory of its result, if that can be read again. */
  void unload() {
    if (stored && hasOutcome()) {
      report = Report.of(account());
    }
  }
}
