/**
 * Eigenvalue problems beyond those of a dense matrix. Start at {@link Spectrum}, which finds the
 * rightmost roots of a {@link MatrixPencil} with any {@link DelayTerm}s. {@link PerronVector} finds
 * the dominant eigenvector of a positive operator.
 */
package org.instar.numerics.eigen;
