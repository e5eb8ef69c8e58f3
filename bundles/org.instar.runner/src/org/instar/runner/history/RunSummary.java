package org.instar.runner.history;

import com.google.gson.annotations.SerializedName;
import java.util.List;
import java.util.Optional;

/**
 * A run's entry in the history, which is the part of its file that is read at the start.
 *
 * @param name what the user has called it, or empty
 * @param started in milliseconds since 1970
 */
public record RunSummary(
    int number,
    String name,
    boolean pinned,
    long started,
    @SerializedName("account") RunInfo info,
    Optional<Comparison> comparison) {

  /** How a run differed from the earlier one of this number. */
  public record Comparison(int number, List<String> differences) {}

  public RunSummary labelled(String newName, boolean newPinned) {
    return new RunSummary(number, newName, newPinned, started, info, comparison);
  }

  public RunSummary with(RunInfo newInfo, Optional<Comparison> newComparison) {
    return new RunSummary(number, name, pinned, started, newInfo, newComparison);
  }
}
