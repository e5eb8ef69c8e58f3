package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.instar.numerics.optimize.LinearRegression;
import org.junit.jupiter.api.Test;

/** The least-squares line. */
class LinearRegressionTest {
  private static final double[] Y = {1, 3, 2, 5};

  @Test
  void matchesTheNormalEquationsEvenFarFromTheOrigin() {
    for (double x : new double[] {0, 1e9}) {
      LinearRegression line = LinearRegression.of(new double[] {x, x + 1, x + 2, x + 3}, Y);
      assertEquals(1.1, line.slope(), 1e-14);
      assertEquals(Math.sqrt(2.7 / 2 / 5), line.slopeError(), 1e-14);
      assertEquals(1 - 2.7 / 8.75, line.explained(), 1e-14);
      assertEquals(1.1, line.at(x), 1e-14 * (1 + x));
      assertEquals(x + 1, line.reaching(2.2), 1e-14 * (1 + x));
    }
  }

  @Test
  void tooFewPlacesGiveNoNumber() {
    assertFalse(
        Double.isFinite(
            LinearRegression.of(new double[] {0, 1}, new double[] {1, 3}).slopeError()));
    assertEquals(Double.NaN, LinearRegression.of(new double[4], Y).slope());
  }

  @Test
  void autocorrelationTellsRunsFromAlternation() {
    assertEquals(0.25, LinearRegression.autocorrelation(new double[] {1, 1, -1, -1}));
    assertEquals(-0.75, LinearRegression.autocorrelation(new double[] {1, -1, 1, -1}));
  }
}
