package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.optimize.SpaceFilling;
import org.junit.jupiter.api.Test;

/** Latin hypercubes and Sobol's sequence. */
class SpaceFillingTest {
  @Test
  void eachAxisHasOnePointInEachPart() {
    for (double[][] sample :
        List.of(SpaceFilling.latinHypercube(5, 64, 3), SpaceFilling.sobol(5, 64, 3))) {
      for (double[] axis : sample) {
        assertArrayEquals(
            IntStream.range(0, 64).toArray(),
            Arrays.stream(axis).mapToInt(x -> (int) (64 * x)).sorted().toArray());
      }
    }
  }

  /** Over 64 times the points, a random sample's error falls by 8, and Sobol's by nearly 64. */
  @Test
  void sobolIntegratesAtNearlyFirstOrder() {
    assertTrue(error(64) / error(4096) > 30, error(64) + " against " + error(4096));
  }

  /** The root mean square error, over some seeds, in the mean of 4xy. */
  private static double error(int points) {
    double squares = 0;
    for (int seed = 0; seed < 40; seed++) {
      double[][] sample = SpaceFilling.sobol(2, points, seed);
      squares += Math.pow(4 * Vectors.dot(sample[0], sample[1]) / points - 1, 2);
    }
    return Math.sqrt(squares / 40);
  }

  @Test
  void sampleDependsOnItsSeedAlone() {
    assertArrayEquals(SpaceFilling.sobol(2, 8, 1), SpaceFilling.sobol(2, 8, 1));
    assertFalse(Arrays.deepEquals(SpaceFilling.sobol(2, 8, 1), SpaceFilling.sobol(2, 8, 2)));
    assertArrayEquals(SpaceFilling.latinHypercube(2, 8, 1), SpaceFilling.latinHypercube(2, 8, 1));
    assertEquals(0, SpaceFilling.sobol(0, 8, 1).length);
  }
}
