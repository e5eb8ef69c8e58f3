package org.instar.numerics.ode;

import static org.instar.numerics.ode.DormandPrince853Tableau.C;

/**
 * Single steps of DOP853, with an error estimate and dense output of order 7. A simulation starts
 * many thousands of short trajectories, so this allocates nothing and leaves the control to its
 * caller.
 */
public final class DormandPrince853 {
  /**
   * The stage at the end of a step. Those before it make the step, and those after it the dense
   * output.
   */
  public static final int END = 12;

  public static final int STAGES = C.length;

  private static final int DENSE_TERMS = 7;

  /** The right-hand side. */
  @FunctionalInterface
  public interface Rates {
    /** Writes the rate of each component c to {@code slopes[c][stage]}. */
    void evaluate(double time, double[] state, double[][] slopes, int stage);
  }

  private final Rates rates;
  private final int coupled;
  private final double[] from;
  private final double[] to;
  private final double[] stageState;
  private final double[][] slopes;
  private final double[][] dense;
  private double start;
  private double length;
  private boolean denseReady;

  /** The rates read only the first {@code coupled} components; the others are plain integrals. */
  public DormandPrince853(Rates rates, int size, int coupled) {
    this.rates = rates;
    this.coupled = coupled;
    from = new double[size];
    to = new double[size];
    stageState = new double[size];
    slopes = new double[size][C.length];
    dense = new double[size][DENSE_TERMS];
  }

  /** Where in a step a stage lies, from 0 to 1. */
  public static double position(int stage) {
    return C[stage];
  }

  /** Starts a trajectory. */
  public void begin(double time, double[] state) {
    start = time;
    System.arraycopy(state, 0, from, 0, from.length);
    rates.evaluate(time, from, slopes, 0);
  }

  /** Makes the end of the last step the start of the next. */
  public void proceed() {
    start += length;
    for (int c = 0; c < from.length; c++) {
      from[c] = to[c];
      slopes[c][0] = slopes[c][END];
    }
  }

  /** Tries a step from the start. */
  public void step(double stepLength) {
    length = stepLength;
    denseReady = false;
    for (int stage = 1; stage < END; stage++) {
      evaluate(stage, stageState, coupled);
    }
    evaluate(END, to, to.length);
  }

  public double from(int component) {
    return from[component];
  }

  public double to(int component) {
    return to[component];
  }

  public double slope(int component, int stage) {
    return slopes[component][stage];
  }

  /** The estimated absolute error of a component in the last step; NaN if a rate was not finite. */
  public double error(int component) {
    double fifth = DormandPrince853Tableau.error5(slopes[component]) + 0 * slopes[component][END];
    double third = DormandPrince853Tableau.error3(slopes[component]);
    if (fifth == 0) {
      return 0;
    }
    double ratio = third / fifth;
    return length * Math.abs(fifth) / Math.sqrt(1 + 0.01 * ratio * ratio);
  }

  /** The state at a share of the last step, from 0 to 1. */
  public void interpolate(double share, double[] state) {
    if (share >= 1) {
      System.arraycopy(to, 0, state, 0, to.length);
      return;
    }
    if (!denseReady) {
      prepareDense();
    }
    double rest = 1 - share;
    for (int c = 0; c < to.length; c++) {
      double[] d = dense[c];
      double inner = d[3] + share * (d[4] + rest * (d[5] + share * d[6]));
      state[c] = from[c] + share * (d[0] + rest * (d[1] + share * (d[2] + rest * inner)));
    }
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
    rates.evaluate(start + C[stage] * length, state, slopes, stage);
  }
}
