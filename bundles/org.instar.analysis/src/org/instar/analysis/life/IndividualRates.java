package org.instar.analysis.life;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.analysis.fault.ModelFault;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Population;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.LifeCycle.Transition;
import org.instar.core.system.SteadySystem;
import org.instar.core.system.Switch;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Vectors;

/** One individual at a time in an environment: its rates, and what events do to it. */
public final class IndividualRates {
  /** Hears of the events that happen to an individual. */
  @FunctionalInterface
  public interface EventListener {
    /** Takes an event with the state before it, and the litters that it gives. */
    void onEvent(Transition transition, double[] before, List<Litter> litters);
  }

  /** Offspring in one state. The index is that of their {@code spawn} among the event's. */
  public record Litter(double count, double[] state, int index) {}

  /** More events at one moment trigger each other without end. */
  private static final int MOST_AT_ONCE = 100;

  /** A rate may be below 0, or a state outside its range, by this share: the error of a life. */
  private static final double NEGATIVE_SLACK = 1e-9;

  private final SteadySystem system;
  private final LifeCycle cycle;
  private final FixedEnvironment environment;
  private final double[] frame;
  private final int[] slots;

  public IndividualRates(SteadySystem system, LifeCycle cycle, FixedEnvironment environment) {
    this.system = system;
    this.cycle = cycle;
    this.environment = environment;
    frame = environment.frame().clone();
    slots = cycle.states();
  }

  public LifeCycle cycle() {
    return cycle;
  }

  public FixedEnvironment environment() {
    return environment;
  }

  /** The ends of an i-state's range. */
  public double[] range(int state) {
    return environment.range(cycle.population().states().get(state));
  }

  public double[] frame() {
    return frame;
  }

  public void place(double[] state, double time) {
    for (int c = 0; c < slots.length; c++) {
      frame[slots[c]] = state[c];
    }
    frame[system.time()] = time;
  }

  /** Computes the rates at a state, under the present modes. */
  public void evaluate(double[] state, double time) {
    place(state, time);
    cycle.rates().values().run(frame);
  }

  /** Gives it the modes that suit a state, and computes the rates there. */
  public void classify(double[] state, double time) {
    place(state, time);
    cycle.rates().classify().run(frame);
    cycle.rates().values().run(frame);
  }

  public double[] modes() {
    List<Switch> switches = cycle.rates().switches();
    double[] modes = new double[switches.size()];
    for (int k = 0; k < modes.length; k++) {
      modes[k] = frame[switches.get(k).mode()];
    }
    return modes;
  }

  public void lock(double[] modes) {
    for (int k = 0; k < modes.length; k++) {
      frame[cycle.rates().switches().get(k).mode()] = modes[k];
    }
  }

  public double[] read(int[] wanted) {
    return Vectors.select(frame, wanted);
  }

  /**
   * Lets the {@code when} events that are due change a state, and leaves the modes and rates to
   * suit it.
   *
   * @return whether the individual is still alive
   */
  public boolean react(double[] state, double time, EventListener listener) {
    for (int count = 0; ; count++) {
      Optional<Transition> due = due(state, time);
      if (due.isEmpty()) {
        return true;
      }
      if (count == MOST_AT_ONCE) {
        throw new ModelFault(
            due.get().event().trigger().location(),
            "This event repeats without end at one moment. Let its actions make its condition false.");
      }
      if (!apply(due.get(), state, listener)) {
        return false;
      }
    }
  }

  /** Lets some pulses happen at one moment, in the order of the text among the other events. */
  public boolean pulse(
      List<Transition> pulses, double[] state, double time, EventListener listener) {
    boolean alive = true;
    for (Transition pulse : pulses) {
      frame[system.turn()] = pulse.event().rank();
      alive =
          alive
              && react(state, time, listener)
              && (frame[pulse.applies()] == 0 || apply(pulse, state, listener));
    }
    frame[system.turn()] = pulses.isEmpty() ? 0 : Integer.MAX_VALUE;
    alive = alive && react(state, time, listener);
    frame[system.turn()] = 0;
    return alive;
  }

