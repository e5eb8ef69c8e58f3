package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.instar.numerics.differences.Ridders;
import org.instar.numerics.differences.ValueWithError;
import org.junit.jupiter.api.Test;

/** Derivatives by extrapolated differences. */
class RiddersTest {
  @Test
  void extrapolationGainsFarMoreThanTheSecondOrderOfItsStep() {
    ValueWithError slope = new Ridders(0.3, 12, 1e-12, 0).slope(Math::exp, 1);
    assertEquals(Math.E, slope.value(), 1e-12);
    assertTrue(slope.meets(1e-12));
    assertEquals(
        -Math.sin(1), new Ridders(0.3, 12, 1e-10, 0).curvature(Math::sin, 1).value(), 1e-10);
  }

  @Test
  void atTheEdgeOfADomainTheDifferencesAreOneSided() {
    ValueWithError slope =
        new Ridders(0.1, 12, 1e-9, 0).slope(x -> x > 1 ? Double.NaN : Math.exp(x), 1);
    assertEquals(Math.E, slope.value(), 1e-8);
  }

  @Test
  void aJumpAndAnInfiniteSlopeHaveLargeErrors() {
    assertFalse(new Ridders(0.1, 12, 1e-9, 0).slope(Math::signum, 0).meets(0.1));
    assertFalse(new Ridders(0.1, 12, 1e-9, 0).slope(Math::sqrt, 0).meets(0.1));
  }
}
