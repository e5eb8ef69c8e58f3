package org.instar.solvers.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.model.Population;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.numerics.ode.DormandPrince853;
import org.instar.numerics.ode.StepSize;
import org.instar.solvers.stepping.Frames;
import org.instar.solvers.stepping.SimulationFaults;
import org.instar.solvers.stepping.StepFailure;
import org.instar.solvers.stepping.ThresholdDetector;
import org.instar.solvers.stepping.TimeStep;

/**
 * Follows one individual at a time along its characteristic through a time step, by DOP853, given
 * the drivers' polynomials. It has its own error control, and locates its own thresholds: its modes
 * stay locked until it crosses one. Time is counted as a share of the step.
 */
public final class CharacteristicIntegrator {
  /** Any number of crossings. */
  public static final int FREE = Integer.MAX_VALUE;

  /**
   * Offspring from a {@code when} event on the way.
   *
   * @param state it has the mother's cumulative hazard at that time
   */
  public record Litter(double time, double[] state, double count) {}

  /** The share of the tolerance that one Runge-Kutta step may use. */
  private static final double LOCAL_SHARE = 0.1;

  /** A Runge-Kutta step is stretched by up to this factor to reach the end. */
  private static final double STRETCH = 1.05;

  /** Bounds on the factor from one step to the next, as the error estimate holds only nearby. */
  private static final double MOST_GROWTH = 6;

  private static final double MOST_SHRINKAGE = 0.1;

  /** A step moves an i-state by at most this share of its size, if so many steps suffice. */
  private static final double WIDEST_MOVE = 0.25;

  private static final int MOST_MOVES = 16;

  /** Beyond this cumulative hazard next to nobody is left, and its error counts as relative. */
  private static final int DEEP_HAZARD = 50;

  /** A state that starts from 0 is judged against this share of its rise in a time step. */
  private static final double ONSET = 1e-4;

  /** A mortality that kills this share within the shortest step is at a pole. */
  private static final double POLE = 1e-4;

  /** The error allowed from the wrong side of a threshold: at most, and of the tolerance. */
  private static final double HARMLESS = 1e-11;

  private static final double HARMLESS_SHARE = 1e-3;

  /** The least error that a Runge-Kutta step is asked for, which is near its rounding. */
  private static final double ROUNDING = 1e-14;

  /** A Runge-Kutta step below this share is at a singularity. */
  private static final double SHORTEST = 1e-13;

  /** An individual that needs more Runge-Kutta steps asks for a shorter time step. */
  private static final int MOST_STEPS = 20_000;

  /** So many crossings in a row, each within a quick share of the last, show a trap. */
  private static final int MOST_QUICK_CROSSINGS = 50;

  private static final double QUICK = 1e-7;

  /** A crossing before this share of a Runge-Kutta step may come from the step's error. */
  private static final double EARLY = 0.01;

  private final CompiledSystem system;
  private final CompiledPopulation population;
  private final StateScales scales;
  private final double tolerance;
  private final IndividualEvents events;
  private final List<Litter> litters = new ArrayList<>();
  private long checksum;
  private final CharacteristicEquations equations;
  private final DormandPrince853 stepper;
  private final int hazard;
  private final double[] state;
  private final double[] lastSlopes;
  private TimeStep step;
  private double shortest;
  private double start;
  private double length;
  private double reached;
  private double nextLength;
  private double horizon;
  private boolean crossed;
  private boolean dead;
  private int crossings;
  private int allowedCrossings;
  private int quickCrossings;
  private int steps;

  public CharacteristicIntegrator(
      CompiledSystem system, CompiledPopulation population, StateScales scales, double tolerance) {
    this.tolerance = tolerance;
    events = new IndividualEvents(system, population);
    this.system = system;
    this.population = population;
    this.scales = scales;
    hazard = population.states().length;
    state = new double[hazard + 1];
    lastSlopes = new double[hazard + 1];
    equations = new CharacteristicEquations(population);
    stepper = equations.stepper();
  }

