package org.instar.runner.history;

import java.util.List;
import java.util.Optional;

/**
 * A run's place in the history.
 *
 * @param name what the user has called it, or empty
 * @param started in milliseconds since 1970
 */
public record RunSummary(
    int number,
    String name,
    boolean pinned,
    long started,
    RunInfo account,
    Optional<Comparison> comparison) {

  /** How a run differed from the earlier one of this number. */
  public record Comparison(int number, List<String> differences) {}

  public RunSummary labelled(String newName, boolean newPinned) {
    return new RunSummary(number, newName, newPinned, started, account, comparison);
  }

  public RunSummary with(RunInfo newAccount, Optional<Comparison> newComparison) {
    return new RunSummary(number, name, pinned, started, newAccount, newComparison);
  }
}
