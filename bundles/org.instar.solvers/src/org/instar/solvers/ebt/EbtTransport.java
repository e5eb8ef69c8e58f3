package org.instar.solvers.ebt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.instar.core.simulation.Snapshot;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Effect;
import org.instar.solvers.paths.BirthFlux;
import org.instar.solvers.paths.CharacteristicIntegrator;
import org.instar.solvers.paths.IndividualEvents;
import org.instar.solvers.paths.StateScales;
import org.instar.solvers.paths.StepDrivers;
import org.instar.solvers.stepping.MomentSums;
import org.instar.solvers.stepping.PopulationChecker;
import org.instar.solvers.stepping.ThresholdDetector;
import org.instar.solvers.stepping.TimeStep;
import org.instar.solvers.stepping.Transport;

/** An Escalator Boxcar Train, whose boundary cohorts close at each multiple of an interval. */
final class EbtTransport implements Transport {
  /** Times closer than this share of the interval are the same moment. */
  private static final double SAME_TIME = 1e-7;

  /** More steps would gain nothing, as the cohorts' own error is then the larger. */
  private static final int MOST_STEPS_IN_INTERVAL = 64;

  private final CompiledSystem system;
  private final CompiledPopulation population;
  private final double interval;
  private final double tolerance;
  private final PopulationChecker checker;
  private final IndividualEvents events;
  private final StateScales scales;
  private final CharacteristicIntegrator integrator;
  private final CohortStepper stepper;
  private final MomentSums moments;
  private CohortTrain present;
  private List<ThresholdDetector> detectors;
  private EbtStep lastSweep;
  private CohortTrain arrived;
  private long closedIntervals;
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
    checker = new PopulationChecker(system, population, tolerance);
    events = new IndividualEvents(system, population);
    scales = new StateScales(population.states().length);
    integrator = new CharacteristicIntegrator(system, population, scales, tolerance);
    stepper = new CohortStepper(population, scales, tolerance);
    moments = new MomentSums(population);
    replace(initial);
  }

  private void replace(CohortTrain train) {
    present = train;
    List<ThresholdDetector> all = new ArrayList<>();
    for (EbtCohort cohort : train.all()) {
      scales.include(cohort.state());
      if (cohort.isPoint()) {
        all.addAll(cohort.detectors());
      }
    }
    detectors = all;
  }

  @Override
  public void census(double[] frame) {
    double[] sums = moments.zero();
    for (EbtCohort cohort : present.all()) {
      cohort.addTo(sums, moments, 0, frame);
    }
    moments.write(sums, frame);
  }

  @Override
  public void sweep(TimeStep step) {
    checker.requireDefinedBirths(step, present::forEachPoint);
    StepDrivers drivers = new StepDrivers(system, population, step);
    List<BoundaryEquations> equations = new ArrayList<>();
    for (BirthFlux births : drivers.births()) {
      BoundaryCohort start = present.boundaries().get(equations.size());
      equations.add(new BoundaryEquations(births, start, drivers, checker, events, tolerance));
    }
    lastSweep = new EbtStep(present, drivers, moments, stepper, integrator, equations);
    for (int node = 1; node <= TimeStep.STAGES; node++) {
      lastSweep.count(node);
    }
  }

  @Override
  public void recount(TimeStep step, int node) {
    lastSweep.recount(node);
  }

  @Override
  public List<ThresholdDetector> detectors() {
    return detectors;
  }

  @Override
  public double longestStep(double[] frame) {
    double rest = (closedIntervals + 1) * interval - frame[system.time()];
    return rest / Math.max(1, Math.ceil(rest / smoothStep));
  }

  @Override
  public void audit(TimeStep step, double share) {
    if (step.start() == 0) {
      checker.audit(step.frame(0), present::forEachPoint);
    }
    if (share > 0) {
      arrived = lastSweep.to(share);
    }
    if (share == 1) {
      checker.audit(step.frame(TimeStep.STAGES), arrived::forEachPoint);
    }
  }

  @Override
  public Snapshot snapshot(TimeStep step, double share) {
    return share == 0 ? present : lastSweep.to(share);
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
            step.length() * Math.sqrt(allowed / lastSweep.curvature()));
    boolean closes = step.time(share) >= (closedIntervals + 1 - SAME_TIME) * interval;
    closedIntervals += closes ? 1 : 0;
    replace(closes ? arrived.closed() : arrived);
  }

  @Override
  public void pulse(Effect effect, double[] frame) {
    CohortTrain closed = present.closed();
    List<EbtCohort> cohorts = new ArrayList<>();
    for (EbtCohort cohort : closed.cohorts()) {
      double[] state = cohort.state().clone();
      events.pulse(effect, state, frame, IndividualEvents.NO_OFFSPRING);
      cohorts.add(cohort.movedTo(state));
    }
    events.forEachLitter(
        effect,
        frame,
        (state, number) -> cohorts.add(EbtCohort.point(state, number, population, tolerance)));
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

  /** A cohort after its due events, if they change it. */
  private Optional<EbtCohort> reacted(EbtCohort cohort, double[] frame) {
    double[] state = cohort.state().clone();
    if (cohort.isPoint()) {
      events.reactOnce(cohort.detectors(), state, frame);
    } else {
      events.react(state, frame, 0, IndividualEvents.NO_OFFSPRING);
    }
    return Arrays.equals(state, cohort.state())
        ? Optional.empty()
        : Optional.of(cohort.movedTo(state));
  }
}
