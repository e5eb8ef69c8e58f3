package org.instar.solvers;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Settings;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.core.result.Result;
import org.instar.core.result.Result.Status;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Snapshot;
import org.instar.core.simulation.Solver;
import org.instar.core.system.CompiledSystem;
import org.instar.solvers.shared.SolverSettings;

/** Single runs of one simulation, each after the one that it starts from. */
final class RealisationRunner {
  private final Job job;
  private final Optional<RealisationRunner> earlier;
  private ResultRecorder last;
  private Result repeated;

  RealisationRunner(Job job) {
    this.job = job;
    earlier = Optional.ofNullable(job.references().get("start")).map(RealisationRunner::new);
  }

  static Solver solver(Job job) {
    return job.catalog().solverOf(job.settings().solver().orElseThrow()).implementation();
  }

  /** Whether the seed matters to a job. */
  static boolean isRandom(Job job) {
    return solver(job).isStochastic()
        || job.model().events().stream()
            .flatMap(event -> event.assignments().stream())
            .anyMatch(assign -> draws(assign.value().value()))
        || job.references().values().stream().anyMatch(RealisationRunner::isRandom);
  }

  private static boolean draws(Expr expr) {
    return expr instanceof Expr.Draw || expr.children().stream().anyMatch(RealisationRunner::draws);
  }

  /** Runs the replicate with this number, counted from 0. */
  Result run(int replicate, Progress progress) {
    if (earlier.isEmpty()) {
      return run(replicate, job.model(), Optional.empty(), progress);
    }
    Result before =
        earlier.get().runIfNeeded(replicate, fraction -> progress.proceed(fraction / 2));
    if (before.status() != Status.DONE) {
      return withoutValues(
          before.status(), before.problems().stream().map(this::attributed).toList());
    }
    ResultRecorder.Ending ending = earlier.get().last.ending();
    Model model = job.model();
    for (Variable.Env env : model.all(Variable.Env.class)) {
      if (!job.assigned().contains(env.name())) {
        Expr value = new Expr.Constant(ending.environment().get(env.name()));
        model = model.with(env.name(), value, env.definition().location());
      }
    }
    Result result = run(replicate, model, Optional.of(ending.populations()), progress.part(0.5, 1));
    for (Problem warning : before.problems()) {
      result = result.with(attributed(warning));
    }
    return result;
  }

  static Result withoutValues(Status status, List<Problem> problems) {
    return new Result(status, List.of(), Map.of(), List.of(), List.of(), problems);
  }

  private Result runIfNeeded(int replicate, Progress progress) {
    if (repeated == null || isRandom(job)) {
      repeated = run(replicate, progress);
    }
    return repeated;
  }

  private Problem attributed(Problem problem) {
    return new Problem(
        problem.severity(),
        problem.location(),
        "In the experiment '%s', which this one starts from: %s"
            .formatted(job.settings().text("start", job.catalog()), problem.message()));
  }

  private Result run(
      int replicate, Model model, Optional<List<Snapshot>> start, Progress progress) {
    Settings settings = job.settings().copy();
    if (replicate > 0 || job.wanted().isPresent()) {
      new SolverSettings(settings, job.catalog()).set("snapshots", 0);
    }
    CompiledSystem system = job.compiler().compile(solver(job).adapt(model));
    last = new ResultRecorder(system, job.with(settings), progress);
    try {
      solver(job).solve(new Simulation(system, settings, last, seed(replicate), start));
    } catch (ModelException fault) {
      return last.failed(fault.problems());
    }
    for (Population population : model.populations()) {
      if (population.initials().isEmpty() && population.inflows().isEmpty()) {
        last.warn(
            Problem.warning(
                population.location(),
                "Nobody is ever in %s. Give it an 'initial' or an 'inflow' line."
                    .formatted(population.name())));
      }
    }
    return last.result();
  }

  /** Unrelated numbers for each seed, replicate and link in a chain of starts. */
  private long seed(int replicate) {
    long given = job.settings().has("seed") ? job.settings().whole("seed") : 1;
    return new SplittableRandom(new SplittableRandom(given << 32 | replicate).nextLong() + depth())
        .nextLong();
  }

  private int depth() {
    return earlier.map(start -> start.depth() + 1).orElse(0);
  }
}
