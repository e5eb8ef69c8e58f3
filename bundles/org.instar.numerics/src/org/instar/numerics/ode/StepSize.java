package org.instar.numerics.ode;

/** The elementary controller of step sizes. */
public final class StepSize {
  /** The next step aims below the tolerance, so that few are rejected. */
  private static final double SAFETY = 0.85;

  private StepSize() {}

  /**
   * The factor on a step's length that would bring its error just within the tolerance.
   *
   * @param error as a multiple of the tolerance
   * @param power of the length, with which the error grows
   */
  public static double factor(double error, int power) {
    // Three roots are much faster than a power, and DOP853 asks at every step.
    return SAFETY
        / (power == 8 ? Math.sqrt(Math.sqrt(Math.sqrt(error))) : Math.pow(error, 1.0 / power));
  }
}
