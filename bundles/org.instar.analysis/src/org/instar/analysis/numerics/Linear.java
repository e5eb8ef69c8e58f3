package org.instar.analysis.numerics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.hipparchus.complex.Complex;

/** Linear algebra on plain arrays, with matrices by rows. */
public final class Linear {
  private static final int BALANCING_SWEEPS = 20;

  private Linear() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double sum(double[] vector) {
    double sum = 0;
    for (double value : vector) {
      sum += value;
    }
    return sum;
  }

  public static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** The largest absolute value; NaN if there is one. */
  public static double largest(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  public static double[] scaled(double factor, double[] vector) {
    double[] result = new double[vector.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = factor * vector[i];
    }
    return result;
  }

  /** a + factor · b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] result = new double[a.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = a[i] + factor * b[i];
    }
    return result;
  }

  /** The products, element by element. */
  public static double[] product(double[] a, double[] b) {
    double[] result = new double[a.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = a[i] * b[i];
    }
    return result;
  }

  /** The quotients, element by element. */
  public static double[] quotient(double[] a, double[] b) {
    double[] result = new double[a.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = a[i] / b[i];
    }
    return result;
  }

  /** Some of the elements. */
  public static double[] select(double[] vector, int[] indices) {
    double[] result = new double[indices.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = vector[indices[i]];
    }
    return result;
  }

  /** A copy with one element changed. */
  public static double[] with(double[] vector, int index, double value) {
    double[] result = vector.clone();
    result[index] = value;
    return result;
  }

  public static double[] append(double[] vector, double value) {
    double[] result = Arrays.copyOf(vector, vector.length + 1);
    result[vector.length] = value;
    return result;
  }

  public static double[] unit(int size, int index) {
    double[] vector = new double[size];
    vector[index] = 1;
    return vector;
  }

  public static double[] filled(int size, double value) {
    double[] vector = new double[size];
    Arrays.fill(vector, value);
    return vector;
  }

  public static double[] times(double[][] matrix, double[] vector) {
    double[] result = new double[matrix.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = dot(matrix[i], vector);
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
    double[][] result = new double[a.length][];
    Arrays.setAll(result, i -> timesTransposed(b, a[i]));
    return result;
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

  /** Solves linear equations with one matrix, for any right-hand sides. */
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

  /**
   * Orthonormal vectors that a matrix takes to 0, or nearly: those of its smallest singular values.
   *
   * @param chosen takes a singular value as a share of the largest
   */
  public static List<double[]> nullVectors(double[][] matrix, DoublePredicate chosen) {
    int columns = matrix[0].length;
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(matrix.length, columns, false, true, false);
    if (!svd.decompose(new DMatrixRMaj(matrix))) {
      throw new Undefined("A singular value decomposition did not converge.");
    }
    double[] values =
        Arrays.copyOf(
            Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues()), columns);
    double[][] vectors = svd.getV(null, true).get2DData();
    double largest = Math.max(largest(values), Double.MIN_NORMAL);
    return IntStream.range(0, columns)
        .filter(k -> chosen.test(values[k] / largest))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> values[k]))
        .map(k -> vectors[k])
        .toList();
  }

  /**
   * Osborne's scales d, for which the rows and columns of a[i][j] d[j] / d[i] are alike in size.
   */
  public static double[] balancing(double[][] matrix) {
    double[] scales = filled(matrix.length, 1);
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
    if (!Double.isFinite(largest(balanced.data)) || !eigen.decompose(balanced)) {
      throw new Undefined("The eigenvalues of a matrix did not converge.");
    }
    return IntStream.range(0, n)
        .mapToObj(eigen::getEigenvalue)
        .map(value -> new Complex(value.real, value.imaginary))
        .sorted(Comparator.comparingDouble(Complex::getReal).reversed())
        .toList();
  }
}
