package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.ode.Collocation;
import org.instar.numerics.polynomial.LagrangeBasis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The equations of Gauss and Radau collocation, against closed forms. */
class CollocationTest {
  /** The end of one step of y′ = f(y) from 1, by a simplified Newton's method. */
  private static double step(
      LagrangeBasis basis, DoubleUnaryOperator f, double derivative, double length) {
    UnaryOperator<double[]> newton =
        Collocation.newton(basis, length, new double[][] {{derivative}});
    double[] values = Vectors.filled(basis.size(), 1);
    for (int i = 0; i < 50; i++) {
      double[] defect =
          Collocation.defect(basis, 1, length, values, Arrays.stream(values).map(f).toArray());
      values = Vectors.plus(values, 1, newton.apply(defect));
    }
    return 1 + length * Vectors.dot(basis.weights(), Arrays.stream(values).map(f).toArray());
  }

  /** The solution of y′ = exp(1 − y) is 1 + log(1 + t). */
  private static double order(LagrangeBasis basis) {
    DoubleUnaryOperator error =
        length -> step(basis, y -> Math.exp(1 - y), -1, length) - 1 - Math.log1p(length);
    return Math.log(error.applyAsDouble(0.1) / error.applyAsDouble(0.05)) / Math.log(2) - 1;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void ordersAreThoseOfTheQuadratures(int n) {
    assertEquals(2 * n, order(LagrangeBasis.gauss(n)), 0.4);
    assertEquals(2 * n - 1, order(LagrangeBasis.radau(n)), 0.4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.5, -30, -1e6})
  void linearDecayFollowsThePadeApproximants(double z) {
    double gauss = (12 + 6 * z + z * z) / (12 - 6 * z + z * z);
    double radau = (6 + 2 * z) / (6 - 4 * z + z * z);
    assertEquals(gauss, step(LagrangeBasis.gauss(2), y -> z * y, z, 1), 1e-12);
    assertEquals(radau, step(LagrangeBasis.radau(2), y -> z * y, z, 1), 1e-12);
  }

  @Test
  void oneCorrectionSolvesALinearSystem() {
    // The rotation x′ = −y, y′ = x from (1, 0), with all values still at the start.
    LagrangeBasis basis = LagrangeBasis.radau(7);
    double[] x = Collocation.defect(basis, 1, 1, Vectors.filled(7, 1), new double[7]);
    double[] y = Collocation.defect(basis, 0, 1, new double[7], Vectors.filled(7, 1));
    double[] defects = DoubleStream.concat(Arrays.stream(x), Arrays.stream(y)).toArray();
    double[] correction =
        Collocation.newton(basis, 1, new double[][] {{0, -1}, {1, 0}}).apply(defects);
    assertEquals(Math.cos(1), 1 + correction[6], 1e-13);
    assertEquals(Math.sin(1), correction[13], 1e-13);
  }

  /** At z = 2, an elimination from the first row would divide by 0. */
  @ParameterizedTest
  @ValueSource(doubles = {2, 0.1, -6, -1e6})
  void theTridiagonalCorrectionSolvesNewtonsEquations(double z) {
    LagrangeBasis basis = LagrangeBasis.gauss(12);
    double[] defect = Vectors.of(12, Math::cos);
    double[] x = Collocation.gaussNewton(basis, z, defect);
    double terms = (1 + Math.abs(z)) * Vectors.largest(x);
    assertArrayEquals(
        defect, Vectors.of(12, i -> x[i] - z * Vectors.dot(basis.integralTo(i), x)), 1e-13 * terms);
  }

  /** A rotation (x, y), which drives u′ = x − u, whose integral v also takes s times an input. */
  @Test
  void linearEquationsAreSolvedBlockByBlock() {
    LagrangeBasis basis = LagrangeBasis.gauss(12);
    double[][][] matrices =
        basis
            .points()
            .mapToObj(
                s ->
                    new double[][] {
                      {0, -1, 0, 0, 0}, {1, 0, 0, 0, 0}, {1, 0, -1, 0, 0}, {0, 0, 1, 0, s}
                    })
            .toArray(double[][][]::new);
    double[][] values =
        Collocation.linear(basis, 1, matrices, new double[][] {{1}, {0}, {0.5}, {0}, {4}})[0];
    for (int i = 0; i < values.length; i++) {
      double s = basis.point(i);
      double x = Math.cos(s);
      double y = Math.sin(s);
      assertArrayEquals(
          new double[] {x, y, (x + y) / 2, (y - x + 1) / 2 + 2 * s * s, 4}, values[i], 1e-13);
    }
  }

  @Test
  void singularStepGivesNoFiniteCorrection() {
    UnaryOperator<double[]> newton =
        Collocation.newton(LagrangeBasis.radau(1), 1, new double[][] {{1}});
    assertFalse(Double.isFinite(newton.apply(new double[] {1})[0]));
  }
}
