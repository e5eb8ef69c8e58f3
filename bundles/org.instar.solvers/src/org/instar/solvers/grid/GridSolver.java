package org.instar.solvers.grid;

import org.instar.core.experiment.Catalog;
import org.instar.solvers.characteristics.CharacteristicsSolver;
import org.instar.solvers.stepping.Integration;
import org.instar.core.model.Model;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import java.util.Optional;
import org.instar.core.Problem;
import org.instar.core.experiment.Settings;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Solver;
/**
 * Finite volumes that hold the number, the mean and the covariance in each cell, moved along the
 * characteristics and remapped. It doubles the cells and the steps until two runs agree.
 */
public final class GridSolver implements Solver {
  private static final int MOST_STATES = 3;
  private static final int FIRST_CELLS = 8;
  private static final int LEAST_ROUNDS = 3;

  /** The work that one run may be expected to take, at an effort of 1. */
  private static final double WORK = 2e7;

  @Override
  public Optional<Problem> objection(Model model) {
    return model.populations().stream()
        .filter(population -> population.states().size() > MOST_STATES)
        .findFirst()
        .map(population -> Problem.error(population.location(), "The solver 'grid' cannot do more than %s i-states.".formatted(MOST_STATES)));
  }

  @Override
  public void solve(Simulation simulation) {
    Settings settings = simulation.settings();
    if (simulation.system().populations().isEmpty()) {
      new CharacteristicsSolver().solve(simulation);
    } else if (settings.has("cells")) {
      run(simulation, new Level(settings.whole("cells"), simulation.recorder().end()));
      simulation.recorder().warn(Problem.warning("With 'cells' given, the error is not checked. Leave it out, or add 'estimate_error = true'."));
    } else {
      converge(simulation, settings.number("tolerance"), WORK * settings.number("effort"));
    }
  }

  private static void run(Simulation simulation, Level level) {
    new Integration(simulation, level.tolerance(), (population, frame) -> new GridTransport(simulation, population, level, frame)).run();
  }

  private static void converge(Simulation simulation, double tolerance, double allowedWork) {
    Optional<Probes> coarser = Optional.empty();
    double lastDifference = Double.NaN;
    double lastWork = Double.NaN;
    boolean failedBefore = false;
    for (int round = 0; ; round++) {
      Level level = new Level(FIRST_CELLS << round, simulation.recorder().end());
      Probes probes = new Probes(simulation, round);
      probes.restart();
      try {
        run(simulation.recordedBy(probes), level);
      } catch (ModelException fault) {
        // A coarse grid can go wrong where the model does not, so a fault counts when it comes again.
        if (failedBefore) {
          throw fault;
        }
        failedBefore = true;
        coarser = Optional.empty();
        lastDifference = Double.NaN;
        continue;
      }
      if (!probes.isComplete()) {
        return;
      }
      failedBefore = false;
      if (coarser.isPresent()) {
        Probes.Difference difference = probes.differenceFrom(coarser.get());
        double error = error(difference.size(), lastDifference);
        if (error <= tolerance && round + 1 >= LEAST_ROUNDS) {
          return;
        }
        if (level.work() * Math.max(2, level.work() / lastWork) > allowedWork && (error > tolerance || round + 1 >= LEAST_ROUNDS)) {
          probes.warn(shortfall(error, tolerance, difference.name(), level));
          return;
        }
        lastDifference = difference.size();
      }
      coarser = Optional.of(probes);
      lastWork = level.work();
    }
  }

  /**
   * The error left after a difference between two runs, if the differences go on falling as they
   * have, and no faster than at second order. A sudden fall may be chance, and is not believed.
   */
  private static double error(double difference, double before) {
    if (Double.isNaN(before) || difference == 0 && before == 0) {
      return difference;
    }
    return Math.max(difference, before / 8) / (Math.clamp(before / difference, 1.3, 4) - 1);
  }

  private static Problem shortfall(double error, double tolerance, String name, Level level) {
    return Problem.warning(
        "The grid could not meet the tolerance of %s. With %s cells, the relative error of '%s' is about %s. Raise 'tolerance' to accept that, or raise 'effort' to go on refining."
            .formatted(Numbers.brief(tolerance), level.cells(), name, Numbers.rounded(Math.min(1, error), 1)));
  }

  @Override
  public void refine(Settings settings, Catalog catalog) {
    if (settings.has("cells")) {
      settings.set(settings.find("cells").orElseThrow(), Math.min(100_000, 2 * settings.number("cells")), catalog);
    } else {
      settings.set(settings.find("tolerance").orElseThrow(), Math.max(1e-12, settings.number("tolerance") / 8), catalog);
      settings.set(settings.find("effort").orElseThrow(), 8 * settings.number("effort"), catalog);
    }
  }
}