  /** Takes the drivers of a step as they are now. */
  public void prepare(TimeStep current) {
    step = current;
    shortest = Math.max(SHORTEST, Math.min(0.1, 4 * Math.ulp(current.time(1)) / current.length()));
    equations.prepare(current);
  }

  /**
   * Starts an individual with the modes that suit it.
   *
   * @param allowed after so many crossings, it keeps its modes whatever it crosses
   */
  public void start(double from, double[] initial, double until, int allowed) {
    begin(from, initial, until, allowed);
    classify();
  }

  /** Starts a cohort at the step's start. It keeps its detectors' modes, and meets no event. */
  public void start(List<ThresholdDetector> detectors, double[] initial, double until) {
    detectors.forEach(detector -> detector.lock(equations.frame()));
    begin(0, initial, until, 0);
  }

  /** What has happened to it so far. */
  public PathHistory history() {
    return crossings == 0 && checksum == 0
        ? PathHistory.NONE
        : new PathHistory(crossings, checksum);
  }

  /** The offspring that it has had so far. The list is emptied at the next start. */
  public List<Litter> litters() {
    return litters;
  }

  /** Gives it the modes that suit it now, and lets it meet the events that are due. */
  private void classify() {
    equations.classify(reached, state);
    if (events.hasReflexes()) {
      equations.frame()[system.time()] = step.time(reached);
      ObjDoubleConsumer<double[]> offspring =
          (born, count) -> litters.add(new Litter(reached, born, count));
      checksum = events.react(state, equations.frame(), checksum, offspring);
      dead = state[hazard] >= IndividualEvents.DEAD;
    }
  }

  /** The state at a time, which is not before the last one asked for. */
  public double[] stateAt(double time) {
    while (reached < time && !dead) {
      advance();
    }
    if (dead || length == 0) {
      return state.clone();
    }
    double[] result = new double[state.length];
    stepper.interpolate(
        time >= start + length || time == horizon && !crossed ? 1 : (time - start) / length,
        result);
    return result;
  }

  private void begin(double from, double[] initial, double until, int allowed) {
    System.arraycopy(initial, 0, state, 0, state.length);
    start = from;
    reached = from;
    length = 0;
    horizon = until;
    nextLength = until - from;
    allowedCrossings = allowed;
    crossings = 0;
    quickCrossings = 0;
    steps = 0;
    crossed = false;
    dead = initial[hazard] >= IndividualEvents.DEAD;
    checksum = 0;
    litters.clear();
  }

  /** Takes one accepted step, which ends early at a crossing. */
  private void advance() {
    if (crossed) {
      stepper.interpolate((reached - start) / length, state);
      classify();
      crossings++;
    }
    if (dead) {
      return;
    }
    if (crossed || length == 0) {
      stepper.begin(reached, state);
    } else {
      equations.proceed();
    }
    start = reached;
    double harmless = harmlessLength();
    takeStep();
    double share = dead || crossings >= allowedCrossings ? Double.NaN : equations.firstCrossing();
    crossed = !Double.isNaN(share);
    if (crossings > 2 && share < EARLY) {
      // An individual that rests on a kink is pushed over it by the error of a long step alone.
      nextLength = Math.max(length / 10, Math.min(length, 100 * QUICK));
    }
    share = Math.max(share, Math.min(1, harmless / length));
    reached =
        crossed && share < 1
            ? start + share * length
            : length == horizon - start ? horizon : start + length;
    quickCrossings = crossed && reached - start < QUICK ? quickCrossings + 1 : 0;
    if (quickCrossings > MOST_QUICK_CROSSINGS) {
      throw new ModelException(
          SimulationFaults.trapped(equations.lastCrossed().argument().origin(), step.time(start)));
    }
  }

