/**
 * The kind {@code equilibrium}. {@link org.instar.analysis.equilibrium.EquilibriumEquations} are
 * the equations of a state of rest, {@link org.instar.analysis.equilibrium.EquilibriumSearch}
 * solves them without a guess, and {@link org.instar.analysis.equilibrium.Stability} judges a
 * solution by the roots of its characteristic equation.
 */
package org.instar.analysis.equilibrium;
