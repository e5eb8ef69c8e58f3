/**
 * Roots of a function of one number, within a bracket. {@link org.instar.numerics.roots.RootFinder}
 * has them all; systems of equations are in {@code nonlinear}.
 */
package org.instar.numerics.roots;
