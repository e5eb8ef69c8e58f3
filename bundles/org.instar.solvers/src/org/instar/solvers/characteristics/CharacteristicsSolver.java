package org.instar.solvers.characteristics;

import java.util.Optional;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.experiment.Settings;
import org.instar.core.model.Model;
import org.instar.core.simulation.Recorder;
import org.instar.core.simulation.Solver;
import org.instar.core.system.CompiledSystem;
import org.instar.solvers.stepping.Integration;

/**
 * The default solver. It follows individuals along their characteristics, and holds the population
 * as polynomial pieces that are cut, halved and joined to keep the error within the tolerance.
 */
public final class CharacteristicsSolver implements Solver {
  private static final double FINEST = 1e-10;

  /** Beyond this the error estimates no longer hold, and little time would be saved. */
  private static final double COARSEST = 1e-4;

  @Override
  public Optional<Problem> objection(Model model) {
    return model.populations().stream()
        .flatMap(population -> population.initials().stream())
        .filter(initial -> initial.spans().size() > 1)
        .findFirst()
        .map(
            initial ->
                Problem.error(
                    initial.amount().location(),
                    "An initial density can span only one i-state. Fix the others with 'at'."));
  }

  @Override
  public void solve(CompiledSystem system, Settings settings, Recorder recorder) {
    double asked = settings.number("tolerance");
    double tolerance = system.populations().isEmpty() ? asked : Math.clamp(asked, FINEST, COARSEST);
    if (tolerance > asked) {
      recorder.warn(
          Problem.warning(
              "Rounding errors let a population be followed to a tolerance of %s at best, so that was used."
                  .formatted(Numbers.brief(FINEST))));
    }
    new Integration(
            system,
            tolerance,
            recorder,
            (population, frame) -> new PieceTransport(system, population, tolerance, frame))
        .run();
  }
}
