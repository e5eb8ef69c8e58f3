package org.instar.numerics.eigen;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/**
 * The dominant eigenvector of a positive operator, by Arnoldi's method. Unlike plain iteration, it
 * copes with generations that alternate.
 */
public final class PerronVector {
  private static final int MOST_VECTORS = 160;
  private static final int AT_ONCE = 10;
  private static final int POWERS = 24;

  private PerronVector() {}

  /**
   * The eigenvector of a matrix, with a sum of 1. If the matrix takes the start to 0 in the end, it
   * is the start.
   */
  public static double[] of(double[][] matrix, double[] start) {
    if (matrix.length == 1) {
      return new double[] {1};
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
        return normalised(start);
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
    double[] even =
        of(
            x -> Vectors.quotient(Matrices.times(matrix, Vectors.product(x, scales)), scales),
            powers[0]);
    return normalised(Vectors.product(even, scales));
  }

  /** The eigenvector of an operator, with a sum of 1; the start if that goes to 0. */
  public static double[] of(UnaryOperator<double[]> operator, double[] start) {
    Arnoldi arnoldi = new Arnoldi(operator, start);
    for (int size = 0; size < MOST_VECTORS; size += AT_ONCE) {
      arnoldi.extend(AT_ONCE);
      double root = arnoldi.ritzValues().getFirst().getReal();
      Optional<double[]> vector =
          root <= 0 && arnoldi.isClosed() ? Optional.of(start) : arnoldi.eigenvector(root);
      if (vector.isPresent()) {
        return normalised(vector.get());
      }
    }
    throw new UndefinedException(
        "The mix of newborns does not settle from one generation to the next, so there is no stable distribution. Simulate the model instead.");
  }

  private static double[] normalised(double[] vector) {
    return Vectors.scaled(1 / Vectors.sum(vector), vector);
  }
}
