package org.instar.solvers.characteristics;

import java.util.Optional;
import org.instar.core.Problem;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Settings;
import org.instar.core.model.Model;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Solver;
import org.instar.solvers.shared.SolverSettings;
import org.instar.solvers.shared.SpreadingCheck;
import org.instar.solvers.stepping.TimeIntegrator;

/**
 * The default solver. It follows individuals along their characteristics, and holds the population
 * as polynomial pieces that are cut, halved and joined to keep the error within the tolerance.
 */
public final class CharacteristicsSolver implements Solver {
  /** Below this, rounding errors in the pieces keep the error estimates from falling. */
  private static final double FINEST = 1e-10;

  /** Beyond this the error estimates no longer hold, and little time would be saved. */
  private static final double COARSEST = 1e-4;

  /** The run that estimates the error has a tolerance so many times smaller. */
  private static final int REFINEMENT = 30;

  @Override
  public Optional<Problem> objection(Model model) {
    String message = "The solver 'characteristics' cannot do a density over several i-states.";
    Optional<Problem> density =
        model.populations().stream()
            .flatMap(population -> population.initials().stream())
            .filter(initial -> initial.spans().size() > 1)
            .findFirst()
            .map(initial -> Problem.error(initial.amount().location(), message));
    return SpreadingCheck.objection(model, "characteristics").or(() -> density);
  }

  @Override
  public void solve(Simulation simulation) {
    double asked = simulation.settings().number("tolerance");
    double tolerance =
        simulation.system().populations().isEmpty() ? asked : Math.clamp(asked, FINEST, COARSEST);
    if (tolerance > asked) {
      simulation.warn(
          "Rounding errors let a population be followed to a tolerance of %s at best, so that was used.",
          FINEST);
    }
    new TimeIntegrator(simulation, tolerance)
        .run((population, frame) -> new PieceTransport(simulation, population, tolerance, frame));
  }

  @Override
  public void refine(Settings settings, Catalog catalog) {
    new SolverSettings(settings, catalog).tighten(COARSEST, REFINEMENT);
  }
}
