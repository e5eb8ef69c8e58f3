package org.instar.solvers.stepping;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.instar.core.ModelException;
import org.instar.core.experiment.Messages;
import org.instar.core.model.Equation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Event;
import org.instar.core.simulation.Simulation;
import org.instar.core.system.CompiledEvent;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Effect;
import org.instar.core.system.Formulas;

/** Fires the events of the environment and of whole populations, by rank at any one moment. */
final class EventScheduler {
  /** An event that repeats more often than this within a moment sets itself off. */
  private static final int MOST_QUICK_REPEATS = 10;

  /** The same for a population's {@code when} events, which fire once for each cohort. */
  private static final int MOST_REACTIONS = 1000;

  /** No run could end in which one event happens more often. */
  private static final double MOST_PERIODS = 1e7;

  /** How often an event happens is judged over so many repeats. */
  private static final int JUDGED_REPEATS = 5000;

  /** Repeats within this share of the run are at one moment. */
  private static final double MOMENT = 1e-9;

  /** One event's schedule, or the last value of its condition. */
  private static final class Pending {
    private final Event event;

    /** Does it, and says whether anything happened. */
    private final BooleanSupplier action;

    private Optional<Formulas> condition = Optional.empty();
    private double start = Double.POSITIVE_INFINITY;
    private double period;
    private long fired;
    private boolean held;
    private double lastFired = Double.NEGATIVE_INFINITY;
    private int quickRepeats;
    private Optional<StallDetector> stalls = Optional.empty();

    Pending(Event event, BooleanSupplier action) {
      this.event = event;
      this.action = action;
    }

    double nextTime() {
      // Decimal multiples, so that the third of every 0.1 is at 0.3.
      BigDecimal elapsed = BigDecimal.valueOf(period).multiply(BigDecimal.valueOf(fired));
      return Double.isInfinite(start)
          ? start
          : elapsed.add(BigDecimal.valueOf(start)).doubleValue();
    }

    /** Whether it stands for {@code when} events that each individual judges for itself. */
    boolean isReaction() {
      return condition.isEmpty() && event.trigger() instanceof Event.When;
    }
  }

  private final CompiledSystem system;
  private final CurrentState present;
  private final double end;
  private final List<Pending> events = new ArrayList<>();
  private double scheduledAt = Double.NaN;

  EventScheduler(Simulation simulation, CurrentState present) {
    system = simulation.system();
    this.present = present;
    end = simulation.recorder().end();
    // Each event has its own stream, so its draws depend on nothing but the seed.
    SplittableRandom streams = new SplittableRandom(simulation.seed());
    for (CompiledEvent event : system.events()) {
      RandomGenerator random = streams.split();
      Pending pending = new Pending(event.event(), () -> assign(event, random));
      if (event.condition().slots().length > 0) {
        pending.condition = Optional.of(event.condition());
        pending.stalls = Optional.of(new StallDetector(JUDGED_REPEATS, MOST_PERIODS, end));
      }
      events.add(pending);
    }
    for (int i = 0; i < system.populations().size(); i++) {
      addPopulation(i);
    }
    events.sort(Comparator.comparingInt(pending -> pending.event.rank()));
    Evaluator evaluator = new Evaluator(system.model());
    for (Pending pending : events) {
      if (pending.event.trigger() instanceof Event.Every every) {
        schedule(pending, every, evaluator);
      }
    }
  }

  private void addPopulation(int index) {
    CompiledPopulation population = system.populations().get(index);
    for (Effect pulse : population.pulses()) {
      BooleanSupplier action =
          () -> {
            present.transports().get(index).pulse(pulse, present.frame().clone());
            return true;
          };
      events.add(new Pending(pulse.event(), action));
    }
    for (Effect reflex : population.motion().reflexes()) {
      Event event = reflex.event();
      events.add(new Pending(event, () -> present.transports().get(index).react(atTurnOf(event))));
    }
  }

  /**
   * A copy of the present frame, in which ties fire up to this event if something is scheduled for
   * now.
   */
  private double[] atTurnOf(Event event) {
    double[] frame = present.frame().clone();
    frame[system.turn()] = scheduledAt == present.time() ? event.rank() + 1 : 0;
    return frame;
  }

  private void schedule(Pending event, Event.Every every, Evaluator evaluator) {
    event.period = evaluator.value(every.period());
    event.start = evaluator.value(every.start());
    if (event.period <= 0 || event.period < end / MOST_PERIODS) {
      throw Messages.error(
          every.location(),
          "The period of this event is %s. It must be above 0, and so long that it happens at most %s times in the run.",
          event.period,
          MOST_PERIODS);
    }
    if (event.start < 0) {
      throw Messages.error(
          every.start().location(),
          "This event would first happen at t = %s, before the start. Give a time of 0 or more.",
          event.start);
    }
  }

  /** The time of the next scheduled event; infinite if there is none. */
  double nextTime() {
    return events.stream().mapToDouble(Pending::nextTime).min().orElse(Double.POSITIVE_INFINITY);
  }

  /** Fires what is due at present, and what that sets off. Returns whether there was anything. */
  boolean fire() {
    double now = present.time();
    if (TimeIntegrator.hasCome(nextTime(), now) || now == 0 || now == end) {
      scheduledAt = now;
    }
    boolean any = false;
    for (int i = 0; i < events.size(); i++) {
      Pending event = events.get(i);
      if (isDue(event) && present.disturb(event.action)) {
        count(event);
        resetConditions();
        any = true;
        i = -1;
      }
    }
    return any;
  }

  private boolean isDue(Pending event) {
    if (event.condition.isEmpty()) {
      return event.isReaction() || TimeIntegrator.hasCome(event.nextTime(), present.time());
    }
    double value = holds(event);
    if (Double.isNaN(value)) {
      throw blame(((Event.When) event.event.trigger()).condition());
    }
    boolean rises = value != 0 && !event.held;
    event.held = value != 0;
    return rises;
  }

  /** A condition that has fired on a tie goes on holding through it. */
  private double holds(Pending event) {
    double[] frame = atTurnOf(event.event);
    frame[system.turn()] = event.held ? event.event.rank() + 1 : frame[system.turn()];
    return event.condition.orElseThrow().evaluate(frame)[0];
  }

  private void count(Pending event) {
    double now = present.time();
    event.fired++;
    event.quickRepeats = now - event.lastFired < MOMENT * end ? event.quickRepeats + 1 : 0;
    event.lastFired = now;
    if (event.quickRepeats > (event.isReaction() ? MOST_REACTIONS : MOST_QUICK_REPEATS)
        || event.stalls.isPresent() && event.stalls.get().stallsWithin(now, now)) {
      throw new ModelException(SimulationFaults.endless(event.event, now));
    }
  }

  private ModelException blame(Equation equation) {
    return new ModelException(
        system.diagnosis().blame(equation, Optional.empty(), present.frame()));
  }

  private boolean assign(CompiledEvent event, RandomGenerator random) {
    double[] frame = present.frame();
    for (var draw : event.draws()) {
      frame[draw.slot()] =
          draw.normal() ? random.nextGaussian() : random.nextDouble(Double.MIN_NORMAL, 1);
    }
    double[] values = event.values().evaluate(frame);
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw blame(event.event().assignments().get(i).value());
      }
    }
    Frames.place(event.targets(), values, frame);
    return true;
  }

  /** Notes the conditions that an event has made false, before a later one makes them true. */
  private void resetConditions() {
    for (Pending event : events) {
      event.held = event.held && holds(event) != 0;
    }
  }
}
