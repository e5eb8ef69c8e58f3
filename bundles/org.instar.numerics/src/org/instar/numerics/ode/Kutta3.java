package org.instar.numerics.ode;

/**
 * Kutta's method of order 3, with the error of the embedded midpoint rule. It serves loose
 * tolerances on trajectories that are restarted at every step, where three evaluations are all that
 * a step costs. The dense output, of order 2, integrates the parabola through the slopes.
 */
public final class Kutta3 extends OdeStep {
  /** They lie at the start, the middle and the end. */
  public static final int STAGES = 3;

  /** A product is faster than a quotient. */
  private static final double SIXTH = 1.0 / 6;

  /** The rates read only the first {@code coupled} components; the others are plain integrals. */
  public Kutta3(OdeSystem system, int size, int coupled) {
    super(system, size, coupled, STAGES);
  }

  @Override
  public void attempt(double stepLength) {
    length = stepLength;
    for (int c = 0; c < coupled; c++) {
      stageState[c] = from[c] + length / 2 * slopes[c][0];
    }
    system.evaluate(start + length / 2, stageState, slopes, 1);
    for (int c = 0; c < coupled; c++) {
      stageState[c] = from[c] + length * (2 * slopes[c][1] - slopes[c][0]);
    }
    system.evaluate(start + length, stageState, slopes, 2);
    for (int c = 0; c < to.length; c++) {
      to[c] = from[c] + length * SIXTH * (slopes[c][0] + 4 * slopes[c][1] + slopes[c][2]);
    }
  }

  @Override
  public void proceed() {
    begin(start + length, to);
  }

  @Override
  public double error(int component) {
    double[] k = slopes[component];
    return length * SIXTH * Math.abs(k[0] - 2 * k[1] + k[2]);
  }

  @Override
  public double change(int component, double share) {
    double[] k = slopes[component];
    double b = k[1] - k[0];
    double c = k[2] - k[0];
    return length * share * (k[0] + share * (2 * b - c / 2 + share * SIXTH * (4 * c - 8 * b)));
  }
}
