package org.instar.solvers.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.experiment.Messages;
import org.instar.core.simulation.Simulation;
import org.instar.core.system.CompiledPopulation;
import org.instar.solvers.stepping.TimeIntegrator;

/**
 * Refines until the estimated error meets the tolerance. The error has one part from the cells and
 * one from the steps. Each round halves whichever has the larger part, and the change shows what is
 * left of it.
 */
final class GridRefinement {
  /** The first run is so coarse that it costs next to nothing. */
  private static final int FIRST_CELLS = 8;

  private static final int FIRST_STEPS = 12;

  /** No model can afford so many doublings; this bounds those whose work does not grow. */
  private static final int MOST_ROUNDS = 24;

  /** Beyond this error, the user is not offered to accept the result. */
  private static final double UNUSABLE_ERROR = 0.1;

  /** The differences are taken to fall at least by this factor, which is an order of one half. */
  private static final double SLOWEST_FALL = 1.4;

  /** The differences that halving the cells, or the steps, has made. */
  private static final class Trend {
    private final List<ProbeRecorder.Difference> differences = new ArrayList<>();

    /** It takes two differences to see how fast they fall. */
    boolean isKnown() {
      return differences.size() > 1;
    }

    /**
     * The error left, if the differences go on falling as they have, and no faster than at second
     * order. A sudden fall may be chance, and is not believed.
     */
    double error(ToDoubleFunction<ProbeRecorder.Difference> size) {
      double last = differences.isEmpty() ? 1 : size.applyAsDouble(differences.getLast());
      double before = isKnown() ? size.applyAsDouble(differences.get(differences.size() - 2)) : 0;
      return before == 0
          ? last
          : Math.max(last, before / 8) / (Math.clamp(before / last, SLOWEST_FALL, 4) - 1);
    }

    double error() {
      return error(ProbeRecorder.Difference::size);
    }
  }

  private final Simulation simulation;
  private final Trend space = new Trend();
  private final Trend time = new Trend();

  GridRefinement(Simulation simulation) {
    this.simulation = simulation;
  }

  static void run(Simulation simulation, GridResolution resolution) {
    new TimeIntegrator(simulation, resolution.tolerance())
        .run((population, frame) -> new GridTransport(simulation, population, resolution, frame));
  }

  /** It starts no run that may be expected to take more than the allowed work. */
  void reach(double tolerance, double allowedWork) {
    GridResolution resolution =
        new GridResolution(FIRST_CELLS, FIRST_STEPS, simulation.recorder().end());
    int dimension =
        simulation.system().populations().stream()
            .mapToInt(CompiledPopulation::continuous)
            .max()
            .orElse(0);
    Optional<ProbeRecorder> coarser = Optional.empty();
    boolean failedBefore = false;
    boolean inSpace = false;
    for (int round = 0; ; round++) {
      ProbeRecorder probes = new ProbeRecorder(simulation, round);
      probes.restart();
      try {
        run(simulation.recordedBy(probes), resolution);
      } catch (ModelException fault) {
        // A coarse grid can go wrong where the model does not, so a fault counts when it comes
        // again on a finer one.
        if (failedBefore) {
          throw fault;
        }
        failedBefore = true;
        coarser = Optional.empty();
        resolution = resolution.doubled(true).doubled(false).doubled(false);
        continue;
      }
      if (!probes.isComplete()) {
        return;
      }
      if (coarser.isPresent()) {
        (inSpace ? space : time).differences.add(probes.differenceFrom(coarser.get()));
      }
      boolean known = space.isKnown() && time.isKnown();
      if (known && space.error() + time.error() <= tolerance) {
        return;
      }
      inSpace =
          known ? space.error() > time.error() : space.differences.size() < time.differences.size();
      boolean estimated = !space.differences.isEmpty() && !time.differences.isEmpty();
      if (estimated
          && (round >= MOST_ROUNDS
              || resolution.work() * Math.pow(2, inSpace ? Math.max(1, dimension) : 1)
                  > allowedWork)) {
        probes.warn(shortfall(tolerance, resolution));
        return;
      }
      coarser = Optional.of(probes);
      resolution = resolution.doubled(inSpace);
    }
  }

  private Problem shortfall(double tolerance, GridResolution resolution) {
    double atEnd =
        space.error(ProbeRecorder.Difference::atEnd) + time.error(ProbeRecorder.Difference::atEnd);
    double inSeries = space.error() + time.error();
    return Problem.warning(
        Messages.format(
            "The grid could not confirm the tolerance of %s. With %s cells, the relative error is about %s in the final values, and up to %s in the series of '%s'. %s",
            tolerance,
            resolution.cells(),
            Numbers.rounded(Math.min(1, atEnd), 1),
            Numbers.rounded(Math.min(1, inSeries), 1),
            (space.error() > time.error() ? space : time).differences.getLast().name(),
            Math.max(atEnd, inSeries) < UNUSABLE_ERROR
                ? "Raise 'tolerance' to accept that, or raise 'effort' to go on refining."
                : "Do not use these numbers: raise 'effort' to go on refining, or simulate a shorter time."));
  }
}
