package org.instar.solvers.ebt;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.Settings;
import org.instar.core.model.Model;
import org.instar.core.simulation.Simulation;
import org.instar.core.simulation.Solver;
import org.instar.core.system.CompiledSystem;
import org.instar.solvers.shared.SolverSettings;
import org.instar.solvers.shared.SpreadingCheck;
import org.instar.solvers.stepping.TimeIntegrator;

/**
 * The Escalator Boxcar Train of de Roos (1988). The newborns of each interval become one cohort,
 * which then moves as an individual in their mean state.
 */
public final class EbtSolver implements Solver {
  /** By default a run has about so many intervals, and it is refused beyond the most. */
  private static final int WANTED_INTERVALS = 1000;

  private static final double MOST_INTERVALS = 1e7;

  /**
   * By default, each span of an initial density has this many times fewer cohorts than the one
   * before, or than there are intervals.
   */
  private static final int THINNING = 5;

  private static final int FEWEST_COHORTS = 4;

  /** The run that estimates the error has an interval so many times shorter. */
  private static final int REFINEMENT = 4;

  /** The tolerances between which the steps' error estimates hold. */
  private static final double FINEST = 1e-9;

  private static final double COARSEST = 1e-4;

  @Override
  public Optional<Problem> objection(Model model) {
    return SpreadingCheck.objection(model, "ebt");
  }

  @Override
  public void solve(Simulation simulation) {
    Settings settings = simulation.settings();
    CompiledSystem system = simulation.system();
    double interval = interval(settings);
    double intervals = settings.number("until") / interval;
    if (intervals > MOST_INTERVALS) {
      throw new ModelException(
          Messages.format(
              "This would make more than %s cohorts. Make 'interval' larger.", MOST_INTERVALS));
    }
    boolean structured = !system.populations().isEmpty();
    if (structured && !settings.isOn("estimate_error")) {
      simulation.warn(
          "The solver 'ebt' does not control the error of its cohorts, which comes from interval = %s. 'estimate_error = true' shows it.",
          interval);
    }
    double tolerance =
        structured
            ? Math.clamp(settings.number("tolerance"), FINEST, COARSEST)
            : settings.number("tolerance");
    IntUnaryOperator sides =
        spans ->
            settings.has("initial_cohorts")
                ? settings.whole("initial_cohorts")
                : (int) Math.max(FEWEST_COHORTS, Math.round(intervals / Math.pow(THINNING, spans)));
    new TimeIntegrator(simulation, tolerance)
        .run(
            (population, frame) -> {
              CohortTrain initial =
                  new InitialCohorts(population, tolerance).build(simulation, frame, sides);
              return new EbtTransport(system, population, initial, interval, tolerance);
            });
  }

  /** The given interval, or the 1, 2 or 5 times a power of ten nearest to the wanted one. */
  private static double interval(Settings settings) {
    if (settings.has("interval")) {
      return settings.number("interval");
    }
    double wanted = settings.number("until") / WANTED_INTERVALS;
    int exponent = (int) Math.floor(Math.log10(wanted));
    return IntStream.of(1, 2, 5, 10)
        .mapToObj(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent).doubleValue())
        .min(Comparator.comparingDouble(round -> Math.abs(Math.log(round / wanted))))
        .orElseThrow();
  }

  @Override
  public void refine(Settings settings, Catalog catalog) {
    SolverSettings finer = new SolverSettings(settings, catalog);
    finer.set("interval", interval(settings) / REFINEMENT);
    finer.tighten(COARSEST, REFINEMENT * REFINEMENT);
    if (settings.has("initial_cohorts")) {
      finer.multiply("initial_cohorts", REFINEMENT);
    }
  }
}
