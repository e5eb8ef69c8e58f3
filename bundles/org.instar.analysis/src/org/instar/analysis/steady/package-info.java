/**
 * What the analyses of single lives share: the compiled model of a run ({@link
 * org.instar.analysis.steady.SteadyProblem}), the choice between paths and a mesh, and a result
 * that takes each value with its error ({@link org.instar.analysis.steady.CheckedResult}). The
 * error is the distance to a second, finer calculation.
 */
package org.instar.analysis.steady;
