package org.instar.numerics.mesh;

import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.SparseMatrix;
import org.instar.numerics.linear.Vectors;

/**
 * Equal time steps of M w' = Gᵀ w. A step multiplies by a cubic in one resolvent: Nørsett's
 * restricted Padé approximation of the exponential, which is L-stable and of third order.
 */
public final class ResolventStepper {
  /** The measure after a step, and the integral of w over the step. */
  public record Step(double[] measure, double[] integral) {}

  /** The root of γ³ − 3γ² + 3γ/2 − 1/6 that gives the third order with stability. */
  private static final double GAMMA = 0.435866521508459;

  /** The coefficients of the resolvent's powers, which match the exponential's series. */
  private static final double[] COEFFICIENTS =
      Matrices.solver(new double[][] {{1, 1, 1}, {1, 2, 3}, {1, 3, 6}})
          .apply(new double[] {1, 1 / GAMMA, 0.5 / (GAMMA * GAMMA)});

  private final double[] scaledMass;
  private final SparseMatrix.Factors factors;

  public ResolventStepper(AdvectionDiffusion operator, double step) {
    double rate = 1 / (GAMMA * step);
    scaledMass = Vectors.scaled(rate, operator.mass());
    factors =
        operator
            .resolvent(rate)
            .orElseThrow(() -> new UndefinedException("The equations of a step are singular."));
  }

  /** The measure may have weight at faces, as a point mass has. */
  public Step advance(double[] measure) {
    double[] end = new double[measure.length];
    double[] integral = new double[measure.length];
    double[] power = measure;
    double remaining = 1;
    for (double coefficient : COEFFICIENTS) {
      double[] solved = factors.solveTransposed(power);
      integral = Vectors.plus(integral, remaining, solved);
      power = Vectors.product(scaledMass, solved);
      end = Vectors.plus(end, coefficient, power);
      remaining -= coefficient;
    }
    return new Step(end, integral);
  }
}
