package org.instar.solvers;

import org.instar.core.simulation.Simulation;
import java.util.List;
import java.util.Optional;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.Quantity;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Settings;
import org.instar.core.model.Population;
import org.instar.core.result.Result;
import org.instar.core.simulation.Solver;
import org.instar.core.system.CompiledSystem;

/** The analysis {@code simulate}: follows a model through time with one of the solvers. */
public final class Simulate implements Analysis {
  @Override
  public List<String> prepare(Job job) {
    Settings settings = job.settings();
    double until = settings.number("until");
    if (!settings.has("every")) {
      settings.set(
          settings.find("every").orElseThrow(), OutputTimes.roundInterval(until), job.catalog());
    }
    if (until / settings.number("every") > OutputTimes.MOST_ROWS) {
      throw new ModelException(
          "This would record more than %s rows. Make 'every' larger; it does not change the accuracy."
              .formatted(OutputTimes.MOST_ROWS));
    }
    requireSuitableSolver(job);
    return job.compiler().compile(job.model()).recorded().stream().map(Quantity::name).toList();
  }

  @Override
  public Result run(Job job, Progress progress) {
    CompiledSystem system = job.compiler().compile(chosenSolver(job).adapt(job.model()));
    Recording recording = new Recording(system, job, progress);
    for (Population population : job.model().populations()) {
      if (population.initials().isEmpty() && population.inflows().isEmpty()) {
        recording.warn(
            Problem.warning(
                population.location(),
                "Nobody is ever in %s. Give it an 'initial' or an 'inflow' line."
                    .formatted(population.name())));
      }
    }
    try {
      chosenSolver(job).solve(new Simulation(system, job.settings(), recording, job.settings().has("seed") ? job.settings().whole("seed") : 1, Optional.empty()));
    } catch (ModelException fault) {
      return recording.failed(fault.problems());
    }
    return recording.result();
  }

  private static Solver chosenSolver(Job job) {
    return job.catalog().solverOf(job.settings().solver().orElseThrow()).implementation();
  }

  private static void requireSuitableSolver(Job job) {
    Optional<Problem> objection = chosenSolver(job).objection(job.model());
    if (objection.isPresent()) {
      List<String> able =
          Catalog.names(
              job.catalog().solvers().stream()
                  .filter(solver -> solver.implementation().objection(job.model()).isEmpty())
                  .toList());
      String advice =
          able.isEmpty() ? "" : " The solver '%s' can do this model.".formatted(able.getFirst());
      throw new ModelException(
          new Problem(
              Problem.Severity.ERROR,
              objection.get().location(),
              objection.get().message() + advice));
    }
  }
}
