package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LagrangeBasis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Quadrature, interpolation and differentiation, on powers and on functions with closed forms. */
class LagrangeBasisTest {
  private static double[] sample(LagrangeBasis basis, DoubleUnaryOperator f) {
    return basis.points().map(f).toArray();
  }

  private static double powerError(LagrangeBasis basis, int power) {
    return Math.abs(basis.integrate(s -> Math.pow(s, power), 0, 1, 1) - 1.0 / (power + 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 8})
  void rulesAreExactUpToTheirDegreesAndNoFurther(int n) {
    for (int power = 0; power < 2 * n; power++) {
      assertEquals(0, powerError(LagrangeBasis.gauss(n), power), 1e-15);
      assertEquals(power < 2 * n - 1, powerError(LagrangeBasis.radau(n), power) < 1e-15);
    }
    assertTrue(powerError(LagrangeBasis.gauss(n), 2 * n) > 1e-11);
  }

  @Test
  void pointsAreTheKnownOnes() {
    assertEquals(0.5 - Math.sqrt(15) / 10, LagrangeBasis.gauss(3).point(0), 2e-16);
    assertEquals((4 - Math.sqrt(6)) / 10, LagrangeBasis.radau(3).point(0), 2e-16);
    assertArrayEquals(
        new double[] {0, 0.25, 0.75, 1}, LagrangeBasis.chebyshev(4).points().toArray(), 2e-16);
  }

  @Test
  void panelsConvergeAtTheRulesOrder() {
    IntToDoubleFunction error =
        panels -> LagrangeBasis.gauss(2).integrate(Math::sin, 0, Math.PI, panels) - 2;
    assertEquals(16, error.applyAsDouble(8) / error.applyAsDouble(16), 0.2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.37, 1})
  void polynomialOfFullDegreeIsReproduced(double s) {
    LagrangeBasis basis = LagrangeBasis.radau(7).with(0);
    double[] values = sample(basis, x -> Math.pow(x, 7));
    assertEquals(Math.pow(s, 7), Vectors.dot(basis.valueWeights(s), values), 1e-14);
    assertEquals(Math.pow(s, 8) / 8, Vectors.dot(basis.integralWeights(s), values), 1e-14);
    assertArrayEquals(
        sample(basis, x -> 7 * Math.pow(x, 6)),
        Matrices.times(basis.differentiation(), values),
        1e-12);
  }

  @Test
  void legendreSeriesOfAParabola() {
    LagrangeBasis basis = LagrangeBasis.gauss(4);
    assertArrayEquals(
        new double[] {1.0 / 3, 0.5, 1.0 / 6, 0}, basis.legendre(sample(basis, s -> s * s)), 1e-15);
  }

  @Test
  void estimatesBoundTheErrorsOfASmoothFunction() {
    LagrangeBasis basis = LagrangeBasis.gauss(8);
    double[] values = sample(basis, s -> 1 / (1 + s));
    double interpolation = Math.abs(Vectors.dot(basis.valueWeights(0), values) - 1);
    double quadrature = Math.abs(Vectors.dot(basis.weights(), values) - Math.log(2));
    assertTrue(interpolation < basis.tail(values) && basis.tail(values) < 100 * interpolation);
    assertTrue(quadrature < basis.quadratureError(values));
    assertTrue(basis.quadratureError(values) < basis.tail(values) / 10);
  }

  @Test
  void kinkAndUndefinedValueShowInTheTail() {
    LagrangeBasis basis = LagrangeBasis.gauss(8);
    assertTrue(basis.tail(sample(basis, s -> Math.abs(s - 0.4))) > 1e-3);
    assertEquals(Double.NaN, basis.tail(sample(basis, s -> Math.sqrt(s - 0.4))));
    assertEquals(0, basis.tail(sample(basis, s -> Math.PI)));
  }
}
