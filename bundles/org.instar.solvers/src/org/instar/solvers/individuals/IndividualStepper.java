package org.instar.solvers.individuals;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.experiment.Messages;
import org.instar.core.model.Population;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Switch;
import org.instar.numerics.events.Crossing;
import org.instar.solvers.paths.IndividualEvents;
import org.instar.solvers.paths.StepDrivers;
import org.instar.solvers.stepping.PopulationChecker;
import org.instar.solvers.stepping.SimulationFaults;
import org.instar.solvers.stepping.StallDetector;
import org.instar.solvers.stepping.StepFailure;
import org.instar.solvers.stepping.TimeStep;

/**
 * Takes one individual at a time through a step. It goes in substeps, which end at its thresholds,
 * and where its cumulative hazard runs its clock down. Positions are shares of the step.
 */
final class IndividualStepper {
  /** Takes a litter: its position in the step, its whole state, and its expected number. */
  @FunctionalInterface
  interface BirthSink {
    void accept(double position, double[] state, double count, SplitMix64 random);
  }

  /** The length of the substep that passes a threshold. */
  private static final double ACROSS = 2e-4;

  /** A substep below this share that is still not accurate is at a singularity. */
  private static final double SHORTEST = 1e-12;

  /** A step of this share of the time so far has located a fault. */
  private static final double LOCATED = 1e-7;

  /** So many crossings with no long substep between them show a trap. */
  private static final int MOST_REVERSALS = 200;

  /** An individual that needs more asks for a shorter step. */
  private static final int MOST_SUBSTEPS = 2_000_000;

  /** A substep up to this length passes a threshold as it is. */
  private static final double NEARLY_ACROSS = 1.5 * ACROSS;

  /** After a substep of this length an individual is clear of the last threshold. */
  private static final double CLEAR = 10 * ACROSS;

  private final CompiledPopulation population;
  private final PopulationChecker checker;
  private final IndividualEvents events;
  private final IndividualNoise noise;
  private final DriftStepper drift;
  private final StepDrivers drivers;
  private final StallDetector stalls;
  private final double[] typical;
  private final ObjDoubleConsumer<double[]> offspring;
  private final SplitMix64 random = new SplitMix64(0);
  private final int continuous;
  private final double[] state;
  private final double[] before;
  private double position;
  private double clock;
  private double nextLength;
  private int reversals;

  /** The typical sizes of the i-states are those against which errors near 0 count. */
  IndividualStepper(
      PopulationChecker checker,
      IndividualEvents events,
      IndividualNoise noise,
      StepDrivers drivers,
      double[] typical,
      BirthSink births,
      StallDetector stalls) {
    this.stalls = stalls;
    population = events.population();
    this.checker = checker;
    this.events = events;
    this.noise = noise;
    this.drivers = drivers;
    this.typical = typical;
    drift = new DriftStepper(population, noise, drivers);
    continuous = population.continuous();
    state = new double[population.states().length + 1];
    before = new double[state.length];
    offspring = (litter, count) -> births.accept(position, litter, count, random);
  }

  /** Moves a member of a list between two positions, and adds it to the survivors if it is one. */
  void follow(
      IndividualList list, int individual, double from, double to, IndividualList survivors) {
    list.read(individual, state);
    state[state.length - 1] = 0;
    clock = list.clock(individual);
    random.restart(list.key(individual));
    position = from;
    nextLength = 1;
    reversals = 0;
    if (noise.isPresent()) {
      noise.start(random.key(), (to - from) * drivers.step().length(), 1 - from / to);
    }
    for (int substeps = 0; position < to && isAlive(); substeps++) {
      if (substeps > MOST_SUBSTEPS) {
        throw StepFailure.unsettled();
      }
      if (stalls.stallsWithin(drivers.step().start(), drivers.step().time(1))) {
        throw tooBusy();
      }
      if (events.hasReflexes()) {
        events.react(state, drivers.at(position), 0, offspring);
      }
      if (isAlive()) {
        substep(to);
      }
    }
    if (isAlive()) {
      survivors.add(state, clock, random.key());
    }
  }

  private ModelException tooBusy() {
    return Messages.error(
        population.population().location(),
        "At t = %s so much happens to the individuals of %s that the run could never end. Look for a huge rate, or choose a smaller 'size' or another solver.",
        drivers.step().start(),
        population.population().name());
  }

  private boolean isAlive() {
    return state[state.length - 1] < IndividualEvents.DEAD;
  }

