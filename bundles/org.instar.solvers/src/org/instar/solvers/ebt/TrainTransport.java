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
import org.instar.solvers.paths.Drivers;
import org.instar.solvers.paths.Follower;
import org.instar.solvers.paths.Outcomes;
import org.instar.solvers.paths.StateScales;
import org.instar.solvers.stepping.Inspector;
import org.instar.solvers.stepping.Step;
import org.instar.solvers.stepping.Transport;
import org.instar.solvers.stepping.Watch;

/**
 * A population as an Escalator Boxcar Train, whose boundary cohorts close at each multiple of an
 * interval.
 */
final class TrainTransport implements Transport {
  /** Times closer than this share of the interval are the same moment. */
  private static final double SAME_TIME = 1e-7;

  private static final int MOST_STEPS_IN_INTERVAL = 64;

  private final CompiledSystem system;
  private final CompiledPopulation population;
  private final double interval;
  private final double tolerance;
  private final Inspector inspector;
  private final Outcomes outcomes;
  private final StateScales scales;
  private final Follower follower;
  private final Stride stride;
  private final Tally tally;
  private Train present;
  private List<Watch> watches;
  private Journey journey;
  private Train arrived;
  private long closings;
  private double smoothStep = Double.POSITIVE_INFINITY;

  TrainTransport(
      CompiledSystem system,
      CompiledPopulation population,
      Train initial,
      double interval,
      double tolerance) {
    this.system = system;
    this.population = population;
    this.interval = interval;
    this.tolerance = tolerance;
    inspector = new Inspector(system, population, tolerance);
    outcomes = new Outcomes(system, population);
    scales = new StateScales(population.states().length);
    follower = new Follower(system, population, scales, tolerance);
    stride = new Stride(population, scales, tolerance);
    tally = new Tally(population);
    replace(initial);
  }

  private void replace(Train train) {
    present = train;
    List<Watch> all = new ArrayList<>();
    for (Cohort cohort : train.all()) {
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
    for (Cohort cohort : present.all()) {
      tally.add(cohort, 0, frame, sums);
    }
    tally.write(sums, frame);
  }

  @Override
  public void sweep(Step step) {
    inspector.requireDefinedBirths(step, present::forEachPoint);
    Drivers drivers = new Drivers(system, population, step);
    List<BoundaryFlow> flows =
        IntStream.range(0, population.sources().size())
            .mapToObj(
                i ->
                    new BoundaryFlow(
                        population,
                        i,
                        present.boundaries().get(i),
                        drivers,
                        inspector,
                        outcomes,
                        tolerance))
            .toList();
    journey = new Journey(present, drivers, tally, stride, follower, flows);
    for (int node = 1; node <= Step.STAGES; node++) {
      journey.count(node);
    }
  }

  @Override
  public void recount(Step step, int node) {
    journey.recount(node);
  }

  @Override
  public List<Watch> watches() {
    return watches;
  }

  @Override
  public double longestStep(double[] frame) {
    double rest = (closings + 1) * interval - frame[system.time()];
    return rest / Math.max(1, Math.ceil(rest / smoothStep));
  }

  @Override
  public void audit(Step step, double share) {
    if (step.start() == 0) {
      inspector.audit(step.frame(0), present::forEachPoint);
    }
    if (share > 0) {
      arrived = journey.to(share);
    }
    if (share == 1) {
      inspector.audit(step.frame(Step.STAGES), arrived::forEachPoint);
    }
  }

  @Override
  public Snapshot snapshot(Step step, double share) {
    return share == 0 ? present : journey.to(share);
  }

  @Override
  public Snapshot snapshot() {
    return present;
  }

  @Override
  public void advance(Step step, double share) {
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
    Train closed = present.closed();
    List<Cohort> cohorts = new ArrayList<>();
    for (Cohort cohort : closed.cohorts()) {
      double[] state = cohort.state().clone();
      if (outcomes.trigger(effect, state, frame) != 0) {
        outcomes.apply(effect, state, frame, Outcomes.NO_OFFSPRING);
      }
      cohorts.add(cohort.movedTo(state));
    }
    int components = population.states().length;
    for (int litter = 0; litter < totals.length; litter++) {
      int first = (litter + 1) * (components + 1);
      double[] state =
          Arrays.copyOf(Arrays.copyOfRange(outcome, first, first + components), components + 1);
      cohorts.add(Cohort.point(state, totals[litter], population, tolerance));
    }
    cohorts.removeIf(cohort -> cohort.number() <= 0);
    replace(new Train(cohorts, closed.boundaries()));
  }

  /** A boundary cohort to which an event is due closes early. */
  @Override
  public boolean react(double[] frame) {
    boolean early =
        present.boundaries().stream()
            .flatMap(boundary -> boundary.asCohort().stream())
            .anyMatch(cohort -> reacted(cohort, frame).isPresent());
    Train train = early ? present.closed() : present;
    boolean changed = early;
    List<Cohort> cohorts = new ArrayList<>();
    for (Cohort cohort : train.cohorts()) {
      Optional<Cohort> after = reacted(cohort, frame);
      changed |= after.isPresent();
      cohorts.add(after.orElse(cohort));
    }
    if (changed) {
      cohorts.removeIf(cohort -> cohort.number() <= 0);
      replace(new Train(cohorts, train.boundaries()));
    }
    return changed;
  }

  /**
   * A cohort after its due events, if they change it. A watched one meets only one, as its watches
   * must settle again.
   */
  private Optional<Cohort> reacted(Cohort cohort, double[] frame) {
    double[] state = cohort.state().clone();
    if (cohort.isWatched()) {
      cohort.watches().forEach(watch -> watch.lock(frame));
      outcomes
          .due(state, frame)
          .ifPresent(reflex -> outcomes.apply(reflex, state, frame, Outcomes.NO_OFFSPRING));
    } else {
      outcomes.react(state, frame, 0, Outcomes.NO_OFFSPRING);
    }
    return Arrays.equals(state, cohort.state())
        ? Optional.empty()
        : Optional.of(cohort.movedTo(state));
  }
}
