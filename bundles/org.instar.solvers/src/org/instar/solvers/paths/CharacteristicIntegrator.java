package org.instar.solvers.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.model.Population;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.numerics.ode.DormandPrince853;
import org.instar.solvers.stepping.SimulationFaults;
import org.instar.solvers.stepping.StepFailure;
import org.instar.solvers.stepping.ThresholdDetector;
import org.instar.solvers.stepping.TimeStep;

/**
 * Follows one individual at a time through a step, given the drivers' polynomials. It has its own
 * error control, and locates its own thresholds: its modes stay locked until it crosses one. Time
 * is counted as a share of the step.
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

  private static final double SHORTEST = 1e-13;
  private static final double CROSSING_PRECISION = 1e-11;
  private static final int MOST_STEPS = 20_000;
  private static final int MOST_QUICK_CROSSINGS = 50;
  private static final double QUICK = 1e-7;
  private static final double EARLY = 0.01;

  private final CompiledSystem system;
  private final CompiledPopulation population;
  private final StateScales scales;
  private final double tolerance;
  private final IndividualEvents outcomes;
  private final List<Litter> litters = new ArrayList<>();
  private long events;
  private final CharacteristicEquations motion;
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
    outcomes = new IndividualEvents(system, population);
    this.system = system;
    this.population = population;
    this.scales = scales;
    hazard = population.states().length;
    state = new double[hazard + 1];
    lastSlopes = new double[hazard + 1];
    motion = new CharacteristicEquations(population);
    stepper = new DormandPrince853(motion, hazard + 1, hazard);
  }

  /** Takes the drivers of a step as they are now. */
  public void prepare(TimeStep current) {
    step = current;
    shortest = Math.max(SHORTEST, Math.min(0.1, 4 * Math.ulp(current.time(1)) / current.length()));
    motion.prepare(current);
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

  /**
   * Starts an individual at the step's start, with its watches' modes. It keeps them, and meets no
   * event.
   */
  public void start(List<ThresholdDetector> watches, double[] initial, double until) {
    watches.forEach(watch -> watch.lock(motion.frame()));
    begin(0, initial, until, 0);
  }

  /** What has happened to it so far. */
  public PathEvents trail() {
    return crossings == 0 && events == 0 ? PathEvents.NONE : new PathEvents(crossings, events);
  }

  /** The offspring that it has had so far. The list is emptied at the next start. */
  public List<Litter> litters() {
    return litters;
  }

  /** Gives it the modes that suit it now, and lets it meet the events that are due. */
  private void classify() {
    motion.classify(reached, state);
    if (outcomes.hasReflexes()) {
      motion.frame()[system.time()] = step.time(reached);
      events =
          outcomes.react(
              state,
              motion.frame(),
              events,
              (born, count) -> litters.add(new Litter(reached, born, count)));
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
    events = 0;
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
      stepper.proceed();
      motion.proceed();
    }
    start = reached;
    double harmless = harmlessStretch();
    takeStep();
    double share =
        dead || crossings >= allowedCrossings
            ? Double.NaN
            : motion.firstCrossing(stepper, start, length, CROSSING_PRECISION);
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
          SimulationFaults.trapped(motion.lastCrossed().argument().origin(), step.time(start)));
    }
  }

  /**
   * For how long its side of a threshold cannot matter, after it has crossed there and back at
   * once. Where the rates are continuous, that is rounding at a point of touch, and not a trap.
   */
  private double harmlessStretch() {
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
        : Math.min(10 * QUICK, 1e-3 * Math.min(1e-8, tolerance) / jump);
  }

  private void takeStep() {
    double trial = Math.min(nextLength, stride());
    for (boolean first = true; ; first = false) {
      length = start + 1.05 * trial >= horizon ? horizon - start : trial;
      stepper.step(length);
      double error = error();
      if (error <= 1) {
        nextLength =
            start + length >= horizon
                ? length
                : length * Math.min(first ? 6 : 1, 0.85 / eighthRoot(error));
        return;
      }
      if (length < shortest || ++steps > MOST_STEPS) {
        giveUp();
        return;
      }
      trial = length * (Double.isNaN(error) ? 0.25 : Math.max(0.1, 0.85 / eighthRoot(error)));
    }
  }

  /**
   * The longest step that moves no i-state so far that a narrow feature of a rate could be missed.
   */
  private double stride() {
    if (++steps > MOST_STEPS) {
      throw StepFailure.unsettled();
    }
    double stride = 1;
    for (int c = 0; c < hazard; c++) {
      double reach = 0.25 * scales.largest(c);
      if (reach > 0 && Math.abs(stepper.slope(c, 0)) * stride > reach) {
        stride = reach / Math.abs(stepper.slope(c, 0));
      }
    }
    return Math.max(stride, 1.0 / 16);
  }

  private double error() {
    double error = stepper.error(hazard) / Math.max(1, 0.02 * Math.abs(stepper.to(hazard)));
    for (int c = 0; c < hazard; c++) {
      double value = Math.max(Math.abs(stepper.from(c)), Math.abs(stepper.to(c)));
      // From exactly 0, a state can rise in a way that no step follows to relative accuracy.
      double onset =
          stepper.from(c) == 0 ? 1e-4 * Math.abs(stepper.slope(c, DormandPrince853.END)) : 0;
      error = Math.max(error, stepper.error(c) / (scales.size(c, value, value) + onset));
    }
    return error / Math.max(1e-14, LOCAL_SHARE * tolerance);
  }

  /**
   * No step is short enough: either the mortality has a pole, which kills everyone, or there is a
   * fault.
   */
  private void giveUp() {
    Arrays.setAll(state, stepper::from);
    if (length < shortest && stepper.slope(hazard, 0) > 1e-4 / shortest) {
      state[hazard] = IndividualEvents.DEAD;
      dead = true;
      return;
    }
    if (length >= shortest) {
      throw StepFailure.unsettled();
    }
    double[] frame = step.frameAt(start);
    double[] faulty = motion.undefinedState().orElse(state).clone();
    double[] later = step.frameAt(1);
    throw new StepFailure(
        () ->
            explain(faulty, frame)
                .or(() -> explain(faulty, later))
                .or(() -> Optional.of(runaway(faulty, frame))));
  }

  private Optional<Problem> explain(double[] faulty, double[] frame) {
    for (int c = 0; c < hazard; c++) {
      frame[population.states()[c]] = faulty[c];
    }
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
    String values =
        IntStream.range(0, population.continuous())
            .mapToObj(
                c -> declared.states().get(c).quantity().name() + " = " + Numbers.brief(faulty[c]))
            .collect(Collectors.joining(", "));
    return Problem.error(
        worst < 0 ? declared.location() : declared.growth().get(worst).location(),
        "At t = %s an individual of %s blows up: it changes too fast to follow, with %s. Look for growth without limit, or for a division by a value that reaches 0."
            .formatted(Numbers.brief(frame[system.time()]), declared.name(), values));
  }

  private static double eighthRoot(double value) {
    return Math.sqrt(Math.sqrt(Math.sqrt(value)));
  }
}
