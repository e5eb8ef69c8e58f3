package org.instar.fisheries;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.instar.core.experiment.Interval;
import org.instar.numerics.linear.Vectors;

/** The arrays of points at which functions are scanned or drawn. */
public final class Grids {
  private Grids() {}

  /** Evenly spaced, with both ends. */
  public static double[] even(double low, double high, int count) {
    return new Interval(low, high).evenly(count);
  }

  /** With a constant ratio between neighbours. */
  public static double[] geometric(double low, double high, int count) {
    double span = Math.log(high) - Math.log(low);
    return Vectors.of(count, i -> Math.exp(Math.log(low) + span * i / (count - 1)));
  }

  public static double[] map(double[] points, DoubleUnaryOperator function) {
    return Arrays.stream(points).map(function).toArray();
  }

  /** The position of the first highest value. */
  public static int highest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  public static double max(double[] values) {
    return values[highest(values)];
  }

  /** The share of a number beyond the whole number below it. */
  public static double fraction(double x) {
    double share = x - Math.floor(x);
    return share < 1 ? share : 0;
  }
}
