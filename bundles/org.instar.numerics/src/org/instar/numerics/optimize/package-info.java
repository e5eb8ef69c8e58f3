/**
 * Minimisation, and the samples from which searches start. Every method seeks a minimum.
 *
 * <ul>
 *   <li>Of one number: {@code LineSearch}.
 *   <li>Of a sum of squares: {@code LevenbergMarquardt}, and {@code LinearRegression} for a line.
 *   <li>Local, without derivatives: {@code NelderMead}.
 *   <li>Global, of a function with steps: {@code BranchAndBound} where it can be bounded, and else
 *       {@code DifferentialEvolution}. Both keep what they find in {@code TiedMinima}.
 * </ul>
 */
package org.instar.numerics.optimize;
