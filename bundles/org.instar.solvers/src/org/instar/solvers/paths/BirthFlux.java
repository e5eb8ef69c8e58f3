package org.instar.solvers.paths;

import java.util.List;
import org.instar.core.system.CompiledPopulation;
import org.instar.numerics.polynomial.Polynomial;
import org.instar.solvers.stepping.TimeStep;

/**
 * The newborns and recruits of one birth state, as polynomials on a step.
 *
 * @param idle whether there are none on this step
 */
public record BirthFlux(Polynomial rate, List<Polynomial> state, boolean idle) {
  /** Those of each of a population's sources, as the step has them at present. */
  public static List<BirthFlux> of(CompiledPopulation population, TimeStep step) {
    return population.sources().stream().map(source -> of(source, step)).toList();
  }

  private static BirthFlux of(CompiledPopulation.Source source, TimeStep step) {
    return new BirthFlux(
        step.polynomial(source.flux().value()),
        source.state().stream().map(signal -> step.polynomial(signal.value())).toList(),
        step.peak(source.flux().value()) == 0);
  }

  /** The state of those born at a share of the step, with a cumulative hazard of 0. */
  public double[] stateAt(double share) {
    double[] born = new double[state.size() + 1];
    for (int c = 0; c < state.size(); c++) {
      born[c] = state.get(c).at(share);
    }
    return born;
  }
}
