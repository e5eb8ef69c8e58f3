package org.instar.numerics.ode;

import static org.instar.numerics.ode.DormandPrince853Tableau.C;

/**
 * DOP853, Dormand and Prince's method of order 8, with dense output of order 7. It serves tight
 * tolerances. A step takes 12 evaluations, and the dense output 3 more when it is first read.
 */
public final class DormandPrince853 extends OdeStep {
  /**
   * The stage at the end of a step. Those before it make the step, and those after it the dense
   * output.
   */
  public static final int END = 12;

  public static final int STAGES = C.length;

  private static final int DENSE_TERMS = 7;

  private final double[][] dense;
  private boolean denseReady;

  /** The rates read only the first {@code coupled} components; the others are plain integrals. */
  public DormandPrince853(OdeSystem system, int size, int coupled) {
    super(system, size, coupled, STAGES);
    dense = new double[size][DENSE_TERMS];
  }

  /** Where in a step a stage lies, from 0 to 1. */
  public static double position(int stage) {
    return C[stage];
  }

  @Override
  public void proceed() {
    proceedFrom(END);
  }

  @Override
  public void attempt(double stepLength) {
    length = stepLength;
    denseReady = false;
    for (int stage = 1; stage < END; stage++) {
      evaluate(stage, stageState, coupled);
    }
    evaluate(END, to, to.length);
  }

  /** Hairer's blend of the embedded rules of orders 5 and 3. */
  @Override
  public double error(int component) {
    double fifth = DormandPrince853Tableau.error5(slopes[component]) + 0 * slopes[component][END];
    double third = DormandPrince853Tableau.error3(slopes[component]);
    if (fifth == 0) {
      return 0;
    }
    double ratio = third / fifth;
    return length * Math.abs(fifth) / Math.sqrt(1 + 0.01 * ratio * ratio);
  }

  /** Hairer's continuous extension, in nested form. */
  @Override
  public double change(int component, double share) {
    if (!denseReady) {
      prepareDense();
    }
    double rest = 1 - share;
    double[] d = dense[component];
    double inner = d[3] + share * (d[4] + rest * (d[5] + share * d[6]));
    return share * (d[0] + rest * (d[1] + share * (d[2] + rest * inner)));
  }

  private void prepareDense() {
    for (int stage = END + 1; stage < C.length; stage++) {
      evaluate(stage, stageState, coupled);
    }
    for (int c = 0; c < to.length; c++) {
      double change = to[c] - from[c];
      dense[c][0] = change;
      dense[c][1] = length * slopes[c][0] - change;
      dense[c][2] = 2 * change - length * (slopes[c][0] + slopes[c][END]);
      for (int term = 3; term < DENSE_TERMS; term++) {
        dense[c][term] = length * DormandPrince853Tableau.dense(term, slopes[c]);
      }
    }
    denseReady = true;
  }

  private void evaluate(int stage, double[] state, int components) {
    for (int c = 0; c < components; c++) {
      double[] k = slopes[c];
      state[c] =
          from[c]
              + length
                  * (stage < 9
                      ? DormandPrince853Tableau.early(stage, k)
                      : DormandPrince853Tableau.late(stage, k));
    }
    system.evaluate(start + C[stage] * length, state, slopes, stage);
  }
}
