package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.instar.numerics.eigen.PerronVector;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.junit.jupiter.api.Test;

/** Dominant eigenvectors by Arnoldi's method, and their derivatives. */
class PerronVectorTest {
  @Test
  void cyclicMatrixWithEntriesOfManyDecadesHasEachElementRight() {
    double[][] matrix = {{0, 0, 8e30}, {1e-15, 0, 0}, {0, 1e-15, 0}};
    double[] vector = PerronVector.of(matrix, Vectors.unit(3, 0)).orElseThrow();
    assertArrayEquals(
        new double[] {1, 1, 1}, Vectors.quotient(vector, new double[] {1, 5e-16, 2.5e-31}), 1e-11);
  }

  @Test
  void integralOperatorNeedsFewProducts() {
    // The kernel min(x, y) (1 − max(x, y)) has sin πx as its first eigenfunction, on any even grid.
    int n = 300;
    double[] x = IntStream.rangeClosed(1, n).mapToDouble(i -> i / (n + 1.0)).toArray();
    double[][] kernel = new double[n][n];
    for (int k = 0; k < n * n; k++) {
      kernel[k / n][k % n] = Math.min(x[k / n], x[k % n]) * (1 - Math.max(x[k / n], x[k % n]));
    }
    int[] products = {0};
    UnaryOperator<double[]> operator =
        v -> {
          products[0]++;
          return Matrices.times(kernel, v);
        };
    double[] sine = IntStream.range(0, n).mapToDouble(i -> Math.sin(Math.PI * x[i])).toArray();
    assertArrayEquals(
        Vectors.scaled(1 / Vectors.sum(sine), sine),
        PerronVector.of(operator, x).orElseThrow(),
        1e-13);
    assertTrue(products[0] <= 20, products[0] + " products");
  }

  @Test
  void nilpotentMatrixGivesTheStart() {
    assertArrayEquals(
        new double[] {0.25, 0.75},
        PerronVector.of(new double[][] {{0, 0}, {1, 0}}, new double[] {1, 3}).orElseThrow());
  }

  @Test
  void cycleLongerThanTheKrylovSpaceDoesNotConverge() {
    int n = 400;
    UnaryOperator<double[]> rotate =
        v -> IntStream.range(0, n).mapToDouble(i -> v[(i + 1) % n]).toArray();
    assertTrue(PerronVector.of(rotate, Vectors.with(Vectors.unit(n, 0), 1, 0.5)).isEmpty());
  }

  @Test
  void derivativeIsExact() {
    // {{0, p}, {1, 0}} has the vector (√p, 1) / (√p + 1). This is at p = 4.
    double[][] matrix = {{0, 4}, {1, 0}};
    double[] change =
        PerronVector.derivative(
                v -> Matrices.times(matrix, v),
                new double[] {2 / 3., 1 / 3.},
                new double[] {1 / 3., 0})
            .orElseThrow();
    assertEquals(1 / 36., change[0], 1e-15);
    assertEquals(-1 / 36., change[1], 1e-15);
  }

  @Test
  void multipleEigenvalueHasNoDerivative() {
    assertTrue(
        PerronVector.derivative(v -> v, new double[] {0.5, 0.5}, new double[] {1, 0}).isEmpty());
  }
}
