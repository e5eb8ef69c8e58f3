package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.roots.RootFinder;
import org.junit.jupiter.api.Test;

/** Scalar roots in a bracket. */
class RootFinderTest {
  @Test
  void smoothRootNeedsFarFewerValuesThanBisection() {
    int[] calls = {0};
    DoubleUnaryOperator f =
        x -> {
          calls[0]++;
          return Math.exp(x) - 2;
        };
    assertEquals(Math.log(2), RootFinder.between(f, 0, 3, 1e-14), 2e-14);
    assertTrue(calls[0] < 16, calls[0] + " values, where bisection needs 48");
  }

  @Test
  void jumpIsLocatedFromItsNegativeSide() {
    double found = RootFinder.crossing(x -> x < 0.3 ? 1e-9 : -1e9, 0, 1e-9, 1, -1e9, 1e-12);
    assertTrue(found >= 0.3 && found <= 0.3 + 1e-12, "at " + found);
  }

  @Test
  void endsOfOneSignAreRefused() {
    assertThrows(UndefinedException.class, () -> RootFinder.between(x -> 1 + x * x, -1, 1, 1e-9));
    assertThrows(UndefinedException.class, () -> RootFinder.between(Math::log, -1, 2, 1e-9));
  }
}
