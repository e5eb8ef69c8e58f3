/**
 * A semi-Lagrangian finite-volume solver, for populations that spread. Each cell holds a {@link
 * org.instar.solvers.grid.Parcel}: a number, a mean and a covariance. Start at {@link
 * org.instar.solvers.grid.GridTransport} for one step, and at {@link
 * org.instar.solvers.grid.GridRefinement} for the control of the error.
 */
package org.instar.solvers.grid;
