package org.instar.numerics.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/** Arnoldi's method: an operator on the space of a vector's repeated images. */
public final class Arnoldi {
  private static final double PRECISION = 1e-13;

  private final UnaryOperator<double[]> operator;
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private double rest;
  private boolean closed;

  public Arnoldi(UnaryOperator<double[]> operator, double[] start) {
    this.operator = operator;
    basis.add(Vectors.scaled(1 / Vectors.norm(start), start));
  }

  /** Adds up to so many dimensions. */
  public void extend(int count) {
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
      rest = Vectors.norm(next);
      column[m] = rest;
      columns.add(column);
      basis.add(Vectors.scaled(1 / rest, next));
      closed = rest <= PRECISION * size || m == next.length;
    }
  }

  /** Whether the operator leads nowhere new, so that the Ritz values are exact. */
  public boolean isClosed() {
    return closed;
  }

  /** The approximate eigenvalues, from the rightmost. */
  public List<Complex> ritzValues() {
    return Matrices.eigenvalues(hessenberg());
  }

  /**
   * The eigenvector for a real Ritz value, by inverse iteration; nothing if it has not converged.
   */
  public Optional<double[]> eigenvector(double root) {
    double[][] matrix = hessenberg();
    int m = matrix.length;
    for (int i = 0; i < m; i++) {
      matrix[i][i] -= root * (1 + PRECISION);
    }
    UnaryOperator<double[]> solver = Matrices.solver(matrix);
    double[] vector = Vectors.unit(m, 0);
    for (int pass = 0; pass < 3; pass++) {
      vector = solver.apply(vector);
      vector = Vectors.scaled(1 / Vectors.norm(vector), vector);
    }
    return closed || rest * Math.abs(vector[m - 1]) <= PRECISION * Math.abs(root)
        ? Optional.of(
            Matrices.timesTransposed(basis.subList(0, m).toArray(double[][]::new), vector))
        : Optional.empty();
  }

  private double[][] hessenberg() {
    return Matrices.transposed(
        columns.stream()
            .map(column -> Arrays.copyOf(column, columns.size()))
            .toArray(double[][]::new));
  }
}
