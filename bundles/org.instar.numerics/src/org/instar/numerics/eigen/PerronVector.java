package org.instar.numerics.eigen;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/**
 * The dominant eigenvector of a positive operator, by Arnoldi's method. Unlike power iteration, it
 * copes with a cyclic operator. The vector has a sum of 1, and is missing if it does not converge.
 * If the operator takes the start to 0 in the end, it is the start.
 */
public final class PerronVector {
  // There are no restarts, and the Ritz values cost the cube of the number of vectors.
  private static final int MOST_VECTORS = 160;
  private static final int AT_ONCE = 10;

  /** So many powers of a matrix show the sizes of its vector's elements. */
  private static final int POWERS = 24;

  /** Another eigenvalue within this share would leave a derivative half its digits. */
  private static final double LEAST_GAP = 1e-8;

  private PerronVector() {}

  public static Optional<double[]> of(double[][] matrix, double[] start) {
    if (matrix.length == 1) {
      return Optional.of(new double[] {1});
    }
    // Entries can differ by many decades, so the vector is first scaled to be about even.
    double[][] powers = new double[POWERS + 1][];
    double[] logSizes = new double[POWERS + 1];
    double[][] sizes =
        Arrays.stream(matrix)
            .map(row -> Arrays.stream(row).map(Math::abs).toArray())
            .toArray(double[][]::new);
    powers[0] = Vectors.filled(matrix.length, 1);
    for (int k = 1; k <= POWERS; k++) {
      double[] next = Matrices.times(sizes, powers[k - 1]);
      double size = Vectors.largest(next);
      if (size == 0) {
        return Optional.of(normalised(start));
      }
      logSizes[k] = logSizes[k - 1] + Math.log(size);
      powers[k] = Vectors.scaled(1 / size, next);
    }
    double growth = (logSizes[POWERS] - logSizes[POWERS / 2]) / (POWERS / 2);
    double[] sum = new double[matrix.length];
    for (int k = 0; k <= POWERS; k++) {
      sum = Vectors.plus(sum, Math.exp(logSizes[k] - k * growth), powers[k]);
    }
    double[] scales = sum;
    return of(
            x -> Vectors.quotient(Matrices.times(matrix, Vectors.product(x, scales)), scales),
            powers[0])
        .map(even -> normalised(Vectors.product(even, scales)));
  }

  public static Optional<double[]> of(UnaryOperator<double[]> operator, double[] start) {
    return converged(
            new Arnoldi(operator, start),
            arnoldi -> {
              double root = arnoldi.ritzValues().getFirst().getReal();
              return root <= 0 && arnoldi.isClosed()
                  ? Optional.of(start)
                  : arnoldi.eigenvector(root);
            })
        .map(PerronVector::normalised);
  }

  /**
   * The derivative of an operator's vector, by the full orthogonalisation method for the deflated
   * operator. It is missing if the eigenvalue is multiple.
   *
   * @param change the operator's derivative, applied to the vector
   */
  public static Optional<double[]> derivative(
      UnaryOperator<double[]> operator, double[] vector, double[] change) {
    double root = Vectors.sum(operator.apply(vector));
    UnaryOperator<double[]> deflate = y -> Vectors.plus(y, -Vectors.sum(y), vector);
    double[] right = deflate.apply(change);
    if (Vectors.norm(right) == 0) {
      return Optional.of(right);
    }
    return converged(
            new Arnoldi(y -> deflate.apply(operator.apply(y)), right),
            arnoldi -> arnoldi.solution(root))
        .filter(solution -> Vectors.norm(solution) * root * LEAST_GAP < 1)
        .map(solution -> Vectors.scaled(Vectors.norm(right), solution));
  }

  private static Optional<double[]> converged(
      Arnoldi arnoldi, Function<Arnoldi, Optional<double[]>> answer) {
    Optional<double[]> found = Optional.empty();
    for (int size = 0; size < MOST_VECTORS && found.isEmpty(); size += AT_ONCE) {
      arnoldi.extend(AT_ONCE);
      found = answer.apply(arnoldi);
    }
    return found;
  }

  private static double[] normalised(double[] vector) {
    return Vectors.scaled(1 / Vectors.sum(vector), vector);
  }
}
