/**
 * Polynomials on 0..1. Start at {@link org.instar.numerics.polynomial.LagrangeBasis}, which
 * interpolates, integrates and differentiates values at the points of Gauss, Radau or Chebyshev.
 * {@link org.instar.numerics.polynomial.Polynomial} is an interpolant that is quick to evaluate,
 * and the other classes serve Legendre series.
 */
package org.instar.numerics.polynomial;
