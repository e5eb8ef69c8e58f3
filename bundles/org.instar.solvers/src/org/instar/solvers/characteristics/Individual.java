package org.instar.solvers.characteristics;

/**
 * One individual, which stands for those with nearly the same label.
 *
 * @param state its i-states, and last its cumulative hazard, which is −log of its survival
 * @param density how many began with it, per unit of label
 * @param weight how many of them are alive
 * @param reading what the census kernel made of it; see {@link Anatomy}
 * @param crossings how many thresholds it has crossed in this step
 */
record Individual(double[] state, double density, double weight, double[] reading, int crossings) {}
