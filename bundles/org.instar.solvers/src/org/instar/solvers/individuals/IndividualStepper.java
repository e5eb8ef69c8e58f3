package org.instar.solvers.individuals;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.model.Population;
import org.instar.core.system.CompiledPopulation;
import org.instar.solvers.paths.IndividualEvents;
import org.instar.solvers.paths.StepDrivers;
import org.instar.solvers.stepping.PopulationChecker;
import org.instar.solvers.stepping.SimulationFaults;
import org.instar.solvers.stepping.StallDetector;
import org.instar.solvers.stepping.StepFailure;
import org.instar.solvers.stepping.TimeStep;

/**
 * Takes one individual at a time through a step. It goes in stretches, which end at its thresholds,
 * and where its cumulative hazard runs its clock down. Positions are shares of the step.
 */
final class IndividualStepper {
  /** Takes a litter: its position in the step, its whole state, and its expected number. */
  @FunctionalInterface
  interface Nursery {
    void accept(double position, double[] state, double count, SplitMix64 chance);
  }

  /** The length of the stretch that passes a threshold. */
  private static final double ACROSS = 2e-4;

  private static final double SHORTEST = 1e-12;

  /** A step of this share of the time so far has located a fault. */
  private static final double LOCATED = 1e-7;

  private static final int MOST_REVERSALS = 200;
  private static final int MOST_STRETCHES = 2_000_000;

  private final CompiledPopulation population;
  private final PopulationChecker inspector;
  private final IndividualEvents outcomes;
  private final IndividualNoise diffusion;
  private final DriftStepper drift;
  private final StepDrivers drivers;
  private final StallDetector headway;
  private final double[] typical;
  private final ObjDoubleConsumer<double[]> offspring;
  private final SplitMix64 chance = new SplitMix64(0);
  private final int continuous;
  private final double[] state;
  private final double[] before;
  private double position;
  private double clock;
  private double stride;
  private int reversals;

  /** The typical sizes of the i-states are those against which errors near 0 count. */
  IndividualStepper(
      CompiledPopulation population,
      PopulationChecker inspector,
      IndividualEvents outcomes,
      IndividualNoise diffusion,
      StepDrivers drivers,
      double[] typical,
      Nursery nursery,
      StallDetector headway) {
    this.headway = headway;
    this.population = population;
    this.inspector = inspector;
    this.outcomes = outcomes;
    this.diffusion = diffusion;
    this.drivers = drivers;
    this.typical = typical;
    drift = new DriftStepper(population, diffusion);
    continuous = population.continuous();
    state = new double[population.states().length + 1];
    before = new double[state.length];
    offspring = (litter, count) -> nursery.accept(position, litter, count, chance);
  }

  /**
   * Moves a member of a roster between two positions, and adds it to the survivors if it is one.
   */
  void follow(
      IndividualList roster, int individual, double from, double to, IndividualList survivors) {
    roster.read(individual, state);
    state[state.length - 1] = 0;
    clock = roster.clock(individual);
    chance.restart(roster.key(individual));
    position = from;
    stride = 1;
    reversals = 0;
    if (diffusion.isPresent()) {
      diffusion.start(chance.key(), (to - from) * drivers.step().length(), 1 - from / to);
    }
    for (int stretches = 0; position < to && isAlive(); stretches++) {
      if (stretches > MOST_STRETCHES) {
        throw StepFailure.unsettled();
      }
      if (headway.stallsWithin(drivers.step().start(), drivers.step().time(1))) {
        throw tooBusy();
      }
      if (outcomes.hasReflexes()) {
        outcomes.react(state, drivers.at(position), 0, offspring);
      }
      if (isAlive()) {
        stretch(to);
      }
    }
    if (isAlive()) {
      survivors.add(state, clock, chance.key());
    }
  }

  private ModelException tooBusy() {
    return new ModelException(
        population.population().location(),
        "At t = %s so much happens to the individuals of %s that the run could never end. Look for a huge rate, or choose a smaller 'size' or another solver."
            .formatted(Numbers.brief(drivers.step().start()), population.population().name()));
  }

  private boolean isAlive() {
    return state[state.length - 1] < IndividualEvents.DEAD;
  }

