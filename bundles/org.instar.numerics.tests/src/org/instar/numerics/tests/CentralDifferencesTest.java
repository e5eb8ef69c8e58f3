package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.UnaryOperator;
import org.instar.numerics.differences.CentralDifferences;
import org.junit.jupiter.api.Test;

/** Differences with a fixed step. */
class CentralDifferencesTest {
  private static double error(UnaryOperator<double[]> f, double high, double step) {
    double[] point = {1};
    return new CentralDifferences(f, new double[1], new double[] {high}, step)
            .along(0, point, f.apply(point))[0]
        - Math.E;
  }

  private static double order(UnaryOperator<double[]> f, double high) {
    return Math.log10(error(f, high, 1e-2) / error(f, high, 1e-3));
  }

  @Test
  void orderIsTwoInsideAndOneAtABoundOrBesideAnUndefinedPoint() {
    assertEquals(2, order(p -> new double[] {Math.exp(p[0])}, 2), 0.01);
    assertEquals(1, order(p -> new double[] {Math.exp(p[0])}, 1), 0.01);
    assertEquals(1, order(p -> new double[] {p[0] < 1 ? Double.NaN : Math.exp(p[0])}, 2), 0.01);
  }

  @Test
  void isolatedPointHasNoDerivative() {
    assertEquals(Double.NaN, error(p -> new double[] {p[0] == 1 ? 0 : Double.NaN}, 2, 1e-3));
  }

  @Test
  void jacobianOfAQuadraticIsExact() {
    UnaryOperator<double[]> f = p -> new double[] {p[0] * p[1], p[1] * p[1], p[0]};
    double[] point = {2, 3};
    assertArrayEquals(
        new double[][] {{3, 2}, {0, 6}, {1, 0}},
        new CentralDifferences(f, new double[2], new double[] {9, 9}, 0.5)
            .jacobian(point, f.apply(point)));
  }
}
