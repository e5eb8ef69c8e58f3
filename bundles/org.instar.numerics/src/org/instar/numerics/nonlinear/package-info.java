/**
 * Systems of nonlinear equations. An {@link org.instar.numerics.nonlinear.EquationSystem} gives
 * each residual with the size of its terms, and its exact derivatives where it has them. From those
 * the {@link org.instar.numerics.nonlinear.Jacobian} finds the scale of each coordinate, so {@link
 * org.instar.numerics.nonlinear.Newton} works alike in any units.
 */
package org.instar.numerics.nonlinear;