  private void stretch(double limit) {
    RateSample rates = drift.begin(state, position, drivers);
    if (!rates.isFinite()) {
      throw undefined(state, position);
    }
    double length = Math.min(stride, limit - position);
    if (diffusion.isPresent()) {
      double tame =
          diffusion.longest(state, rates, drivers.at(position), length * drivers.step().length());
      length = Math.min(length, Math.max(ACROSS, tame * length));
    }
    double end = fit(length >= limit - position ? limit : position + length);
    System.arraycopy(state, 0, before, 0, state.length);
    if (diffusion.isPresent()) {
      shake(end);
    } else {
      grow(1);
    }
    double hazard = drift.rise(continuous, 1);
    if (hazard <= clock) {
      clock -= hazard;
      position = end;
      diffusion.reflect(before, state);
      return;
    }
    double share = drift.reach(clock);
    for (int c = 0; c < continuous; c++) {
      state[c] = before[c] + share * (state[c] - before[c] - drift.rise(c, 1));
    }
    grow(share);
    diffusion.cut(state, share);
    diffusion.reflect(before, state);
    position += share * (end - position);
    strike(share);
  }

  /**
   * Shortens a stretch until it is accurate, and either stops short of each threshold or just
   * passes one.
   */
  private double fit(double longest) {
    double end = longest;
    while (true) {
      drift.attempt(state, position, end, drivers);
      double length = end - position;
      double crossing = drift.crossing();
      if (crossing <= 1 && length <= 1.5 * ACROSS) {
        pass();
        return end;
      }
      if (crossing <= 1) {
        end = position + Math.max(ACROSS, crossing * length - ACROSS / 2);
      } else if (drift.isAccurate(state, typical)) {
        stride *= 2;
        reversals = length > 10 * ACROSS ? 0 : reversals;
        return end;
      } else if (length > (drift.isFinite() ? SHORTEST : ACROSS)) {
        stride = length / 2;
        end = position + stride;
      } else {
        throw undefined(drift.trial(), end);
      }
    }
  }

  private void pass() {
    drift.freeze();
    if (!diffusion.isPresent() && ++reversals > MOST_REVERSALS) {
      throw new ModelException(
          SimulationFaults.trapped(drift.crossed().orElseThrow(), drivers.step().time(position)));
    }
  }

  /** Takes a stretch with noise. Its length was chosen without looking at that noise. */
  private void shake(double end) {
    double half = 0.5 * (end - position) * drivers.step().length();
    diffusion.kick(state, drivers.at(position), half, true);
    // A stretch this short may be at a threshold beyond which the rates are undefined.
    if (end - position > 1.5 * ACROSS) {
      drift.begin(state, position, drivers);
      drift.attempt(state, position, end, drivers);
    }
    if (!Double.isFinite(drift.rise(continuous, 1))) {
      throw undefined(Double.isFinite(Arrays.stream(state).sum()) ? state : before, position);
    }
    grow(1);
    double[] kicked = state.clone();
    diffusion.kick(state, drivers.at(end), half, false);
    for (int c = 0; c < continuous; c++) {
      if (!Double.isFinite(state[c])) {
        throw undefined(Double.isFinite(kicked[c]) ? kicked : before, end);
      }
    }
  }

  private void grow(double share) {
    for (int c = 0; c < continuous; c++) {
      state[c] += drift.rise(c, share);
    }
  }

  /**
   * The clock has run down: death or one of the hazards happens, each in proportion to its rate.
   */
  private void strike(double share) {
    int kinds = population.hazards().size() + 1;
    double total = 0;
    for (int kind = 0; kind < kinds; kind++) {
      total += drift.hazard(kind, share);
    }
    double draw = total * chance.nextDouble();
    clock = chance.nextExponential();
    reversals = 0;
    for (int kind = 0; kind < kinds && draw >= 0; kind++) {
      draw -= drift.hazard(kind, share);
      if (draw < 0 && kind == 0) {
        state[state.length - 1] = IndividualEvents.DEAD;
      } else if (draw < 0) {
        outcomes.apply(population.hazards().get(kind - 1), state, drivers.at(position), offspring);
      }
    }
  }

  /** A shorter step may avoid the fault, unless this one is too short to matter already. */
  private RuntimeException undefined(double[] faulty, double where) {
    double[] kept = diffusion.confine(faulty.clone());
    TimeStep step = drivers.step();
    StepFailure found =
        inspector.undefined(step.frameAt(where), visitor -> visitor.accept(kept, 1));
    Supplier<Problem> fault = () -> found.fault().orElseGet(() -> runaway(kept, step.time(where)));
    return step.length() < LOCATED * step.start()
        ? new ModelException(fault.get())
        : new StepFailure(() -> Optional.of(fault.get()));
  }

  private Problem runaway(double[] faulty, double time) {
    Population declared = population.population();
    String values =
        IntStream.range(0, continuous)
            .mapToObj(
                c -> declared.states().get(c).quantity().name() + " = " + Numbers.brief(faulty[c]))
            .collect(Collectors.joining(", "));
    return Problem.error(
        declared.location(),
        "At t = %s an individual of %s blows up: it changes too fast to follow, with %s. Look for growth without limit, or for a division by a value that reaches 0."
            .formatted(Numbers.brief(time), declared.name(), values));
  }
}
