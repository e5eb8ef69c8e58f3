package org.instar.numerics.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.hipparchus.complex.Complex;
import org.instar.numerics.UndefinedException;

/** Dense real matrices, as arrays of rows. EJML does the decompositions. */
public final class Matrices {
  /** A matrix as U diag(values) Vᵀ, with the values in decreasing order. */
  public record Svd(double[][] u, double[] values, double[][] v) {}

  /** Each sweep corrects by whole powers of 2, and few are needed before none changes. */
  private static final int BALANCING_SWEEPS = 20;

  private Matrices() {}

  /** The matrix whose rows are computed from their indices, in order. */
  public static double[][] ofRows(int rows, IntFunction<double[]> row) {
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, row);
    return matrix;
  }

  public static double[] times(double[][] matrix, double[] vector) {
    double[] result = new double[matrix.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = Vectors.dot(matrix[i], vector);
    }
    return result;
  }

  public static double[] timesTransposed(double[][] matrix, double[] vector) {
    double[] result = new double[matrix[0].length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < result.length && vector[i] != 0; j++) {
        result[j] += matrix[i][j] * vector[i];
      }
    }
    return result;
  }

  public static double[][] times(double[][] a, double[][] b) {
    return Matrices.ofRows(a.length, i -> timesTransposed(b, a[i]));
  }

  public static double[][] transposed(double[][] matrix) {
    double[][] result = new double[matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < result.length; j++) {
        result[j][i] = matrix[i][j];
      }
    }
    return result;
  }

  /** The inverse. It has values that are not finite if the matrix is singular. */
  public static double[][] inverse(double[][] matrix) {
    DMatrixRMaj inverse = new DMatrixRMaj(matrix.length, matrix.length);
    factor(matrix).invert(inverse);
    return inverse.get2DData();
  }

  /** Solves for any right-hand sides by LU. If the matrix is singular, a value is not finite. */
  public static UnaryOperator<double[]> solver(double[][] matrix) {
    LinearSolverDense<DMatrixRMaj> factors = factor(matrix);
    return right -> {
      DMatrixRMaj solution = new DMatrixRMaj(right.length, 1);
      factors.solve(DMatrixRMaj.wrap(right.length, 1, right), solution);
      return solution.data;
    };
  }

  private static LinearSolverDense<DMatrixRMaj> factor(double[][] matrix) {
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(matrix.length);
    solver.setA(new DMatrixRMaj(matrix));
    return solver;
  }

  public static double determinant(double[][] matrix) {
    return matrix.length == 0 ? 1 : CommonOps_DDRM.det(new DMatrixRMaj(matrix));
  }

  /** The thin singular value decomposition, with as many values as the shorter side. */
  public static Svd svd(double[][] matrix) {
    return svd(matrix, true);
  }

  private static Svd svd(double[][] matrix, boolean thin) {
    DMatrixRMaj a = new DMatrixRMaj(matrix);
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(a.numRows, a.numCols, thin, true, thin);
    if (!Double.isFinite(Vectors.largest(a.data)) || !svd.decompose(a)) {
      throw new UndefinedException("A singular value decomposition did not converge.");
    }
    DMatrixRMaj u = thin ? svd.getU(null, false) : new DMatrixRMaj(0, 0);
    DMatrixRMaj v = svd.getV(null, false);
    double[] values = svd.getSingularValues();
    int count = svd.numberOfSingularValues();
    SingularOps_DDRM.descendingOrder(thin ? u : null, false, values, count, v, false);
    return new Svd(
        u.get2DData(), Arrays.copyOf(Arrays.copyOf(values, count), v.numCols), v.get2DData());
  }

  /**
   * Orthonormal vectors that a matrix takes to 0, or nearly, from the smallest singular value up.
   *
   * @param chosen takes a singular value as a share of the largest
   */
  public static List<double[]> nullVectors(double[][] matrix, DoublePredicate chosen) {
    Svd parts = svd(matrix, false);
    double[][] vectors = transposed(parts.v);
    double largest = Math.max(parts.values[0], Double.MIN_NORMAL);
    return IntStream.range(0, vectors.length)
        .filter(k -> chosen.test(parts.values[k] / largest))
        .mapToObj(k -> vectors[k])
        .toList()
        .reversed();
  }

  /**
   * Osborne's scales d, for which the rows and columns of a[i][j] d[j] / d[i] are alike in size.
   */
  public static double[] balancing(double[][] matrix) {
    double[] scales = Vectors.filled(matrix.length, 1);
    boolean changed = true;
    for (int sweep = 0; sweep < BALANCING_SWEEPS && changed; sweep++) {
      changed = false;
      for (int i = 0; i < scales.length; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < scales.length; j++) {
          row += j == i ? 0 : Math.abs(matrix[i][j]) * scales[j] / scales[i];
          column += j == i ? 0 : Math.abs(matrix[j][i]) * scales[i] / scales[j];
        }
        int exponent = row > 0 && column > 0 ? Math.getExponent(row / column) / 2 : 0;
        scales[i] = Math.scalb(scales[i], exponent);
        changed |= exponent != 0;
      }
    }
    return scales;
  }

  /** The eigenvalues, from the rightmost to the leftmost. */
  public static List<Complex> eigenvalues(double[][] matrix) {
    int n = matrix.length;
    double[] scales = balancing(matrix);
    DMatrixRMaj balanced = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        balanced.set(i, j, matrix[i][j] * scales[j] / scales[i]);
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, false, false);
    if (!Double.isFinite(Vectors.largest(balanced.data)) || !eigen.decompose(balanced)) {
      throw new UndefinedException("The eigenvalues of a matrix did not converge.");
    }
    return IntStream.range(0, n)
        .mapToObj(eigen::getEigenvalue)
        .map(value -> new Complex(value.real, value.imaginary))
        .sorted(Comparator.comparingDouble(Complex::getReal).reversed())
        .toList();
  }
}
