package org.instar.numerics.continuation;

import java.util.stream.IntStream;
import org.instar.numerics.linear.Vectors;

/**
 * Where a curve may go, and the units of the coordinates that have a range.
 *
 * @param lower for each coordinate; minus infinity if it has none
 */
public record CoordinateBounds(double[] lower, double[] upper) {

  /** A range has at least so many units, so that no step skips much of it. */
  private static final int UNITS_IN_RANGE = 10;

  /** A curve that only approaches 0 is followed to this share of the range. */
  private static final double NEAREST = 1e-11;

  /** For so many coordinates, without limits. */
  public static CoordinateBounds none(int size) {
    return new CoordinateBounds(
        Vectors.filled(size, Double.NEGATIVE_INFINITY),
        Vectors.filled(size, Double.POSITIVE_INFINITY));
  }

  public CoordinateBounds with(int coordinate, double low, double high) {
    return new CoordinateBounds(
        Vectors.with(lower, coordinate, low), Vectors.with(upper, coordinate, high));
  }

  boolean isRanged(int coordinate) {
    return Double.isFinite(upper[coordinate] - lower[coordinate]);
  }

  /**
   * A share of the range. Where that spans decades, it is no more than the value. In a range from 0
   * that holds only as far as a change of that size matters.
   */
  double unit(int coordinate, double value, double naturalScale) {
    double share = (upper[coordinate] - lower[coordinate]) / UNITS_IN_RANGE;
    if (lower[coordinate] == 0 && value > 0) {
      return Math.min(share, Math.max(2 * value, naturalScale));
    }
    return lower[coordinate] > 0 ? Math.min(share, Math.max(value, lower[coordinate])) : share;
  }

  /** Whether a coordinate is as near the end 0 of its range as a curve is followed. */
  boolean isNextToZero(int coordinate, double value) {
    return isRanged(coordinate) && lower[coordinate] == 0 && value < NEAREST * upper[coordinate];
  }

  boolean contain(double[] point, int[] coordinates) {
    return IntStream.of(coordinates).allMatch(i -> point[i] >= lower[i] && point[i] <= upper[i]);
  }
}