  private void substep(double limit) {
    RateSample rates = drift.begin(state, position);
    if (!rates.isFinite()) {
      throw undefined(state, position);
    }
    double length = Math.min(nextLength, limit - position);
    if (noise.isPresent()) {
      double tame =
          noise.longest(state, rates, drivers.at(position), length * drivers.step().length());
      length = Math.min(length, Math.max(ACROSS, tame * length));
    }
    double end = chooseEnd(length >= limit - position ? limit : position + length);
    System.arraycopy(state, 0, before, 0, state.length);
    if (noise.isPresent()) {
      moveWithNoise(end);
    } else {
      grow(1);
    }
    double hazard = drift.rise(continuous, 1);
    if (hazard <= clock) {
      clock -= hazard;
      position = end;
      noise.reflect(before, state);
      return;
    }
    double share = drift.reach(clock);
    for (int c = 0; c < continuous; c++) {
      state[c] = before[c] + share * (state[c] - before[c] - drift.rise(c, 1));
    }
    grow(share);
    noise.cut(state, share);
    noise.reflect(before, state);
    position += share * (end - position);
    fireEvent(share);
  }

  /** Shortens a substep until it is accurate and short of all thresholds, or just passes one. */
  private double chooseEnd(double longest) {
    double end = longest;
    while (true) {
      drift.attempt(end - position);
      double length = end - position;
      Optional<Crossing> crossing = drift.crossing();
      if (crossing.isPresent() && length <= NEARLY_ACROSS) {
        pass(population.census().switches().get(crossing.get().function()));
        return end;
      }
      if (crossing.isPresent()) {
        end = position + Math.max(ACROSS, crossing.get().after() * length - ACROSS / 2);
      } else if (drift.isAccurate(typical)) {
        nextLength *= 2;
        reversals = length > CLEAR ? 0 : reversals;
        return end;
      } else if (length > (drift.isFinite() ? SHORTEST : ACROSS)) {
        nextLength = length / 2;
        end = position + nextLength;
      } else {
        throw undefined(drift.trial(), end);
      }
    }
  }

  private void pass(Switch threshold) {
    drift.freeze();
    if (!noise.isPresent() && ++reversals > MOST_REVERSALS) {
      throw new ModelException(
          SimulationFaults.trapped(threshold.argument().origin(), drivers.step().time(position)));
    }
  }

  /** Takes a substep with noise. Its length was chosen without looking at that noise. */
  private void moveWithNoise(double end) {
    double half = 0.5 * (end - position) * drivers.step().length();
    noise.perturb(state, drivers.at(position), half, true);
    // A substep this short may be at a threshold beyond which the rates are undefined.
    if (end - position > NEARLY_ACROSS) {
      drift.begin(state, position);
      drift.attempt(end - position);
    }
    if (!Double.isFinite(drift.rise(continuous, 1))) {
      throw undefined(Double.isFinite(Arrays.stream(state).sum()) ? state : before, position);
    }
    grow(1);
    double[] perturbed = state.clone();
    noise.perturb(state, drivers.at(end), half, false);
    for (int c = 0; c < continuous; c++) {
      if (!Double.isFinite(state[c])) {
        throw undefined(Double.isFinite(perturbed[c]) ? perturbed : before, end);
      }
    }
  }

  private void grow(double share) {
    for (int c = 0; c < continuous; c++) {
      state[c] += drift.rise(c, share);
    }
  }

  /** The clock has run down: death or a hazard happens, each in proportion to its rate. */
  private void fireEvent(double share) {
    int kinds = population.hazards().size() + 1;
    double total = 0;
    for (int kind = 0; kind < kinds; kind++) {
      total += drift.hazard(kind, share);
    }
    double draw = total * random.nextDouble();
    clock = random.nextExponential();
    reversals = 0;
    for (int kind = 0; kind < kinds && draw >= 0; kind++) {
      draw -= drift.hazard(kind, share);
      if (draw < 0 && kind == 0) {
        state[state.length - 1] = IndividualEvents.DEAD;
      } else if (draw < 0) {
        events.apply(population.hazards().get(kind - 1), state, drivers.at(position), offspring);
      }
    }
  }

  /** A shorter step may avoid the fault, unless this one is too short to matter already. */
  private RuntimeException undefined(double[] faulty, double where) {
    double[] kept = noise.confine(faulty.clone());
    TimeStep step = drivers.step();
    StepFailure found = checker.undefined(step.frameAt(where), kept);
    Population declared = population.population();
    Supplier<Problem> runaway =
        () -> SimulationFaults.runaway(declared, declared.location(), kept, step.time(where));
    Supplier<Problem> fault = () -> found.fault().orElseGet(runaway);
    return step.length() < LOCATED * step.start()
        ? new ModelException(fault.get())
        : new StepFailure(() -> Optional.of(fault.get()));
  }
}
