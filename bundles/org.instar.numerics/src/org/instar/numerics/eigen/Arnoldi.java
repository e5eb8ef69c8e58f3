package org.instar.numerics.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/** Arnoldi's method: an operator's projection on a Krylov space, with Gram-Schmidt done twice. */
final class Arnoldi {
  /** A residual below this share is rounding. */
  private static final double PRECISION = 1e-13;

  /** The shift is right to rounding, so each inverse iteration gains many digits. */
  private static final int INVERSE_ITERATIONS = 3;

  private final UnaryOperator<double[]> operator;
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private double residual;
  private boolean closed;

  Arnoldi(UnaryOperator<double[]> operator, double[] start) {
    this.operator = operator;
    basis.add(Vectors.scaled(1 / Vectors.norm(start), start));
  }

  /** Adds up to so many dimensions. */
  void extend(int count) {
    for (int k = 0; k < count && !closed; k++) {
      int m = basis.size();
      double[] next = operator.apply(basis.getLast());
      double size = Vectors.norm(next);
      double[] column = new double[m + 1];
      for (int pass = 0; pass < 2 * m; pass++) {
        double overlap = Vectors.dot(basis.get(pass % m), next);
        column[pass % m] += overlap;
        next = Vectors.plus(next, -overlap, basis.get(pass % m));
      }
      residual = Vectors.norm(next);
      column[m] = residual;
      columns.add(column);
      basis.add(Vectors.scaled(1 / residual, next));
      closed = residual <= PRECISION * size || m == next.length;
    }
  }

  /** Whether the operator leads nowhere new, so that the Ritz values are exact. */
  boolean isClosed() {
    return closed;
  }

  /** The approximate eigenvalues, from the rightmost. */
  List<Complex> ritzValues() {
    return Matrices.eigenvalues(hessenberg());
  }

  /** The eigenvector for a real Ritz value; nothing if it has not converged. */
  Optional<double[]> eigenvector(double root) {
    UnaryOperator<double[]> solver = resolvent(root * (1 + PRECISION));
    double[] vector = Vectors.unit(columns.size(), 0);
    for (int pass = 0; pass < INVERSE_ITERATIONS; pass++) {
      vector = solver.apply(vector);
      vector = Vectors.scaled(1 / Vectors.norm(vector), vector);
    }
    return expanded(vector, Math.abs(root));
  }

  /** The x with shift · x − A x = the start of length 1; nothing if it has not converged. */
  Optional<double[]> solution(double shift) {
    return expanded(resolvent(shift).apply(Vectors.unit(columns.size(), 0)), 1);
  }

  private UnaryOperator<double[]> resolvent(double shift) {
    double[][] matrix = hessenberg();
    Arrays.setAll(
        matrix,
        i -> Vectors.plus(Vectors.scaled(-1, matrix[i]), shift, Vectors.unit(matrix.length, i)));
    return Matrices.solver(matrix);
  }

  /** The vector with some coordinates in the basis, if its residual is negligible beside a size. */
  private Optional<double[]> expanded(double[] coordinates, double size) {
    int m = coordinates.length;
    double[][] vectors = basis.subList(0, m).toArray(double[][]::new);
    return closed || residual * Math.abs(coordinates[m - 1]) <= PRECISION * size
        ? Optional.of(Matrices.timesTransposed(vectors, coordinates))
        : Optional.empty();
  }

  private double[][] hessenberg() {
    return Matrices.transposed(
        columns.stream()
            .map(column -> Arrays.copyOf(column, columns.size()))
            .toArray(double[][]::new));
  }
}
