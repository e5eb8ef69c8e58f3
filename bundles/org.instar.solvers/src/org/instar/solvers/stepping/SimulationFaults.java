package org.instar.solvers.stepping;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.core.Location;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.experiment.Messages;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Population;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Formulas;

/** The faults of a model that every solver can meet, with their messages. */
public final class SimulationFaults {
  /** The solver's own error explains a wrong value of up to so many tolerances. */
  static final double SLACK = 10;

  /** Whatever the tolerance, a rate is wrong if it is below 0 by this share of its terms. */
  private static final double MOST_NEGATIVE = 1e-3;

  private SimulationFaults() {}

  /**
   * Throws {@link StepFailure} if a rate is not finite, or is negative by more than the solver's
   * own error explains.
   *
   * @param rates yields the value and the magnitude of each equation
   */
  static void requireSound(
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
          || rate < -Math.min(MOST_NEGATIVE, SLACK * tolerance) * frame[slots[i + 1]]) {
        double[] kept = frame.clone();
        Equation equation = equations.get(i / 2);
        throw new StepFailure(
            () -> Optional.of(system.diagnosis().blame(equation, population, kept)));
      }
    }
  }

  /** The problem of an event that sets itself off. */
  public static Problem endless(Event event, double time) {
    return Problem.error(
        event.trigger().location(),
        Messages.format(
            "At t = %s this event happens again and again without end. Let it move the variables clear of its condition.",
            time));
  }

  /** The problem of a state that is pushed onto a threshold from both sides. */
  public static Problem trapped(Equation origin, double time) {
    return Problem.error(
        origin.location(),
        Messages.format(
            "At t = %s, %s switches back and forth without end: on each side of its threshold, the state is pushed to the other. Replace the sharp switch by a ramp, such as min(max((x - threshold) / width, 0), 1).",
            time, origin.label()));
  }

  /** The problem of an individual whose state changes too fast to follow. */
  public static Problem runaway(
      Population population, Location location, double[] state, double time) {
    String values =
        IntStream.range(0, population.states().size())
            .mapToObj(
                c -> population.states().get(c).quantity().name() + " = " + Numbers.brief(state[c]))
            .collect(Collectors.joining(", "));
    return Problem.error(
        location,
        Messages.format(
            "At t = %s an individual of %s blows up: it changes too fast to follow, with %s. Look for growth without limit, or for a division by a value that reaches 0.",
            time, population.name(), values));
  }
}
