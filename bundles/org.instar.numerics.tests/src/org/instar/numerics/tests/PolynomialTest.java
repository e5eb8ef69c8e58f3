package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LagrangeBasis;
import org.instar.numerics.polynomial.Legendre;
import org.instar.numerics.polynomial.LegendreLaplaceTransform;
import org.instar.numerics.polynomial.Polynomial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fitted polynomials, and the Laplace transform of Legendre series. */
class PolynomialTest {
  private static Polynomial fit(int points, DoubleUnaryOperator f) {
    LagrangeBasis basis = LagrangeBasis.chebyshev(points);
    return basis.fit(basis.points().map(f).toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 8, 10})
  void valuesAndIntegralsAreExactAtFullDegree(int n) {
    Polynomial power = fit(n, s -> Math.pow(s + 0.5, n - 1));
    assertEquals(Math.pow(0.8, n - 1), power.at(0.3), 1e-12);
    assertEquals((Math.pow(0.8, n) - Math.pow(0.5, n)) / n, power.integral(0.3), 1e-12);
  }

  @Test
  void constantIsReproducedToTheLastBit() {
    assertEquals(0.1, fit(10, s -> 0.1).at(0.77));
  }

  @Test
  void parabolaIsExact() {
    assertEquals(1 + 0.3 + 4 * 0.09, Polynomial.parabola(1, 2.5, 6, 0.3), 1e-15);
  }

  @Test
  void chebyshevPolynomialHasItsTurnsZerosAndTail() {
    Polynomial fifth = fit(6, s -> Math.cos(5 * Math.acos(1 - 2 * s)));
    List<Double> breaks = fifth.monotoneBreaks();
    assertEquals(6, breaks.size());
    for (int k = 0; k <= 5; k++) {
      assertEquals((1 - Math.cos(k * Math.PI / 5)) / 2, breaks.get(k), 1e-8);
    }
    assertEquals((1 - Math.cos(Math.PI / 10)) / 2, fifth.reach(0, 0, breaks.get(1)), 1e-14);
    assertEquals(1, fifth.tail(), 1e-13);
  }

  @Test
  void quickBoundNeverClaimsTooMuch() {
    Polynomial arch = fit(3, s -> 4 * s * (1 - s));
    assertTrue(arch.isSurelyBetween(-0.1, 2.1));
    assertFalse(arch.isSurelyBetween(-5, 0.99));
    assertFalse(fit(3, s -> Double.NaN).isSurelyBetween(-5, 5));
  }

  /** The reference is a composite Gauss rule, with many panels to each period. */
  @ParameterizedTest
  @CsvSource({"0, 0", "1e-9, 0", "0.5, 2", "-3, 11", "0, 15.9", "0, 16.1", "40, 0", "2, 300"})
  void laplaceTransformHoldsAtAnyFrequency(double a, double b) {
    LegendreLaplaceTransform transform = new LegendreLaplaceTransform(8);
    transform.at(a, b);
    LagrangeBasis rule = LagrangeBasis.gauss(8);
    for (int k = 0; k < 8; k++) {
      double[] series = Vectors.unit(8, k);
      DoubleUnaryOperator damped =
          s -> Vectors.dot(series, Legendre.values(8, s)) * Math.exp(-a * s);
      double real = rule.integrate(s -> damped.applyAsDouble(s) * Math.cos(b * s), 0, 1, 300);
      double imaginary = rule.integrate(s -> -damped.applyAsDouble(s) * Math.sin(b * s), 0, 1, 300);
      assertEquals(real, transform.real(series), 1e-12);
      assertEquals(imaginary, transform.imaginary(series), 1e-12);
    }
  }
}
