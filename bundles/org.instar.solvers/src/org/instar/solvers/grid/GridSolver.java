package org.instar.solvers.grid;

import java.util.Optional;
import org.instar.core.Problem;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Settings;
import org.instar.core.model.Model;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Solver;
import org.instar.solvers.characteristics.CharacteristicsSolver;

/**
 * Finite volumes that hold the number, the mean and the covariance in each cell, moved along the
 * characteristics and remapped. It doubles the cells and the steps until its runs agree.
 */
public final class GridSolver implements Solver {
  /** The cells multiply with each i-state, and more than this cannot be afforded. */
  private static final int MOST_STATES = 3;

  /** The steps for each turnover, and each of a fixed number of cells. */
  private static final int STEPS_PER_CELL = 3;

  /** The work that one run may be expected to take, at an effort of 1. */
  private static final double WORK = 4e6;

  /** The least tolerance and the most cells that the settings allow. */
  private static final double LEAST_SETTING = 1e-12;

  /**
   * The run that estimates the error has so many times the effort, and that much less tolerance.
   */
  private static final int REFINEMENT = 8;

  private static final int MOST_CELLS = 100_000;

  @Override
  public Optional<Problem> objection(Model model) {
    return model.populations().stream()
        .filter(population -> population.states().size() > MOST_STATES)
        .findFirst()
        .map(
            population ->
                Problem.error(
                    population.location(),
                    "The solver 'grid' cannot do more than %s i-states.".formatted(MOST_STATES)));
  }

  @Override
  public void solve(Simulation simulation) {
    Settings settings = simulation.settings();
    if (simulation.system().populations().isEmpty()) {
      new CharacteristicsSolver().solve(simulation);
    } else if (settings.has("cells")) {
      int cells = settings.whole("cells");
      GridRefinement.run(
          simulation,
          new GridResolution(cells, STEPS_PER_CELL * cells, simulation.recorder().end()));
      String message =
          "With 'cells' given, the error is not checked. Leave it out, or add 'estimate_error = true'.";
      simulation.recorder().warn(Problem.warning(message));
    } else {
      new GridRefinement(simulation)
          .reach(settings.number("tolerance"), WORK * settings.number("effort"));
    }
  }

  @Override
  public void refine(Settings settings, Catalog catalog) {
    if (settings.has("cells")) {
      settings.set(
          settings.find("cells").orElseThrow(),
          Math.min(MOST_CELLS, 2 * settings.number("cells")),
          catalog);
    } else {
      settings.set(
          settings.find("tolerance").orElseThrow(),
          Math.max(LEAST_SETTING, settings.number("tolerance") / REFINEMENT),
          catalog);
      settings.set(
          settings.find("effort").orElseThrow(), REFINEMENT * settings.number("effort"), catalog);
    }
  }
}
