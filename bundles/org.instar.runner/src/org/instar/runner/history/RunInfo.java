package org.instar.runner.history;

import com.google.gson.annotations.SerializedName;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.instar.core.Problem;
import org.instar.core.result.Result;

/**
 * What a list of runs says of one, without its tables and charts.
 *
 * @param tuned the values and settings that were given from outside the text
 * @param inputs absent if it never started
 * @param status absent while it is running
 */
public record RunInfo(
    @SerializedName("subject") ExperimentId experimentId,
    Map<String, String> tuned,
    Optional<RunInputs> inputs,
    double seconds,
    Optional<Result.Status> status,
    List<Problem> problems) {

  /** A run of which nothing more is known yet. */
  public static RunInfo of(ExperimentId experimentId) {
    return new RunInfo(experimentId, Map.of(), Optional.empty(), 0, Optional.empty(), List.of());
  }

  /** The same run, still going after so long. */
  public RunInfo running(double elapsed) {
    return new RunInfo(experimentId, tuned, inputs, elapsed, Optional.empty(), List.of());
  }

  /** The same run, after it has ended. */
  public RunInfo ended(Result result, double elapsed) {
    return new RunInfo(
        experimentId, tuned, inputs, elapsed, Optional.of(result.status()), result.problems());
  }

  public boolean is(Result.Status wanted) {
    return status.equals(Optional.of(wanted));
  }
}
