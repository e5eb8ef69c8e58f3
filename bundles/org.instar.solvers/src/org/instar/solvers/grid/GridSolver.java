package org.instar.solvers.grid;

import java.util.Optional;
import org.instar.core.Problem;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Settings;
import org.instar.core.model.Model;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Solver;
import org.instar.solvers.characteristics.CharacteristicsSolver;
import org.instar.solvers.shared.SolverSettings;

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

  /** The run that estimates the error multiplies the effort, and divides the tolerance, by this. */
  private static final int REFINEMENT = 8;

  /** The most that the settings allow. */
  private static final int MOST_CELLS = 100_000;

  @Override
  public Optional<Problem> objection(Model model) {
    String message = "The solver 'grid' cannot do more than %s i-states.".formatted(MOST_STATES);
    return model.populations().stream()
        .filter(population -> population.states().size() > MOST_STATES)
        .findFirst()
        .map(population -> Problem.error(population.location(), message));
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
      simulation.warn(
          "With 'cells' given, the error is not checked. Leave it out, or add 'estimate_error = true'.");
    } else {
      new GridRefinement(simulation)
          .reach(settings.number("tolerance"), WORK * settings.number("effort"));
    }
  }

  @Override
  public void refine(Settings settings, Catalog catalog) {
    SolverSettings finer = new SolverSettings(settings, catalog);
    if (settings.has("cells")) {
      finer.set("cells", Math.min(MOST_CELLS, 2 * settings.number("cells")));
    } else {
      finer.tighten(Double.POSITIVE_INFINITY, REFINEMENT);
      finer.multiply("effort", REFINEMENT);
    }
  }
}
