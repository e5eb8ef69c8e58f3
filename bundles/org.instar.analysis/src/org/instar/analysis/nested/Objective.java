package org.instar.analysis.nested;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.Quantity;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Job;
import org.instar.core.result.Result;

/** Runs a job's inner experiment for one of its values, and reports the progress of doing so. */
final class Objective {
  private static final int RUNS_AHEAD = 15;

  /** Ends a search that the user has cancelled. */
  static final class Cancelled extends RuntimeException {}

  /** One run. Its value is NaN exactly if it has a fault. */
  record Trial(double value, Optional<Problem> fault) {}

  private final Job job;
  private final InnerExperiment inner;
  private final String target;
  private final Progress progress;
  private final int expectedRuns;
  private Quantity quantity;
  private int runs;

  Objective(Job job, String target, int expectedRuns, Progress progress) {
    this.job = job;
    this.target = target;
    this.expectedRuns = expectedRuns;
    this.progress = progress;
    inner = job.inner().orElseThrow();
    quantity = Quantity.named(target);
  }

  Job job() {
    return job;
  }

  /** The value that is sought, as the inner experiment calls it. */
  Quantity quantity() {
    return quantity;
  }

  /** The relative error that the value may have. */
  double noise() {
    return InnerExperiments.of(inner, target);
  }

  /** The value at a point, which has a number for each variation. */
  Trial at(double[] point) {
    Result result = run(point, Optional.of(Set.of(target)));
    if (result.status() == Result.Status.FAILED) {
      return lacking(
          result.problems().stream()
              .filter(Problem::isError)
              .findFirst()
              .orElse(Problem.error("The run failed.")));
    }
    Optional<Result.Value> found =
        result.values().stream()
            .filter(value -> value.quantity().name().equals(target))
            .findFirst();
    if (found.isEmpty()) {
      return lacking(
          Problem.error(
              result.problems().stream()
                  .map(Problem::message)
                  .findFirst()
                  .orElse("Its result has no such value.")));
    }
    quantity = found.get().quantity();
    double number = found.get().number();
    return Double.isFinite(number)
        ? new Trial(number, Optional.empty())
        : lacking(Problem.error("%s is %s.".formatted(target, Numbers.brief(number))));
  }

  /** The inner result at a point, in full unless only some values are wanted. */
  Result run(double[] point, Optional<Set<String>> wanted) {
    Map<String, Double> varied = new HashMap<>();
    for (int i = 0; i < point.length; i++) {
      varied.put(job.variations().get(i).name(), point[i]);
    }
    int before = runs++;
    Progress counted =
        fraction ->
            progress.proceed(
                (before + fraction) / Math.max(expectedRuns, before + fraction + RUNS_AHEAD));
    Progress part = counted.with(progress.workers());
    if (!part.proceed(0)) {
      throw new Cancelled();
    }
    Result result =
        wanted
            .map(names -> inner.run(varied, names, part))
            .orElseGet(() -> inner.run(varied, part));
    if (result.status() == Result.Status.CANCELLED) {
      throw new Cancelled();
    }
    return result;
  }

  /** A point as a message gives it: "F = 1, L = 20". */
  String describe(double[] point) {
    return IntStream.range(0, point.length)
        .mapToObj(i -> job.variations().get(i).name() + " = " + Numbers.brief(point[i]))
        .collect(Collectors.joining(", "));
  }

  /** The error for a search in which no run gave the value, with the fault of one of them. */
  ModelException nowhere(double[] point, Problem fault) {
    return new ModelException(
        new Problem(
                Problem.Severity.ERROR,
                fault.location(),
                "The experiment '%s' gave no %s at any point that was tried. At %s: %s"
                    .formatted(inner.name(), target, describe(point), fault.message()))
            .orAt(job.variations().getFirst().location()));
  }

  private static Trial lacking(Problem fault) {
    return new Trial(Double.NaN, Optional.of(fault));
  }
}
