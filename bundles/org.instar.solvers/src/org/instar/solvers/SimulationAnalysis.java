package org.instar.solvers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.Quantity;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Batch;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Settings;
import org.instar.core.result.Result;
import org.instar.core.result.Result.Status;
import org.instar.core.result.Result.Value;

/** The analysis {@code simulate}: follows a model through time with one of the solvers. */
public final class SimulationAnalysis implements Analysis {
  /** The replicates' series are all kept, and more numbers than this would fill any usual heap. */
  private static final long MOST_NUMBERS = 100_000_000;

  /** The share of the progress for a run that a finer one follows. */
  private static final double FIRST_RUN = 0.2;

  @Override
  public List<String> prepare(Job job) {
    Settings settings = job.settings();
    double until = settings.number("until");
    job.fillIn("every", OutputTimes.roundInterval(until));
    double rows = until / settings.number("every");
    if (rows > OutputTimes.MOST_ROWS) {
      throw new ModelException(
          "This would record more than %s rows. Make 'every' larger; it does not change the accuracy."
              .formatted(OutputTimes.MOST_ROWS));
    }
    MemoryCheck.forEnvironment(job.model());
    requireSuitableSolver(job);
    if (job.references().values().stream()
        .anyMatch(start -> start.settings().instance().eClass() != settings.instance().eClass())) {
      throw new ModelException("'start' must name an experiment of the kind simulate.");
    }
    if (RealisationRunner.isRandom(job)) {
      job.fillIn("seed", 1);
    }
    List<String> names =
        job.compiler().compile(RealisationRunner.solver(job).adapt(job.model())).recorded().stream()
            .map(Quantity::name)
            .toList();
    if (rows * names.size() * replicates(job) > MOST_NUMBERS) {
      throw new ModelException(
          "This would keep more than %s numbers. Make 'every' larger, or ask for fewer replicates."
              .formatted(MOST_NUMBERS));
    }
    MemoryCheck.forSeries(rows, names.size(), replicates(job));
    return replicates(job) > 1 ? EnsembleSummary.names(names) : names;
  }

  @Override
  public Optional<Batch> batch(Job job) {
    return replicates(job) > 1 ? Optional.of(replicated(job).batch()) : Optional.empty();
  }

  @Override
  public Result run(Job job, Progress progress) {
    return replicates(job) > 1 ? runReplicates(job, progress) : runOnce(job, progress);
  }

  private static Result runOnce(Job job, Progress progress) {
    if (!job.settings().isOn("estimate_error")) {
      return new RealisationRunner(job).run(0, progress);
    }
    Result first = new RealisationRunner(job).run(0, progress.part(0, FIRST_RUN));
    Progress rest = fraction -> progress.proceed(FIRST_RUN + (1 - FIRST_RUN) * fraction);
    return first.status() == Status.DONE
        ? withErrors(first, new RealisationRunner(refined(job)).run(0, rest))
        : first;
  }

  private static int replicates(Job job) {
    return job.settings().has("replicates") ? job.settings().whole("replicates") : 1;
  }

  private static ReplicateBatch replicated(Job job) {
    return new ReplicateBatch(
        job.settings().isOn("estimate_error")
            ? List.of(job, refined(job).withWanted(Set.of()))
            : List.of(job),
        replicates(job));
  }

  private static Result runReplicates(Job job, Progress progress) {
    List<Result> results = replicated(job).run(progress);
    if (results.size() == 1 || results.getFirst().status() != Status.DONE) {
      return results.getFirst();
    }
    return withErrors(results.getFirst(), results.getLast())
        .with(
            Problem.warning(
                "The estimated errors are the solver's. A mean of replicates also has a sampling error, which is its .sd over %s."
                    .formatted(Numbers.rounded(Math.sqrt(replicates(job)), 3))));
  }

  /** The job and those that it starts from, each with its solver's finer settings. */
  private static Job refined(Job job) {
    Settings finer = job.settings().copy();
    RealisationRunner.solver(job).refine(finer, job.catalog());
    Map<String, Job> references = new HashMap<>(job.references());
    references.replaceAll((setting, start) -> refined(start));
    return job.with(finer).withReferences(references);
  }

  private static Result withErrors(Result first, Result finer) {
    if (finer.status() != Status.DONE) {
      String reason =
          finer.problems().stream()
              .filter(Problem::isError)
              .findFirst()
              .map(problem -> "failed: " + problem.message())
              .orElse("was cancelled.");
      return first.with(
          Problem.warning("The error could not be estimated, as the finer run " + reason));
    }
    List<Value> values = new ArrayList<>();
    for (Value value : first.values()) {
      double error = Math.abs(value.number() - finer.values().get(values.size()).number());
      values.add(new Value(value.quantity(), value.number(), OptionalDouble.of(error)));
    }
    return new Result(
        first.status(), values, first.valuesAt(), first.tables(), first.charts(), first.problems());
  }

  private static void requireSuitableSolver(Job job) {
    Optional<Problem> objection = RealisationRunner.solver(job).objection(job.model());
    if (objection.isPresent()) {
      String advice =
          job.catalog().solvers().stream()
              .filter(solver -> solver.implementation().objection(job.model()).isEmpty())
              .findFirst()
              .map(able -> " The solver '%s' can do this model.".formatted(able.name()))
              .orElse("");
      String message = objection.get().message() + advice;
      throw new ModelException(
          new Problem(Problem.Severity.ERROR, objection.get().location(), message));
    }
  }
}
