package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.instar.numerics.differences.ValueWithError;
import org.junit.jupiter.api.Test;

/** Derivatives by extrapolated differences. */
class ValueWithErrorTest {
  @Test
  void extrapolationGainsFarMoreThanTheSecondOrderOfItsStep() {
    ValueWithError slope = ValueWithError.derivative(Math::exp, 1, 0.3, 1e-12, 0);
    assertEquals(Math.E, slope.value(), 1e-12);
    assertTrue(slope.meets(1e-12));
    assertEquals(-Math.sin(1), ValueWithError.curvature(Math::sin, 1, 0.3, 1e-10).value(), 1e-10);
  }

  @Test
  void atTheEdgeOfADomainTheDifferencesAreOneSided() {
    ValueWithError slope =
        ValueWithError.derivative(x -> x > 1 ? Double.NaN : Math.exp(x), 1, 0.1, 1e-9, 0);
    assertEquals(Math.E, slope.value(), 1e-8);
  }

  @Test
  void aJumpAndAnInfiniteSlopeHaveLargeErrors() {
    assertFalse(ValueWithError.derivative(Math::signum, 0, 0.1, 1e-9, 0).meets(0.1));
    assertFalse(ValueWithError.derivative(Math::sqrt, 0, 0.1, 1e-9, 0).meets(0.1));
  }
}
