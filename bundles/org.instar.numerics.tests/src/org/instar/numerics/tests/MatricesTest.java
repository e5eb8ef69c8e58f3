package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.ComplexMatrix;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.SparseMatrix;
import org.instar.numerics.linear.Vectors;
import org.junit.jupiter.api.Test;

/** Dense, complex and sparse matrices, against closed forms. */
class MatricesTest {
  private static final double[][] SINGULAR = {{1, 2}, {2, 4}};

  @Test
  void hilbertMatrixHasItsKnownInverse() {
    double[][] hilbert = {{1, 1 / 2., 1 / 3.}, {1 / 2., 1 / 3., 1 / 4.}, {1 / 3., 1 / 4., 1 / 5.}};
    assertArrayEquals(new double[] {-36, 192, -180}, Matrices.inverse(hilbert)[1], 1e-11);
    assertArrayEquals(
        new double[] {9, -36, 30}, Matrices.solver(hilbert).apply(Vectors.unit(3, 0)), 1e-11);
    assertEquals(1 / 2160., Matrices.determinant(hilbert), 1e-17);
  }

  @Test
  void singularMatrixHasANullVectorAndNoFiniteSolution() {
    List<double[]> kernel = Matrices.nullVectors(SINGULAR, share -> share < 1e-12);
    assertEquals(1, kernel.size());
    assertEquals(
        Math.sqrt(5), Math.abs(Vectors.dot(kernel.getFirst(), new double[] {2, -1})), 1e-14);
    assertFalse(
        Double.isFinite(Vectors.largest(Matrices.solver(SINGULAR).apply(new double[] {1, 0}))));
  }

  @Test
  void wideAndTallMatricesHaveAllTheirNullVectors() {
    double[][] wide = {{1, 2, 3, 4}, {0, 0, 5, 0}};
    List<double[]> kernel = Matrices.nullVectors(wide, share -> share < 1e-12);
    assertEquals(2, kernel.size());
    kernel.forEach(vector -> assertArrayEquals(new double[2], Matrices.times(wide, vector), 1e-14));
    double[][] tall = {{0, 1}, {0, 2}, {0, 3}};
    assertEquals(1, Math.abs(Matrices.nullVectors(tall, share -> true).getFirst()[0]), 1e-15);
  }

  @Test
  void singularValuesAreSortedWithTheirVectors() {
    double[][] matrix = {{0, 3}, {1, 0}, {0, 4}};
    Matrices.Svd parts = Matrices.svd(matrix);
    assertArrayEquals(new double[] {5, 1}, parts.values(), 1e-14);
    for (int i = 0; i < matrix.length; i++) {
      assertArrayEquals(
          matrix[i],
          Matrices.times(parts.v(), Vectors.product(parts.values(), parts.u()[i])),
          1e-14);
    }
  }

  @Test
  void eigenvaluesDoNotDependOnUnits() {
    // The companion matrix of (λ − 2)(λ² + 1), with its unknowns in units of 1, 1e12 and 1e24.
    List<Complex> values =
        Matrices.eigenvalues(new double[][] {{2, -1e12, 2e24}, {1e-12, 0, 0}, {0, 1e-12, 0}});
    assertEquals(2, values.getFirst().getReal(), 1e-13);
    assertEquals(0, values.getLast().getReal(), 1e-13);
    assertEquals(1, Math.abs(values.getLast().getImaginary()), 1e-13);
  }

  @Test
  void undefinedMatrixHasNoDecomposition() {
    double[][] matrix = {{1, Double.NaN}, {1, 1}};
    assertThrows(UndefinedException.class, () -> Matrices.eigenvalues(matrix));
    assertThrows(UndefinedException.class, () -> Matrices.svd(matrix));
  }

  @Test
  void complexDeterminantKeepsItsSignBeyondOverflow() {
    // A cyclic shift of six rows is an odd permutation, and i⁶ = −1.
    ComplexMatrix matrix = new ComplexMatrix(6, 6);
    for (int i = 0; i < 6; i++) {
      matrix.add(i, (i + 1) % 6, 0, 1e100);
    }
    assertEquals(600 * Math.log(10), matrix.logDeterminant().getReal(), 1e-11);
    assertEquals(0, matrix.logDeterminant().getImaginary(), 1e-14);
  }

  @Test
  void complexSystemIsSolved() {
    // x + i y = 1 and i x + y = 0 give x = 1/2 and y = −i/2.
    ComplexMatrix matrix = new ComplexMatrix(2, 2).setReal(new double[][] {{1, 0}, {0, 1}});
    matrix.add(0, 1, 0, 1);
    matrix.add(1, 0, 0, 1);
    ComplexMatrix solution =
        matrix.solve(new ComplexMatrix(2, 1).setReal(new double[][] {{1}, {0}}));
    assertEquals(0.5, solution.real(0, 0), 1e-15);
    assertEquals(-0.5, solution.imaginary(1, 0), 1e-15);
  }

  @Test
  void singularComplexMatrixHasALogOfMinusInfinity() {
    assertEquals(
        Double.NEGATIVE_INFINITY,
        new ComplexMatrix(2, 2).setReal(SINGULAR).logDeterminant().getReal());
  }

  @Test
  void sparseFactorsSolveBothWaysWithPivoting() {
    // The identity minus this matrix is {{0, -2, 0}, {-3, 1, -1}, {0, -4, 1}}.
    SparseMatrix matrix = new SparseMatrix();
    matrix.add(0, 1, 0.5);
    matrix.add(0, 0, 1);
    matrix.add(0, 1, 1.5);
    matrix.add(1, 2, 1);
    matrix.add(1, 0, 3);
    matrix.add(2, 1, 4);
    double[] x = {1, 2, 3};
    assertArrayEquals(new double[] {5, 6, 8}, matrix.times(x));
    assertArrayEquals(new double[] {7, 14, 2}, matrix.timesTransposed(x));
    SparseMatrix.Factors factors = matrix.subtractedFrom(Vectors.filled(3, 1)).orElseThrow();
    assertArrayEquals(x, factors.solve(new double[] {-4, -4, -5}), 1e-14);
    assertArrayEquals(x, factors.solveTransposed(new double[] {-6, -12, 1}), 1e-14);
  }

  @Test
  void sparseMatrixRefusesSingularFactorsAndEarlierRows() {
    SparseMatrix matrix = new SparseMatrix();
    matrix.add(1, 1, 1);
    assertTrue(matrix.subtractedFrom(Vectors.filled(2, 1)).isEmpty());
    assertThrows(IllegalArgumentException.class, () -> matrix.add(0, 0, 1));
  }
}
