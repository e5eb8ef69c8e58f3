package org.instar.runner.background;

import java.util.List;
import java.util.Optional;
import org.instar.core.Problem;
import org.instar.core.result.Result;
import org.instar.runner.RunOutcome;
import org.instar.runner.history.RunInfo;

/**
 * How far a run has come. Its result always belongs to the inputs in its info.
 *
 * @param timeLeft such as "3 min left"; empty if that cannot be told
 * @param preview whether the result is a quick and coarse one, with the exact one still to come
 * @param result absent until there is something to show
 * @param outcome present once a run that started has ended
 */
public record RunUpdate(
    RunInfo info,
    double fraction,
    String timeLeft,
    boolean preview,
    Optional<Result> result,
    Optional<RunOutcome> outcome) {
  /** A run that has nothing to show yet. */
  public static RunUpdate of(RunInfo info) {
    return new RunUpdate(info, 0, "", false, Optional.empty(), Optional.empty());
  }

  /** A run that has ended with no outcome. */
  public static RunUpdate failed(RunInfo info, List<Problem> problems) {
    Result result = Result.failed(problems);
    return new RunUpdate(
        info.ended(result, 0), 0, "", false, Optional.of(result), Optional.empty());
  }

  public boolean hasEnded() {
    return info.status().isPresent();
  }

  /** The same, while a newer submission is on its way. */
  public RunUpdate superseded() {
    return new RunUpdate(
        info.running(info.seconds()), fraction, "", preview, result, Optional.empty());
  }
}
