package org.instar.analysis.evolution;

import org.instar.analysis.equilibrium.EquilibriumEquations;
import org.instar.analysis.equilibrium.Species;
import org.instar.core.experiment.Variation;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.differences.ValueWithError;
import org.instar.numerics.linear.Vectors;

/**
 * How a rare mutant fares in the environment of a resident at equilibrium.
 *
 * @param share the step of its differences, as a share of the trait's range
 */
record InvasionFitness(
    EquilibriumEquations balance, Species mutant, Variation trait, double share) {
  private static final double STEP = 1e-3;

  InvasionFitness(EquilibriumEquations balance, Species mutant, Variation trait) {
    this(balance, mutant, trait, STEP);
  }

  /** The same with other polynomials and another step. */
  InvasionFitness finer() {
    return new InvasionFitness(balance.finer(), mutant, trait, 0.6 * share);
  }

  /** The resident's trait. */
  double value(double[] point) {
    return point[balance.layout().parameter(0)];
  }

  private double[] withMutant(double[] point, double value) {
    return Vectors.with(point, balance.layout().parameter(1), value);
  }

  /** The log of a mutant's lifetime offspring; for an env, its rate per unit. */
  double fitness(double[] point, double value) {
    return balance.fitness(mutant, withMutant(point, value));
  }

  /** The derivative of the mutant's growth rate by its trait, from differences of fourth order. */
  double gradient(double[] point) {
    double x = value(point);
    double h = step(x);
    double slope =
        (8 * (fitness(point, x + h) - fitness(point, x - h))
                - fitness(point, x + 2 * h)
                + fitness(point, x - 2 * h))
            / (12 * h);
    if (!Double.isFinite(slope)) {
      throw new UndefinedException("A mutant near the resident has no finite fitness.");
    }
    return slope
        / mutant
            .stock()
            .map(stock -> balance.generation(stock, withMutant(point, x)).valuedAge())
            .orElse(1.0);
  }

  /**
   * The second derivative of the fitness by the mutant's trait, with an error that includes
   * rounding.
   */
  ValueWithError curvature(double[] point) {
    double h = 10 * step(value(point));
    ValueWithError found =
        ValueWithError.curvature(value -> fitness(point, value), value(point), h, 1e-4);
    double size = mutant.stock().isPresent() ? 1 : Math.abs(fitness(point, value(point) + h));
    return new ValueWithError(found.value(), found.error() + 1e-11 * size / (h * h));
  }

  private double step(double value) {
    double width = trait.high() - trait.low();
    return share * (trait.low() >= 0 && value > 0 ? Math.min(width, value) : width);
  }
}
