package org.instar.core.system;

import java.util.List;
import org.instar.core.model.Population;

/**
 * A population as kernels. They work on one individual, whose i-states the caller has put in a
 * complete frame.
 *
 * @param states the slots of the i-states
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
    List<Formulas> initials,
    Formulas individualRates,
    Formulas inflows) {

  /**
   * How an individual changes.
   *
   * @param drivers the drivers that these kernels read; they need nothing else that varies
   * @param rates the growth of each i-state and then the mortality, under locked modes. It also
   *     computes the switches' arguments
   * @param classify sets the switches' modes to suit the individual
   */
  public record Motion(
      List<Signal> drivers, List<Switch> switches, Formulas rates, Kernel classify) {}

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
