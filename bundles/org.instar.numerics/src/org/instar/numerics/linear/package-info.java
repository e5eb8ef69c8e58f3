/**
 * Linear algebra on plain arrays: {@link Vectors}, dense {@link Matrices}, a {@link ComplexMatrix}
 * and a {@link SparseMatrix}. EJML does every decomposition, and no other package uses it.
 */
package org.instar.numerics.linear;
