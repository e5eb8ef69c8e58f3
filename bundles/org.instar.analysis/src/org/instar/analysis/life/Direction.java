package org.instar.analysis.life;

/**
 * A direction in which a population's environment and parameters change.
 *
 * @param frame its second half has the derivatives of the drivers, inflows and parameters
 * @param recruits the derivative of each inflow's share of the newborns
 */
public record Direction(double[] frame, double[] recruits) {}
