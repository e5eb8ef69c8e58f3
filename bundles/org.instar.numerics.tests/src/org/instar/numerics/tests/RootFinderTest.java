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

  /** Anderson and Björck's order is about 1.7, so twice the digits cost only a step or two more. */
  @Test
  void convergenceIsSuperlinear() {
    int more = values(x -> x * x * x - 2, 1e-14) - values(x -> x * x * x - 2, 1e-7);
    assertTrue(more <= 3, more + " more values, where bisection needs 23");
  }

  @Test
  void flatRootCostsAtMostFiveTimesBisection() {
    assertTrue(values(x -> Math.pow(x - 0.77, 9), Math.scalb(3.0, -40)) <= 5 * 40 + 2);
  }

  @Test
  void infiniteValuesAreBisected() {
    assertTrue(values(x -> x < 0.77 ? 1 : Double.NEGATIVE_INFINITY, Math.scalb(3.0, -30)) <= 33);
  }

  @Test
  void bracketOfHundredsOfDecadesIsNarrowedToTheEnd() {
    double root = RootFinder.between(x -> x < 1e-200 ? 1 : -1, 0, 1, 1e-210);
    assertEquals(1e-200, root, 1e-210);
  }

  @Test
  void smallValueEndsTheSearchEarly() {
    double found = RootFinder.crossing(x -> 1 - x * x, 0, 1, 3, -8, 0, 0.01);
    assertEquals(0, 1 - found * found, 0.01);
    assertTrue(Math.abs(found - 1) > 1e-12);
  }

  @Test
  void firstFallPassesOverARise() {
    assertEquals(Math.PI, RootFinder.firstFall(Math::sin, -1, 1, 4, 7, 10).orElseThrow(), 5e-15);
    assertEquals(2, RootFinder.firstFall(x -> 2 - x, 0, 2, 3).orElseThrow());
    assertTrue(RootFinder.firstFall(Math::sin, -1, 1, 3).isEmpty());
    assertTrue(RootFinder.firstFall(x -> Double.NaN, 0, 1).isEmpty());
  }

  @Test
  void bisectionEndsOnTheSideWhereTheConditionHolds() {
    assertEquals(Math.nextDown(0.3), RootFinder.lastHolding(x -> x < 0.3, 0, 1, x -> 0));
    assertEquals(0.3, RootFinder.lastHolding(x -> x >= 0.3, 1, 0, x -> 0));
    assertEquals(0.25, RootFinder.lastHolding(x -> x < 0.3, 0, 1, x -> 0.1));
  }

  private static int values(DoubleUnaryOperator f, double precision) {
    int[] calls = {0};
    DoubleUnaryOperator counted =
        x -> {
          calls[0]++;
          return f.applyAsDouble(x);
        };
    RootFinder.between(counted, 0, 3, precision);
    return calls[0];
  }

  @Test
  void endsOfOneSignAreRefused() {
    assertThrows(UndefinedException.class, () -> RootFinder.between(x -> 1 + x * x, -1, 1, 1e-9));
    assertThrows(UndefinedException.class, () -> RootFinder.between(Math::log, -1, 2, 1e-9));
  }
}
