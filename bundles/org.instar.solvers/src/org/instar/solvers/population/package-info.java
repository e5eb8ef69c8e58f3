/**
 * What the solvers share about a population as a whole: its start, from {@link
 * org.instar.solvers.population.InitialLine}; which models a solver without spread can hold; and
 * the binning of its snapshots.
 */
package org.instar.solvers.population;
