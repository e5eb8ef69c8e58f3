/**
 * The analysis {@code simulate}: it plans the runs and their replicates, hands each to a solver,
 * and makes the result. Start at {@link org.instar.solvers.SimulationAnalysis}. Each solver has a
 * subpackage, and they share the loop over time in {@code stepping}.
 */
package org.instar.solvers;
