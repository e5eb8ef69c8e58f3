package org.instar.core.system;

import java.util.List;
import org.instar.core.model.Population;

/**
 * A population as kernels. They work on one individual, whose i-states the caller has put in a
 * complete frame.
 *
 * @param states the slots of an individual's state: its i-states, and then whole numbers that only
 *     events change. Those are its stage if there are stages, and each {@link Effect#memory}
 * @param noise σ for each i-state
 * @param hazards its hazards, and the births whose state depends on the mother's
 * @param pulses its {@code every} events
 * @param drivers what its individuals need to know of the environment
 * @param initials for each initial clause, its amount and then its state
 * @param individualRates each of {@link Population#individualRates}, followed by its magnitude
 * @param inflows each of {@link Population#inflows}, followed by its magnitude
 */
public record CompiledPopulation(
    Population population,
    int[] states,
    List<Signal> drivers,
    Motion motion,
    Census census,
    List<Source> sources,
    Formulas noise,
    List<Effect> hazards,
    List<Effect> pulses,
    List<Formulas> initials,
    Formulas individualRates,
    Formulas inflows) {

  /** The number of i-states, which are the first components of a state. */
  public int continuous() {
    return population.states().size();
  }

  /**
   * How an individual changes.
   *
   * @param drivers the drivers that these kernels read; they need nothing else that varies
   * @param rates the growth of each component of the state and then the mortality, under locked
   *     modes. It also computes the switches' arguments
   * @param reflexes its {@code when} events, which also need no other drivers
   * @param classify sets the switches' modes to suit the individual
   */
  public record Motion(
      List<Signal> drivers,
      List<Switch> switches,
      Formulas rates,
      Kernel classify,
      List<Effect> reflexes) {}

  /**
   * What an individual adds to the moments. Both kernels compute the summands and the arguments of
   * the switches, with their magnitudes.
   *
   * @param moments the sums, which the solver writes, each with the sum of the magnitudes
   * @param switches all the individual's thresholds, those of its motion included
   * @param free also sets the modes to suit the individual
   * @param locked takes the modes as they are
   */
  public record Census(
      List<Signal> moments,
      List<Signal> summands,
      List<Switch> switches,
      Kernel free,
      Kernel locked) {}

  /** The newborns and recruits that share a state. Its signals are among the drivers. */
  public record Source(Signal flux, List<Signal> state) {}
}
