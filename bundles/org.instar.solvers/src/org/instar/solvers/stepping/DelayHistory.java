package org.instar.solvers.stepping;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.instar.core.Problem;
import org.instar.core.experiment.Messages;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Implicit;
import org.instar.numerics.polynomial.Polynomial;

/** The past of each delayed value, as the polynomials of the steps so far. */
final class DelayHistory {
  /** A delayed time is moved by this share, so that rounding cannot put it across a jump. */
  private static final double NUDGE = 1e-12;

  /** A break that has passed through more delays than this is left to the error control. */
  static final int SHARP = 3;

  /** A step that reaches back to within this share of its length of a break ends at its image. */
  private static final double SAME_BREAK = 1e-6;

  /** A break this near an end of the step is at that end, and not inside. */
  private static final double INSET = 1e-7;

  private record PastStep(double start, double length, Polynomial[] sources) {}

  private final CompiledSystem system;
  private final List<Implicit.Delay> delays;
  private final NavigableMap<Double, PastStep> past = new TreeMap<>();

  /**
   * The times at which a source may have a jump or a kink, each with the number of delays that have
   * smoothed it since.
   */
  private final NavigableMap<Double, Integer> breaks = new TreeMap<>(Map.of(0.0, 0));

  private Optional<double[]> initial = Optional.empty();
  private Optional<TimeStep> current = Optional.empty();
  private double end;

  DelayHistory(CompiledSystem system) {
    this.system = system;
    delays = system.implicit().delays();
  }

  /** Takes the values that hold before the start. */
  void begin(double[] frame) {
    initial =
        Optional.of(delays.stream().mapToDouble(delay -> frame[delay.source().value()]).toArray());
  }

  /** Lets a lag that is shorter than a step read that step. */
  void attempt(TimeStep step) {
    current = Optional.of(step);
  }

  void add(TimeStep step, double time) {
    if (!delays.isEmpty()) {
      Polynomial[] sources =
          delays.stream()
              .map(delay -> step.polynomial(delay.source().value()))
              .toArray(Polynomial[]::new);
      past.put(step.start(), new PastStep(step.start(), step.length(), sources));
    }
    for (Implicit.Delay delay : delays) {
      double then = delayedTime(step, delay).at((time - step.start()) / step.length());
      double reach = SAME_BREAK * step.length();
      breaks.subMap(then - reach, true, then + reach, true).values().stream()
          .min(Integer::compare)
          .ifPresent(smoothed -> breaks.merge(time, smoothed + 1, Math::min));
    }
    end = time;
  }

  void markBreak(double time) {
    if (!delays.isEmpty()) {
      breaks.put(time, 0);
    }
  }

  /** Computes a frame's signals with its delayed values. Delays may nest, but not in a cycle. */
  void complete(double[] frame) {
    system.signals().run(frame);
    boolean changed = !delays.isEmpty();
    for (int pass = 0; pass < delays.size() && changed; pass++) {
      changed = false;
      double now = frame[system.time()];
      for (int d = 0; d < delays.size(); d++) {
        Implicit.Delay delay = delays.get(d);
        // A jump belongs to the step that starts at it, and not to the one that ends there.
        double then =
            now - Math.max(0, frame[delay.lag().value()]) + (now <= end ? NUDGE : -NUDGE) * now;
        double value =
            initial.isEmpty() || now <= end && then >= end
                ? frame[delay.source().value()]
                : at(d, then);
        changed |= Double.compare(value, frame[delay.slot()]) != 0;
        frame[delay.slot()] = value;
      }
      system.signals().run(frame);
    }
  }

  private double at(int delay, double time) {
    if (!(time > 0)) {
      return Double.isNaN(time) ? time : initial.orElseThrow()[delay];
    }
    if (time > end) {
      TimeStep step = current.orElseThrow();
      return step.polynomial(delays.get(delay).source().value())
          .at((time - step.start()) / step.length());
    }
    PastStep earlier = past.floorEntry(time).getValue();
    return earlier.sources()[delay].at((time - earlier.start()) / earlier.length());
  }

  /** Throws {@link StepFailure} if a lag is negative or undefined. */
  void audit(double[] frame, double tolerance) {
    for (Implicit.Delay delay : delays) {
      double lag = frame[delay.lag().value()];
      if (!(lag >= -tolerance * frame[delay.lag().magnitude()])) {
        String message =
            Messages.format(
                "At t = %s, the lag of a delay in %s is %s. A lag must be 0 or more.",
                frame[system.time()], delay.lag().origin().label(), lag);
        throw new StepFailure(
            () -> Optional.of(Problem.error(delay.lag().origin().location(), message)));
      }
    }
  }

  /** Where in a step a delay first reaches back to a break at most so smoothed; 1 if nowhere. */
  double firstKink(TimeStep step, int smoothed) {
    double first = 1;
    for (Implicit.Delay delay : delays) {
      Polynomial then = delayedTime(step, delay);
      double from = then.at(INSET);
      double to = then.at(1 - INSET);
      for (Map.Entry<Double, Integer> passed :
          breaks.subMap(Math.min(from, to), false, Math.max(from, to), false).entrySet()) {
        first =
            passed.getValue() <= smoothed
                ? Math.min(first, then.reach(passed.getKey(), 0, 1))
                : first;
      }
    }
    return first;
  }

  /** Whether a source had a pulse that falls between this step's nodes, and so is not seen. */
  boolean findsPulse(TimeStep step, double tolerance) {
    for (int d = 0; d < delays.size(); d++) {
      Polynomial then = delayedTime(step, delays.get(d));
      Polynomial value = step.polynomial(delays.get(d).slot());
      double from = Math.min(then.at(0), then.at(1));
      double to = Math.max(then.at(0), then.at(1));
      for (PastStep earlier : from < to ? past.subMap(from, to).values() : List.<PastStep>of()) {
        double middle =
            (earlier.start() + Objects.requireNonNullElse(past.higherKey(earlier.start()), end))
                / 2;
        double actual = at(d, middle);
        double size =
            Math.max(Math.abs(actual), step.peak(delays.get(d).slot())) + ErrorFloor.NEGLIGIBLE;
        if (middle < to
            && Math.abs(actual - value.at(then.reach(middle, 0, 1)))
                > Math.sqrt(tolerance) * size) {
          return true;
        }
      }
    }
    return false;
  }

  private Polynomial delayedTime(TimeStep step, Implicit.Delay delay) {
    double[] times = step.values(system.time());
    Arrays.setAll(times, node -> times[node] - step.frame(node)[delay.lag().value()]);
    return TimeStep.NODES.fit(times);
  }
}
