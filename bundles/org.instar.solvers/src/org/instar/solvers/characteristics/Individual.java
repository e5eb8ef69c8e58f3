package org.instar.solvers.characteristics;

import org.instar.solvers.paths.Trail;

/**
 * One individual, which stands for those with nearly the same label.
 *
 * @param state its i-states, and last its cumulative hazard, which is −log of its survival
 * @param density how many began with it, per unit of label
 * @param weight how many of them are alive
 * @param reading what the census kernel made of it; see {@link Anatomy}
 */
record Individual(double[] state, double density, double weight, double[] reading, Trail trail) {}
