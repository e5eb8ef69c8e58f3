package org.instar.solvers.stepping;

import java.util.List;
import java.util.Optional;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Population;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Formulas;

/** The checks and messages for faults that every method can meet. */
public final class SimulationFaults {
  /**
   * Values are wrong only beyond this multiple of the tolerance, as the solver's error explains
   * less.
   */
  private static final double SLACK = 10;

  private SimulationFaults() {}

  /**
   * Throws {@link StepFailure} if a rate is not finite, or is negative by more than the solver's
   * own error explains.
   *
   * @param rates yields the value and the magnitude of each equation
   */
  public static void requireSound(
      CompiledSystem system,
      Formulas rates,
      List<Equation> equations,
      Optional<Population> population,
      double[] frame,
      double tolerance) {
    rates.kernel().run(frame);
    int[] slots = rates.slots();
    for (int i = 0; i < slots.length; i += 2) {
      double rate = frame[slots[i]];
      if (!Double.isFinite(rate)
          || rate < -Math.min(1e-3, SLACK * tolerance) * frame[slots[i + 1]]) {
        double[] kept = frame.clone();
        Equation equation = equations.get(i / 2);
        throw new StepFailure(
            () -> Optional.of(system.diagnosis().blame(equation, population, kept)));
      }
    }
  }

  /**
   * Throws {@link StepFailure} if an i-state is outside its range by more than the solver's error.
   */
  public static void requireWithin(
      Population population,
      int state,
      double[] range,
      double value,
      double time,
      double tolerance) {
    double slack = SLACK * tolerance * (range[1] - range[0]);
    if (value < range[0] - slack || value > range[1] + slack) {
      Population.IState declared = population.states().get(state);
      String message =
          "At t = %s, an individual of %s has %s = %s, which is %s its range %s..%s. Widen or remove the range, or keep individuals inside it."
              .formatted(
                  Numbers.brief(time),
                  population.name(),
                  declared.quantity().name(),
                  Numbers.brief(value),
                  value < range[0] ? "below" : "above",
                  Numbers.brief(range[0]),
                  Numbers.brief(range[1]));
      throw new StepFailure(() -> Optional.of(Problem.error(declared.location(), message)));
    }
  }

  /** The problem of an event that sets itself off. */
  public static Problem endless(Event event, double time) {
    return Problem.error(
        event.trigger().location(),
        "At t = %s this event happens again and again without end. Let it move the variables clear of its condition."
            .formatted(Numbers.brief(time)));
  }

  /** The problem of a state that is pushed onto a threshold from both sides. */
  public static Problem trapped(Equation origin, double time) {
    return Problem.error(
        origin.location(),
        "At t = %s, %s switches back and forth without end: on each side of its threshold, the state is pushed to the other. Replace the sharp switch by a ramp, such as min(max((x - threshold) / width, 0), 1)."
            .formatted(Numbers.brief(time), origin.label()));
  }
}
