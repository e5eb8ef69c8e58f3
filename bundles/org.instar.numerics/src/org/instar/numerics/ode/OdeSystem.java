package org.instar.numerics.ode;

/** The right-hand side f of y′ = f(t, y). */
@FunctionalInterface
public interface OdeSystem {
  /**
   * Writes the rate of each component c to {@code slopes[c][stage]}. The stage lets a system keep
   * whatever else it computes there, such as its switching functions.
   */
  void evaluate(double time, double[] state, double[][] slopes, int stage);
}
