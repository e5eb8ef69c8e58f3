package org.instar.numerics.optimize;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * Samples that cover the unit cube more evenly than random ones, by axis and then by point. Stored
 * results rely on a seed's points, so the order in which random numbers are drawn must stay.
 */
public final class SpaceFilling {
  /** The binary digits of a coordinate of Sobol's sequence. */
  private static final int BITS = 52;

  private SpaceFilling() {}

  /** A Latin hypercube: each axis has one point in each of as many equal parts. */
  public static double[][] latinHypercube(int dimension, int points, long seed) {
    Random random = new Random(seed);
    double[][] sample = new double[dimension][points];
    for (double[] axis : sample) {
      for (int i = 0; i < points; i++) {
        int other = random.nextInt(i + 1);
        axis[i] = axis[other];
        axis[other] = (i + random.nextDouble()) / points;
      }
    }
    return sample;
  }

  /** Sobol's sequence with a random digital shift, which keeps it off the corners and diagonals. */
  public static double[][] sobol(int dimension, int points, long seed) {
    Random random = new Random(seed);
    long[] shifts = new long[dimension];
    Arrays.setAll(shifts, axis -> random.nextLong() >>> Long.SIZE - BITS);
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(Math.max(1, dimension));
    double[][] sample = new double[dimension][points];
    for (int point = 0; point < points; point++) {
      double[] plain = sequence.nextVector();
      for (int axis = 0; axis < dimension; axis++) {
        long digits = (long) Math.scalb(plain[axis], BITS) ^ shifts[axis];
        sample[axis][point] = Math.scalb((double) digits, -BITS);
      }
    }
    return sample;
  }
}
