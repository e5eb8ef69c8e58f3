package org.instar.solvers.paths;

import org.instar.solvers.stepping.ErrorFloor;

/** The sizes of a population's i-states, against which their errors count. */
public final class StateScales {
  /** The errors of an i-state that reaches 0 count against this share of its largest value. */
  private static final double STATE_FLOOR = 0.003;

  private final double[] largest;
  private final boolean[] reachesZero;

  /** For states of so many components. */
  public StateScales(int components) {
    largest = new double[components];
    reachesZero = new boolean[components];
  }

  /** Notes a state that individuals have or are born with. */
  public void include(double[] state) {
    for (int c = 0; c < largest.length; c++) {
      if (Double.isFinite(state[c])) {
        largest[c] = Math.max(largest[c], Math.abs(state[c]));
        reachesZero[c] |= state[c] <= 0;
      }
    }
  }

  public double largest(int state) {
    return largest[state];
  }

  /**
   * The size against which the error of an i-state counts. A positive one, such as a mass that
   * spans many decades, keeps its relative accuracy throughout.
   *
   * @param nearby its largest absolute value nearby
   */
  public double size(int state, double value, double nearby) {
    return Math.abs(value)
        + ErrorFloor.NEGLIGIBLE
        + (reachesZero[state] || value <= 0 ? STATE_FLOOR * Math.max(largest[state], nearby) : 0);
  }
}
