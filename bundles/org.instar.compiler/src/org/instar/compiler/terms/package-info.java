/**
 * A model's formulas as a graph in which each distinct {@link org.instar.compiler.terms.Term}
 * occurs once, and the transformations of that graph: making thresholds explicit, locking them,
 * hoisting common parts, and deriving magnitudes and exact derivatives.
 */
package org.instar.compiler.terms;