  /** The first event that is due. The state forgets those whose condition is false. */
  private Optional<Transition> due(double[] state, double time) {
    double turn = frame[system.turn()];
    for (Transition reflex : cycle.reflexes()) {
      if (reflex.memory() >= 0 && state[reflex.memory()] != 0) {
        // A condition that has fired on a tie goes on holding through it.
        frame[system.turn()] = Integer.MAX_VALUE;
        classify(state, time);
        state[reflex.memory()] = frame[reflex.applies()] == 0 ? 0 : 1;
      }
    }
    frame[system.turn()] = turn;
    classify(state, time);
    for (Transition reflex : cycle.reflexes()) {
      if (Double.isNaN(frame[reflex.applies()])) {
        throw blame(((Event.When) reflex.event().trigger()).condition());
      }
      if (frame[reflex.applies()] != 0 && (reflex.memory() < 0 || state[reflex.memory()] == 0)) {
        return Optional.of(reflex);
      }
    }
    return Optional.empty();
  }

  private boolean apply(Transition transition, double[] state, EventListener listener) {
    double[] outcome = transition.outcome().evaluate(frame);
    List<Litter> litters = litters(outcome);
    litters.removeIf(litter -> litter.count() == 0);
    for (Litter litter : litters) {
      if (!(litter.count() > 0 && Double.isFinite(litter.count() + Vectors.sum(litter.state())))) {
        Event.Spawn spawn = transition.event().all(Event.Spawn.class).get(litter.index());
        throw blame(
            litter.count() > 0 && Double.isFinite(litter.count())
                ? spawn.state().get(firstUndefined(litter.state()))
                : spawn.count());
      }
    }
    listener.onEvent(transition, state.clone(), litters);
    System.arraycopy(outcome, 0, state, 0, slots.length);
    if (!transition.event().kills() && !Double.isFinite(Vectors.sum(state))) {
      String name = cycle.population().states().get(firstUndefined(state)).quantity().name();
      throw blame(
          transition.event().assignments().stream()
              .filter(assign -> assign.target().equals(name))
              .findFirst()
              .orElseThrow()
              .value());
    }
    return !transition.event().kills();
  }

  /** The litters in an event's outcome. */
  public List<Litter> litters(double[] outcome) {
    List<Litter> litters = new ArrayList<>();
    for (int at = slots.length; at < outcome.length; at += slots.length + 1) {
      litters.add(
          new Litter(
              outcome[at],
              Arrays.copyOfRange(outcome, at + 1, at + 1 + slots.length),
              litters.size()));
    }
    return litters;
  }

  private static int firstUndefined(double[] state) {
    return IntStream.range(0, state.length).filter(c -> !Double.isFinite(state[c])).min().orElse(0);
  }

  /** Throws if the individual in the frame has a negative rate, or is outside a range. */
  public void validate() {
    double[] rates = cycle.individualRates().evaluate(frame);
    for (int k = 0; k < rates.length; k += 2) {
      if (rates[k] < -NEGATIVE_SLACK * rates[k + 1]) {
        throw blame(cycle.population().individualRates().get(k / 2));
      }
    }
    for (int c = 0; c < cycle.continuous(); c++) {
      double[] range = range(c);
      double slack = NEGATIVE_SLACK * (range[1] - range[0]);
      if (frame[slots[c]] < range[0] - slack || frame[slots[c]] > range[1] + slack) {
        throw outOfRange(c);
      }
    }
  }

  /** The fault of individuals that leave an i-state's range. */
  public UndefinedException outOfRange(int state) {
    Population.IState declared = cycle.population().states().get(state);
    double[] range = environment.range(declared);
    return new ModelFault(
        declared.location(),
        "Individuals of %s leave the range %s..%s of %s. Widen or remove the range, or let them stop or die before its end.",
        cycle.population().name(),
        range[0],
        range[1],
        declared.quantity().name());
  }

  /** The fault of the individual in the frame, whose rates cannot be followed. */
  public UndefinedException fault() {
    double[] kept = frame.clone();
    Population population = cycle.population();
    return new ModelFault(
        () ->
            system
                .diagnosis()
                .ofIndividual(population, kept)
                .orElseGet(
                    () ->
                        Problem.error(
                            population.location(),
                            "An individual of %s changes too fast to follow%s. Look for growth without limit, or for a division by a value that reaches 0."
                                .formatted(population.name(), describe(kept)))));
  }

  private String describe(double[] kept) {
    return IntStream.range(0, cycle.continuous())
        .mapToObj(
            c ->
                (c == 0 ? " at " : ", ")
                    + cycle.population().states().get(c).quantity().name()
                    + " = "
                    + Numbers.brief(kept[slots[c]]))
        .collect(Collectors.joining());
  }

  private UndefinedException blame(Equation equation) {
    double[] kept = frame.clone();
    return new ModelFault(
        () -> system.diagnosis().blame(equation, Optional.of(cycle.population()), kept));
  }
}
