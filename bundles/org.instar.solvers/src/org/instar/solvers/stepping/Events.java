package org.instar.solvers.stepping;

import java.util.List;
import java.util.Optional;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.model.Equation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Event;
import org.instar.core.system.CompiledEvent;
import org.instar.core.system.CompiledSystem;

/**
 * Fires the environment's events. Those due at one moment happen in the order of their declaration.
 */
final class Events {
  private static final int MOST_QUICK_REPEATS = 10;
  private static final double MOST_PERIODS = 1e8;

  /** One event's schedule, or the last value of its condition. */
  private static final class Pending {
    private final CompiledEvent compiled;
    private double start = Double.POSITIVE_INFINITY;
    private double period;
    private long fired;
    private boolean held;
    private double lastFired = Double.NEGATIVE_INFINITY;
    private int quickRepeats;

    Pending(CompiledEvent compiled) {
      this.compiled = compiled;
    }

    double nextTime() {
      return start + fired * period;
    }
  }

  private final CompiledSystem system;
  private final Present present;
  private final double end;
  private final List<Pending> events;

  Events(CompiledSystem system, Present present, double end) {
    this.system = system;
    this.present = present;
    this.end = end;
    events = system.events().stream().map(Pending::new).toList();
    Evaluator evaluator = new Evaluator(system.model());
    for (Pending event : events) {
      if (event.compiled.event().trigger() instanceof Event.Every every) {
        schedule(event, every, evaluator);
      }
    }
  }

  private void schedule(Pending event, Event.Every every, Evaluator evaluator) {
    event.period = evaluator.value(every.period());
    event.start = evaluator.value(every.start());
    if (event.period <= end / MOST_PERIODS) {
      throw new ModelException(
          every.location(),
          "The period of this event is %s. It must be above 0, and long enough for the run to end."
              .formatted(Numbers.brief(event.period)));
    }
    if (event.start < 0) {
      throw new ModelException(
          every.start().location(),
          "This event would first happen at t = %s, before the start. Give a time of 0 or more."
              .formatted(Numbers.brief(event.start)));
    }
  }

  /** The time of the next scheduled event; infinite if there is none. */
  double nextTime() {
    return events.stream().mapToDouble(Pending::nextTime).min().orElse(Double.POSITIVE_INFINITY);
  }

  /** Fires what is due at present, and what that sets off. */
  void fire() {
    boolean again = true;
    while (again) {
      again = false;
      for (int i = 0; i < events.size() && !again; i++) {
        again = isDue(events.get(i));
        if (again) {
          happen(events.get(i));
        }
      }
    }
  }

  private boolean isDue(Pending event) {
    if (!(event.compiled.event().trigger() instanceof Event.When(Equation condition))) {
      return Integration.hasCome(event.nextTime(), present.time());
    }
    double value = event.compiled.condition().evaluate(present.frame())[0];
    if (Double.isNaN(value)) {
      throw new ModelException(
          system.diagnosis().blame(condition, Optional.empty(), present.frame()));
    }
    boolean rises = value != 0 && !event.held;
    event.held = value != 0;
    return rises;
  }

  private void happen(Pending event) {
    event.fired++;
    event.quickRepeats = present.time() - event.lastFired < 1e-9 * end ? event.quickRepeats + 1 : 0;
    event.lastFired = present.time();
    if (event.quickRepeats > MOST_QUICK_REPEATS) {
      throw new ModelException(
          event.compiled.event().trigger().location(),
          "At t = %s this event happens again and again without end. Let it move the variables clear of its condition."
              .formatted(Numbers.brief(present.time())));
    }
    double[] frame = present.frame();
    double[] values = event.compiled.values().evaluate(frame);
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new ModelException(
            system
                .diagnosis()
                .blame(
                    event.compiled.event().assignments().get(i).value(), Optional.empty(), frame));
      }
    }
    List<Watch> watches = present.watches();
    double[] arguments = watches.stream().mapToDouble(Watch::argument).toArray();
    for (int i = 0; i < values.length; i++) {
      frame[event.compiled.targets()[i]] = values[i];
    }
    present.settle();
    for (int w = 0; w < arguments.length; w++) {
      if (watches.get(w).argument() != arguments[w]) {
        watches.get(w).release();
      }
    }
    present.settle();
    rearm();
  }

  /**
   * Notes the conditions that an event has made false, before a later event makes them true again.
   */
  private void rearm() {
    for (Pending event : events) {
      event.held = event.held && event.compiled.condition().evaluate(present.frame())[0] != 0;
    }
  }
}
