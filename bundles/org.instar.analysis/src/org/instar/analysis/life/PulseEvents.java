package org.instar.analysis.life;

import java.util.ArrayList;
import java.util.List;
import org.instar.core.model.Event;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.LifeCycle.Transition;

/**
 * The {@code every} events of one moment in the period.
 *
 * @param phase from 0 up to the period
 * @param events in the order of the text
 */
public record PulseEvents(double phase, List<Transition> events) {
  /** Times this close, as a share of the period, are one moment. */
  public static final double SAME_MOMENT = 1e-10;

  /** All the moments with pulses. The pattern is the one that holds once all have started. */
  public static List<PulseEvents> of(LifeCycle cycle, FixedEnvironment environment) {
    List<PulseEvents> moments = new ArrayList<>();
    double period = environment.period();
    for (Transition pulse : cycle.pulses()) {
      Event.Every every = (Event.Every) pulse.event().trigger();
      double interval = environment.values().value(every.period());
      double start = environment.values().value(every.start());
      for (int k = 0; k < Math.round(period / interval); k++) {
        double phase = wrapped(start + k * interval, period);
        List<Transition> events = new ArrayList<>(at(moments, phase, period));
        moments.removeIf(moment -> Math.abs(moment.phase - phase) <= SAME_MOMENT * period);
        events.add(pulse);
        moments.add(new PulseEvents(phase, List.copyOf(events)));
      }
    }
    return moments;
  }

  /** The events at a phase; none if no moment is there. */
  public static List<Transition> at(List<PulseEvents> moments, double phase, double period) {
    for (PulseEvents moment : moments) {
      if (Math.abs(moment.phase - phase) <= SAME_MOMENT * period) {
        return moment.events;
      }
    }
    return List.of();
  }

  /** The phase of a time. */
  public static double wrapped(double time, double period) {
    double phase = time - period * Math.floor(time / period + SAME_MOMENT);
    return phase < SAME_MOMENT * period ? 0 : phase;
  }
}
