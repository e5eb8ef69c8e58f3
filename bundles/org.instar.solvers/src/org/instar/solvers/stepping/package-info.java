/**
 * The loop over time that all solvers share: the environment, its coupling to the populations,
 * thresholds, events, delays and unknowns. Start at {@link
 * org.instar.solvers.stepping.TimeIntegrator}. A solver supplies one {@link
 * org.instar.solvers.stepping.Transport} for each population.
 *
 * <p>A <em>frame</em> is the array of all of a compiled system's values at one time.
 * <em>Moments</em> are sums over individuals, and <em>drivers</em> are the values that individuals
 * read. A <em>share</em> is a position in a step, from 0 to 1.
 */
package org.instar.solvers.stepping;
