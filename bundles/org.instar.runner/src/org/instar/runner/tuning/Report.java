package org.instar.runner.tuning;

import java.util.List;
import java.util.Optional;
import org.instar.core.Problem;
import org.instar.core.result.Result;
import org.instar.runner.Outcome;
import org.instar.runner.history.Account;

/**
 * How far a run has come. Its result always belongs to its account's inputs.
 *
 * @param timeLeft such as "3 min left"; empty if that cannot be told
 * @param preview whether the result is a quick and coarse one, with the exact one still to come
 * @param result absent until there is something to show
 * @param outcome present once a run that started has ended
 */
public record Report(
    Account account,
    double fraction,
    String timeLeft,
    boolean preview,
    Optional<Result> result,
    Optional<Outcome> outcome) {
  /** A run that has nothing to show yet. */
  public static Report of(Account account) {
    return new Report(account, 0, "", false, Optional.empty(), Optional.empty());
  }

  /** A run that has ended with no outcome. */
  public static Report failed(Account account, List<Problem> problems) {
    Result result = Result.failed(problems);
    return new Report(
        account.ended(result, 0), 0, "", false, Optional.of(result), Optional.empty());
  }

  public boolean hasEnded() {
    return account.status().isPresent();
  }

  /** The same, while a newer order is on its way. */
  public Report superseded() {
    return new Report(
        account.running(account.seconds()), fraction, "", preview, result, Optional.empty());
  }
}