  /**
   * For how long its side of a threshold cannot matter, after it has crossed there and back at
   * once. Where the rates are continuous, that is rounding at a point of touch, and not a trap.
   */
  private double harmlessLength() {
    double jump = 0;
    for (int c = 0; c <= hazard; c++) {
      if (quickCrossings >= 2) {
        double size = c == hazard ? 1 : scales.size(c, stepper.from(c), 0);
        jump = Math.max(jump, Math.abs(stepper.slope(c, 0) - lastSlopes[c]) / size);
      }
      lastSlopes[c] = stepper.slope(c, 0);
    }
    return quickCrossings < 2 || Double.isNaN(jump)
        ? 0
        : Math.min(10 * QUICK, Math.min(HARMLESS, HARMLESS_SHARE * tolerance) / jump);
  }

  private void takeStep() {
    double trial = Math.min(nextLength, longestStep());
    for (boolean first = true; ; first = false) {
      length = start + STRETCH * trial >= horizon ? horizon - start : trial;
      stepper.attempt(length);
      double error = error();
      if (error <= 1) {
        nextLength =
            start + length >= horizon
                ? length
                : length * Math.min(first ? MOST_GROWTH : 1, StepSize.factor(error, 8));
        return;
      }
      if (length < shortest || ++steps > MOST_STEPS) {
        giveUp();
        return;
      }
      trial =
          length
              * (Double.isNaN(error) ? 0.25 : Math.max(MOST_SHRINKAGE, StepSize.factor(error, 8)));
    }
  }

  /** The longest step that moves no i-state so far as to miss a narrow feature of a rate. */
  private double longestStep() {
    if (++steps > MOST_STEPS) {
      throw StepFailure.unsettled();
    }
    double longestStep = 1;
    for (int c = 0; c < hazard; c++) {
      double reach = WIDEST_MOVE * scales.largest(c);
      if (reach > 0 && Math.abs(stepper.slope(c, 0)) * longestStep > reach) {
        longestStep = reach / Math.abs(stepper.slope(c, 0));
      }
    }
    return Math.max(longestStep, 1.0 / MOST_MOVES);
  }

  private double error() {
    double error = stepper.error(hazard) / Math.max(1, Math.abs(stepper.to(hazard)) / DEEP_HAZARD);
    for (int c = 0; c < hazard; c++) {
      double value = Math.max(Math.abs(stepper.from(c)), Math.abs(stepper.to(c)));
      // From exactly 0, a state can rise in a way that no step follows to relative accuracy.
      double onset =
          stepper.from(c) == 0 ? ONSET * Math.abs(stepper.slope(c, DormandPrince853.END)) : 0;
      error = Math.max(error, stepper.error(c) / (scales.size(c, value, value) + onset));
    }
    return error / Math.max(ROUNDING, LOCAL_SHARE * tolerance);
  }

  /** No step is short enough: there is a fault, or a pole of the mortality kills everyone. */
  private void giveUp() {
    Arrays.setAll(state, stepper::from);
    if (length < shortest && stepper.slope(hazard, 0) > POLE / shortest) {
      state[hazard] = IndividualEvents.DEAD;
      dead = true;
      return;
    }
    if (length >= shortest) {
      throw StepFailure.unsettled();
    }
    double[] frame = step.frameAt(start);
    double[] faulty = equations.undefinedState().orElse(state).clone();
    double[] later = step.frameAt(1);
    throw new StepFailure(
        () ->
            explain(faulty, frame)
                .or(() -> explain(faulty, later))
                .or(() -> Optional.of(runaway(faulty, frame))));
  }

  private Optional<Problem> explain(double[] faulty, double[] frame) {
    Frames.place(population.states(), faulty, frame);
    return system
        .diagnosis()
        .ofEnvironment(frame)
        .or(() -> system.diagnosis().ofIndividual(population.population(), frame));
  }

  private Problem runaway(double[] faulty, double[] frame) {
    Population declared = population.population();
    int worst =
        IntStream.range(0, population.continuous())
            .boxed()
            .max(Comparator.comparingDouble(c -> Math.abs(faulty[c])))
            .orElse(-1);
    Location location = worst < 0 ? declared.location() : declared.growth().get(worst).location();
    return SimulationFaults.runaway(declared, location, faulty, frame[system.time()]);
  }
}
