/**
 * The analyses that need no simulation, and those that wrap another experiment.
 *
 * <p>The first kind follows single lives through a fixed environment. {@code life} says what a
 * generation is, {@code path} and {@code mesh} compute one, and {@code steady} is the frame of a
 * run. On those stand {@code demography}, {@code equilibrium}, {@code bifurcation} and {@code
 * evolution}. The second kind is in {@code nested}, {@code sweep} and {@code fit}.
 */
package org.instar.analysis;
