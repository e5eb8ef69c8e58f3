package org.instar.core.system;

import java.util.List;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Population;

/**
 * A population in a {@link SteadySystem}. Its kernels read one individual's state, the time and the
 * drivers. Every hazard is here as a loss and as flows.
 *
 * @param states the slots of a whole state, as in {@link CompiledPopulation#states}
 * @param drivers all that individuals need to know of their surroundings
 * @param rates computes the growth, noise, loss, flows and summands
 * @param motion computes the growth alone, under the same modes
 * @param loss the rate at which an individual dies, or leaves its path by a hazard
 * @param summands what an individual adds to each of the {@code moments}. The first is 1
 * @param inflows the recruits from outside, which the surroundings compute
 * @param founders for each initial clause, its state
 * @param individualRates each of {@link Population#individualRates}, followed by its magnitude
 */
public record LifeCycle(
    Population population,
    int[] states,
    List<Signal> drivers,
    Field rates,
    Kernel motion,
    int[] growth,
    int[] noise,
    int loss,
    List<Flow> flows,
    int[] moments,
    List<Signal> summands,
    List<Transition> reflexes,
    List<Transition> pulses,
    List<Flow> inflows,
    List<Formulas> founders,
    Formulas individualRates) {

  /**
   * A rate at which individuals arrive in a state.
   *
   * @param birth whether they are newborns, and not the individual itself after a jump
   */
  public record Flow(int rate, int[] state, boolean birth, Equation origin) {}

  /**
   * A {@code when} or an {@code every} event.
   *
   * @param applies the slot in which the rates say whether its condition holds, or whether the
   *     individual is in its stage
   * @param outcome as in {@link Effect#outcome}
   * @param tangent computes the derivatives of the outcome
   * @param memory as in {@link Effect#memory}
   */
  public record Transition(
      Event event, int applies, Formulas outcome, Kernel tangent, int memory) {}

  /** The number of i-states, which are the first components of a state. */
  public int continuous() {
    return growth.length;
  }
}
