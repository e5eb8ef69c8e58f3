package org.instar.analysis.nested;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.Quantity;
import org.instar.core.experiment.InnerExperiment;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.result.Result;
import org.instar.core.result.Result.Value;

/** One value of a job's inner experiment, as a function of the varied names. */
final class Objective {
  /** Progress always allows for so many more runs, as their number is not known. */
  private static final int RUNS_AHEAD = 15;

  /** One run. Its value is NaN exactly if it has a fault. */
  record Trial(double value, Optional<Problem> fault) {}

  private final Job job;
  private final InnerExperiment inner;
  private final Progress progress;
  private final int expectedRuns;
  private final double noise;
  private Quantity quantity;
  private int runs;

  Objective(Job job, String target, int expectedRuns, Progress progress) {
    this.job = job;
    this.expectedRuns = expectedRuns;
    this.progress = progress;
    inner = job.inner().orElseThrow();
    noise = InnerExperiments.noise(inner, target);
    quantity = Quantity.named(target);
  }

  Job job() {
    return job;
  }

  /** The value that is sought, as the inner experiment describes it. */
  Quantity quantity() {
    return quantity;
  }

  String name() {
    return quantity.name();
  }

  /** The relative error that the value may have. */
  double noise() {
    return noise;
  }

  /** The relative precision that a search aims at. */
  double precision() {
    return Math.max(noise / InnerExperiments.SMOOTHNESS, job.settings().number("tolerance"));
  }

  /** The relative difference below which an answer takes two values as the same. */
  double accuracy() {
    return Math.max(noise, precision());
  }

  /** The value at a point, which has a number for each variation. */
  Trial at(double[] point) {
    try {
      Result result = InnerExperiments.completed(run(point, Optional.of(Set.of(name()))));
      for (Value value : result.values()) {
        if (value.quantity().name().equals(name())) {
          quantity = value.quantity();
          return Double.isFinite(value.number())
              ? new Trial(value.number(), Optional.empty())
              : failed(Problem.error(Messages.format("%s is %s.", name(), value.number())));
        }
      }
      Optional<String> reason = result.problems().stream().map(Problem::message).findFirst();
      return failed(Problem.error(reason.orElse("Its result has no such value.")));
    } catch (ModelException e) {
      return failed(e.problems().getFirst());
    }
  }

  /** The inner result at a point, in full unless only some values are wanted. */
  Result run(double[] point, Optional<Set<String>> wanted) {
    Map<String, Double> varied = InnerExperiments.assign(job.variations(), i -> point[i]);
    int before = runs++;
    Progress counted =
        fraction ->
            progress.proceed(
                (before + fraction) / Math.max(expectedRuns, before + fraction + RUNS_AHEAD));
    Progress part = counted.with(progress.workers());
    if (!part.proceed(0)) {
      throw new CancellationException();
    }
    return wanted.isPresent() ? inner.run(varied, wanted.get(), part) : inner.run(varied, part);
  }

  String describe(double[] point) {
    return InnerExperiments.describe(InnerExperiments.assign(job.variations(), i -> point[i]));
  }

  /** The error for a search in which no run gave the value, with the fault of one of them. */
  ModelException nowhere(double[] point, Trial trial) {
    Problem fault = trial.fault.orElseThrow().orAt(job.variations().getFirst().location());
    return InnerExperiments.errorFrom(
        fault,
        "The experiment '%s' gave no %s at any point that was tried. At %s: %s",
        inner.name(),
        name(),
        describe(point),
        fault.message());
  }

  private static Trial failed(Problem fault) {
    return new Trial(Double.NaN, Optional.of(fault));
  }
}
