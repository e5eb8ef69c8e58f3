package org.instar.analysis.evolution;

import org.instar.analysis.equilibrium.EquilibriumEquations;
import org.instar.analysis.equilibrium.Species;
import org.instar.core.experiment.Variation;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.differences.Ridders;
import org.instar.numerics.differences.ValueWithError;
import org.instar.numerics.linear.Vectors;

/**
 * How a rare mutant fares in the environment of a resident at equilibrium.
 *
 * @param exact whether the selection gradient is the exact derivative, where there is one. That
 *     sees only one side of a kink, so the second, finer calculation takes differences
 */
record InvasionFitness(
    EquilibriumEquations equations, Species mutant, Variation trait, boolean exact) {
  /**
   * The step of a difference, as a share of the trait's range. Its error is of the fourth order.
   */
  private static final double STEP = 6e-4;

  /** A second difference needs a longer step, and only its sign is wanted. */
  private static final double CURVATURE_STEPS = 16;

  private static final int CURVATURE_TRIES = 4;
  private static final double CURVATURE_PRECISION = 1e-4;

  /** The relative rounding error of a fitness, with a wide margin. */
  private static final double ROUNDING = 1e-11;

  InvasionFitness(EquilibriumEquations equations, Species mutant, Variation trait) {
    this(equations, mutant, trait, true);
  }

  /** The same with other polynomials and differences. */
  InvasionFitness finer() {
    return new InvasionFitness(equations.finer(), mutant, trait, false);
  }

  /** The resident's trait. */
  double value(double[] point) {
    return point[equations.coordinates().parameter(0)];
  }

  private double[] withMutant(double[] point, double value) {
    return Vectors.with(point, equations.coordinates().parameter(1), value);
  }

  /** The log of a mutant's lifetime offspring; for an env, its rate per unit. */
  double fitness(double[] point, double value) {
    return equations.fitness(mutant, withMutant(point, value));
  }

  /** The derivative of the mutant's growth rate by its trait. */
  double gradient(double[] point) {
    double x = value(point);
    double slope =
        exact
            ? equations.fitnessSlope(
                mutant, withMutant(point, x), equations.coordinates().parameter(1))
            : Double.NaN;
    slope = Double.isFinite(slope) ? slope : difference(point, x);
    if (!Double.isFinite(slope)) {
      throw new UndefinedException("A mutant near the resident has no finite fitness.");
    }
    return slope
        / mutant
            .block()
            .map(block -> equations.generation(block, withMutant(point, x)).valuedAge())
            .orElse(1.0);
  }

  /**
   * The second derivative of the fitness by the mutant's trait, with an error that includes
   * rounding.
   */
  ValueWithError curvature(double[] point) {
    double h = CURVATURE_STEPS * step(value(point));
    ValueWithError found =
        new Ridders(h, CURVATURE_TRIES, CURVATURE_PRECISION, 0)
            .curvature(value -> fitness(point, value), value(point));
    double size = mutant.block().isPresent() ? 1 : Math.abs(fitness(point, value(point) + h));
    return new ValueWithError(found.value(), found.error() + ROUNDING * size / (h * h));
  }

  private double difference(double[] point, double x) {
    double h = step(x);
    return (8 * (fitness(point, x + h) - fitness(point, x - h))
            - fitness(point, x + 2 * h)
            + fitness(point, x - 2 * h))
        / (12 * h);
  }

  private double step(double value) {
    double width = trait.high() - trait.low();
    return STEP * (trait.low() >= 0 && value > 0 ? Math.min(width, value) : width);
  }
}
