package org.instar.numerics.ode;

/**
 * The classical Runge-Kutta method of order 4, with Hermite's cubic for dense output. It serves
 * steps that are short for other reasons than accuracy, and reads the time only at their start,
 * middle and end.
 */
public final class ClassicalRungeKutta extends OdeStep {
  private static final int END = 4;

  /** The rates read only the first {@code coupled} components; the others are plain integrals. */
  public ClassicalRungeKutta(OdeSystem system, int size, int coupled) {
    super(system, size, coupled, END + 1);
  }

  @Override
  public void attempt(double stepLength) {
    length = stepLength;
    for (int stage = 1; stage < END; stage++) {
      double lead = stage < 3 ? length / 2 : length;
      for (int c = 0; c < coupled; c++) {
        stageState[c] = from[c] + lead * slopes[c][stage - 1];
      }
      system.evaluate(start + lead, stageState, slopes, stage);
    }
    for (int c = 0; c < to.length; c++) {
      double[] k = slopes[c];
      to[c] = from[c] + length / 6 * (k[0] + 2 * (k[1] + k[2]) + k[3]);
    }
    system.evaluate(start + length, to, slopes, END);
  }

  @Override
  public void proceed() {
    proceedFrom(END);
  }

  /**
   * The error of an embedded rule of order 3. Both rules reduce to Simpson's where a rate does not
   * depend on the state, so an estimate of that rule's error is added.
   */
  @Override
  public double error(int component) {
    double[] k = slopes[component];
    double bend = Math.abs(k[0] - k[1] - k[2] + k[END]);
    double relativeBend = bend / (Math.abs(k[0]) + Math.abs(k[END]) + bend + Double.MIN_NORMAL);
    return length * (Math.abs(k[3] - k[END]) / 6 + bend * relativeBend / 90);
  }

  @Override
  public double change(int component, double share) {
    double[] k = slopes[component];
    double rest = 1 - share;
    return share
        * (share * (3 - 2 * share) * (to[component] - from[component])
            + length * rest * (rest * k[0] - share * k[END]));
  }
}
