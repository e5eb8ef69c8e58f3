package org.instar.core.experiment;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.result.Result;

/**
 * The experiment that another one wraps. The outer {@code set} lines and the user's values already
 * apply in it, and its own {@code expect} lines do not. Threads can share it.
 *
 * @param example its job for some values of the varied names, for looking at its settings
 * @param valueNames what its analysis's {@code prepare} gave for that job
 * @param planner gives its prepared job for values of the varied names, by name, and throws {@link
 *     ModelException} if there is none. Settings that depend on those names follow them
 */
public record InnerExperiment(
    String name,
    Analysis analysis,
    Job example,
    List<String> valueNames,
    Function<Map<String, Double>, Job> planner) {

  /** Whether its result can have a value of this name. */
  public boolean gives(String value) {
    return valueNames.contains(value) || analysis.gives(example, value);
  }

  /** The same experiment, with a change to each of its jobs. */
  public InnerExperiment changing(UnaryOperator<Job> change) {
    return new InnerExperiment(
        name, analysis, change.apply(example), valueNames, planner.andThen(change));
  }

  /** Runs it in full. Any fault, also one of planning, is in the result. */
  public Result run(Map<String, Double> varied, Progress progress) {
    return run(varied, UnaryOperator.identity(), progress);
  }

  /** Runs it for some of its values only. */
  public Result run(Map<String, Double> varied, Set<String> wanted, Progress progress) {
    return run(varied, job -> job.withWanted(wanted), progress);
  }

  private Result run(Map<String, Double> varied, UnaryOperator<Job> change, Progress progress) {
    try {
      Job job = change.apply(planner.apply(varied));
      Result result = analysis.run(job, progress);
      for (Problem warning : job.warnings()) {
        result = result.with(warning);
      }
      return result;
    } catch (ModelException e) {
      return Result.failed(e.problems());
    }
  }
}
