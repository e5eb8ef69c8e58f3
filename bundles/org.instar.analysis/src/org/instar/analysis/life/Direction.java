package org.instar.analysis.life;

/**
 * A direction in which a population's environment and parameters change.
 *
 * @param frame its second half has the derivatives of the drivers, inflows and parameters
 * @param recruits the derivative of each inflow's share of the newborns
 * @param changesLives false if only those shares change, which is far quicker to differentiate
 */
public record Direction(double[] frame, double[] recruits, boolean changesLives) {
  /** A direction in which the shares of so many inflows stay as they are. */
  public Direction(double[] frame, int inflows) {
    this(frame, new double[inflows], true);
  }
}
