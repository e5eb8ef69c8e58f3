/**
 * Single steps of ordinary differential equations. Start at {@link
 * org.instar.numerics.ode.OdeStep}, the contract of the explicit Runge-Kutta methods, with their
 * error estimates and dense output. {@link org.instar.numerics.ode.Collocation} has the equations
 * of an implicit step, and {@link org.instar.numerics.ode.StepSize} the next length. The loop over
 * steps is the caller's, which alone knows its scales and its events.
 */
package org.instar.numerics.ode;
