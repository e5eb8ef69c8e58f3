package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import org.instar.numerics.optimize.LineSearch;
import org.junit.jupiter.api.Test;

/** Brent's method and golden sections. */
class LineSearchTest {
  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  private int calls;

  private LineSearch search(DoubleUnaryOperator f, double precision) {
    DoubleUnaryOperator counted =
        x -> {
          calls++;
          return f.applyAsDouble(x);
        };
    return new LineSearch(counted, precision, x -> 1e-10);
  }

  private double minimum(DoubleUnaryOperator f, double left, double best, double right) {
    LineSearch search = search(f, 1e-15);
    return search.minimise(search.bracket(left, best, right)).best().x();
  }

  @Test
  void smoothMinimumNeedsFarFewerValuesThanGoldenSections() {
    assertEquals(Math.log(2), minimum(x -> Math.exp(x) - 2 * x, 0, 0.5, 2), 1e-7);
    assertTrue(calls <= 22, calls + " values, where golden sections need 40");
  }

  @Test
  void kinkAndJumpAreLocatedToTheResolution() {
    assertEquals(0.77, minimum(x -> Math.abs(x - 0.77), 0, 0.6, 2), 1e-10);
    assertEquals(0.77, minimum(x -> x < 0.77 ? -x : 1, 0, 0.6, 2), 1e-10);
  }

  @Test
  void edgeOfTheDomainIsFoundFromInside() {
    double found = minimum(x -> Math.sqrt(x - 0.31), 0, 0.5, 1);
    assertTrue(found >= 0.31 && found <= 0.31 + 1e-10, "at " + found);
  }

  @Test
  void endIsKeptUnlessALowerPointLiesBesideIt() {
    assertEquals(1, minimum(x -> x, 1, 1, 2));
    assertEquals(1.995, minimum(x -> Math.pow(x - 1.995, 2), 1, 2, 2), 1e-9);
  }

  @Test
  void polishSeesThroughNoiseThatStopsTheSearch() {
    double noise = 1e-8;
    LineSearch search = search(x -> Math.exp(x) - 2 * x + noise * Math.sin(1e9 * x) / 2, noise);
    LineSearch.Bracket start = search.bracket(0, 0.5, 2);
    LineSearch.Bracket end = search.minimise(start);
    assertTrue(search.isLevel(end));
    // Comparing values gives only the square root of the noise.
    assertEquals(Math.log(2), search.polish(start, end.best(), 0.6, noise), Math.pow(noise, 0.75));
  }

  @Test
  void polishLeavesAKinkAlone() {
    LineSearch search = search(x -> 1 + Math.max(1 - x, 3 * (x - 1)), 1e-8);
    assertEquals(1, search.polish(search.bracket(0, 1.1, 2), search.at(1), 1, 1e-8));
  }

  @Test
  void eachGoldenSectionGainsTheGoldenRatio() {
    for (int sections = 5; sections <= 40; sections += 5) {
      double found = LineSearch.dip(x -> Math.abs(x - 0.77), 0, 1, sections);
      assertEquals(0.77, found, Math.pow(GOLDEN_RATIO, -sections));
    }
  }

  @Test
  void goldenSectionsStopAtANegativeValue() {
    double found = LineSearch.dip(search(x -> Math.abs(x - 0.77) - 0.05, 0).f(), 1, 0, 40);
    assertEquals(0.77, found, 0.05);
    assertTrue(calls < 8, calls + " values");
  }
}
