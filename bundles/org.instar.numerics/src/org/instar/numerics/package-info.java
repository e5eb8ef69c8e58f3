/**
 * Numerical methods that know no model: they see only functions, arrays and tolerances. The
 * solvers, the analyses and the stock assessments share them.
 *
 * <p>A function that has no value at a point throws {@link org.instar.numerics.UndefinedException},
 * and so does a method that finds no answer. A search catches it and tries another point.
 */
package org.instar.numerics;
