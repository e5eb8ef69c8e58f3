package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.instar.numerics.optimize.NelderMead;
import org.junit.jupiter.api.Test;

/** The simplex search. */
class NelderMeadTest {
  private int calls;

  private double[] minimum(ToDoubleFunction<double[]> f, double precision, double... start) {
    calls = 0;
    ToDoubleFunction<double[]> counted =
        p -> {
          calls++;
          return f.applyAsDouble(p);
        };
    return new NelderMead(counted, start, 0.3).minimise(precision).point();
  }

  private static double bowl(double[] p) {
    return 1 + IntStream.range(0, p.length).mapToDouble(i -> (i + 1) * Math.pow(p[i] - 1, 2)).sum();
  }

  @Test
  void convergenceIsLinearAndThePlaceHasHalfTheDigits() {
    assertArrayEquals(new double[] {1, 1, 1}, minimum(NelderMeadTest::bowl, 1e-6, 0, 0, 0), 3e-3);
    int rough = calls;
    assertArrayEquals(new double[] {1, 1, 1}, minimum(NelderMeadTest::bowl, 1e-12, 0, 0, 0), 3e-6);
    assertTrue(calls < 2.5 * rough, calls + " values against " + rough);
  }

  @Test
  void followsRosenbrocksValley() {
    double[] found =
        minimum(p -> Math.pow(1 - p[0], 2) + 100 * Math.pow(p[1] - p[0] * p[0], 2), 0, -1.2, 1);
    assertArrayEquals(new double[] {1, 1}, found, 1e-8);
  }

  @Test
  void convergesInTenDimensions() {
    assertEquals(1, bowl(minimum(NelderMeadTest::bowl, 1e-13, new double[10])), 1e-11);
  }

  @Test
  void staysWhereValuesAreFinite() {
    double[] found =
        minimum(
            p -> Math.hypot(p[0], p[1]) < 1 ? -3 * p[0] - 4 * p[1] : Double.POSITIVE_INFINITY,
            1e-12,
            0,
            0);
    assertArrayEquals(new double[] {0.6, 0.8}, found, 1e-2);
    assertTrue(Math.hypot(found[0], found[1]) < 1);
  }

  @Test
  void endsWhereThereIsNoMinimum() {
    assertTrue(minimum(p -> -Math.log1p(Math.abs(p[0])), 0, 1)[0] > 1e6);
  }
}
