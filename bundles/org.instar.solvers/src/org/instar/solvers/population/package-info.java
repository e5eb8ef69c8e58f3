/**
 * A population as a whole, for any solver: its start, from {@link
 * org.instar.solvers.population.InitialLine}, and the binning of its snapshots.
 */
package org.instar.solvers.population;
