package org.instar.solvers.ebt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Effect;
import org.instar.solvers.paths.CharacteristicIntegrator;
import org.instar.solvers.paths.IndividualEvents;
import org.instar.solvers.paths.StateScales;
import org.instar.solvers.paths.StepDrivers;
import org.instar.solvers.stepping.PopulationChecker;
import org.instar.solvers.stepping.ThresholdDetector;
import org.instar.solvers.stepping.TimeStep;
import org.instar.solvers.stepping.Transport;

/**
 * A population as an Escalator Boxcar Train, whose boundary cohorts close at each multiple of an
 * interval.
 */
final class EbtTransport implements Transport {
  /** Times closer than this share of the interval are the same moment. */
  private static final double SAME_TIME = 1e-7;

  private static final int MOST_STEPS_IN_INTERVAL = 64;

  private final CompiledSystem system;
  private final CompiledPopulation population;
  private final double interval;
  private final double tolerance;
  private final PopulationChecker inspector;
  private final IndividualEvents outcomes;
  private final StateScales scales;
  private final CharacteristicIntegrator follower;
  private final CohortStepper stride;
  private final Tally tally;
  private CohortTrain present;
  private List<ThresholdDetector> watches;
  private EbtStep journey;
  private CohortTrain arrived;
  private long closings;
  private double smoothStep = Double.POSITIVE_INFINITY;

  EbtTransport(
      CompiledSystem system,
      CompiledPopulation population,
      CohortTrain initial,
      double interval,
      double tolerance) {
    this.system = system;
    this.population = population;
    this.interval = interval;
    this.tolerance = tolerance;
    inspector = new PopulationChecker(system, population, tolerance);
    outcomes = new IndividualEvents(system, population);
    scales = new StateScales(population.states().length);
    follower = new CharacteristicIntegrator(system, population, scales, tolerance);
    stride = new CohortStepper(population, scales, tolerance);
    tally = new Tally(population);
    replace(initial);
  }

  private void replace(CohortTrain train) {
    present = train;
    List<ThresholdDetector> all = new ArrayList<>();
    for (EbtCohort cohort : train.all()) {
      scales.see(cohort.state());
      if (cohort.isWatched()) {
        all.addAll(cohort.watches());
      }
    }
    watches = all;
  }

  @Override
  public void census(double[] frame) {
    double[] sums = tally.zero();
    for (EbtCohort cohort : present.all()) {
      tally.add(cohort, 0, frame, sums);
    }
    tally.write(sums, frame);
  }

  @Override
  public void sweep(TimeStep step) {
    inspector.requireDefinedBirths(step, present::forEachPoint);
    StepDrivers drivers = new StepDrivers(system, population, step);
    List<BoundaryEquations> flows =
        IntStream.range(0, population.sources().size())
            .mapToObj(
                i ->
                    new BoundaryEquations(
                        population,
                        i,
                        present.boundaries().get(i),
                        drivers,
                        inspector,
                        outcomes,
                        tolerance))
            .toList();
    journey = new EbtStep(present, drivers, tally, stride, follower, flows);
    for (int node = 1; node <= TimeStep.STAGES; node++) {
      journey.count(node);
    }
  }

  @Override
  public void recount(TimeStep step, int node) {
    journey.recount(node);
  }

  @Override
  public List<ThresholdDetector> watches() {
    return watches;
  }

  @Override
  public double longestStep(double[] frame) {
    double rest = (closings + 1) * interval - frame[system.time()];
    return rest / Math.max(1, Math.ceil(rest / smoothStep));
  }

  @Override
  public void audit(TimeStep step, double share) {
    if (step.start() == 0) {
      inspector.audit(step.frame(0), present::forEachPoint);
    }
    if (share > 0) {
      arrived = journey.to(share);
    }
    if (share == 1) {
      inspector.audit(step.frame(TimeStep.STAGES), arrived::forEachPoint);
    }
  }

  @Override
  public Snapshot snapshot(TimeStep step, double share) {
    return share == 0 ? present : journey.to(share);
  }

  @Override
  public Snapshot snapshot() {
    return present;
  }

  @Override
  public void advance(TimeStep step, double share) {
    // For a moment like exp(λt), the second difference is (λh)² / 4, and Simpson's error (λh)⁴ /
    // 2880.
    double allowed = Math.sqrt(2880 * tolerance) / 4;
    smoothStep =
        Math.max(
            interval / MOST_STEPS_IN_INTERVAL,
            step.length() * Math.sqrt(allowed / journey.curvature()));
    boolean closes = step.time(share) >= (closings + 1 - SAME_TIME) * interval;
    closings += closes ? 1 : 0;
    replace(closes ? arrived.closed() : arrived);
  }

  @Override
  public void pulse(Effect effect, double[] frame) {
    double[] totals = effect.totals().evaluate(frame);
    double[] outcome = effect.outcome().evaluate(frame);
    CohortTrain closed = present.closed();
    List<EbtCohort> cohorts = new ArrayList<>();
    for (EbtCohort cohort : closed.cohorts()) {
      double[] state = cohort.state().clone();
      if (outcomes.trigger(effect, state, frame) != 0) {
        outcomes.apply(effect, state, frame, IndividualEvents.NO_OFFSPRING);
      }
      cohorts.add(cohort.movedTo(state));
    }
    int components = population.states().length;
    for (int litter = 0; litter < totals.length; litter++) {
      int first = (litter + 1) * (components + 1);
      double[] state =
          Arrays.copyOf(Arrays.copyOfRange(outcome, first, first + components), components + 1);
      cohorts.add(EbtCohort.point(state, totals[litter], population, tolerance));
    }
    cohorts.removeIf(cohort -> cohort.number() <= 0);
    replace(new CohortTrain(cohorts, closed.boundaries()));
  }

  /** A boundary cohort to which an event is due closes early. */
  @Override
  public boolean react(double[] frame) {
    boolean early =
        present.boundaries().stream()
            .flatMap(boundary -> boundary.asCohort().stream())
            .anyMatch(cohort -> reacted(cohort, frame).isPresent());
    CohortTrain train = early ? present.closed() : present;
    boolean changed = early;
    List<EbtCohort> cohorts = new ArrayList<>();
    for (EbtCohort cohort : train.cohorts()) {
      Optional<EbtCohort> after = reacted(cohort, frame);
      changed |= after.isPresent();
      cohorts.add(after.orElse(cohort));
    }
    if (changed) {
      cohorts.removeIf(cohort -> cohort.number() <= 0);
      replace(new CohortTrain(cohorts, train.boundaries()));
    }
    return changed;
  }

  /**
   * A cohort after its due events, if they change it. A watched one meets only one, as its watches
   * must settle again.
   */
  private Optional<EbtCohort> reacted(EbtCohort cohort, double[] frame) {
    double[] state = cohort.state().clone();
    if (cohort.isWatched()) {
      cohort.watches().forEach(watch -> watch.lock(frame));
      outcomes
          .due(state, frame)
          .ifPresent(reflex -> outcomes.apply(reflex, state, frame, IndividualEvents.NO_OFFSPRING));
    } else {
      outcomes.react(state, frame, 0, IndividualEvents.NO_OFFSPRING);
    }
    return Arrays.equals(state, cohort.state())
        ? Optional.empty()
        : Optional.of(cohort.movedTo(state));
  }
}
