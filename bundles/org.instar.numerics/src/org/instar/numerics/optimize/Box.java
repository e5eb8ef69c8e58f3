package org.instar.numerics.optimize;

import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.instar.numerics.linear.Vectors;

/** A range for each coordinate. Its ends may be infinite, or equal to hold a coordinate fixed. */
public record Box(double[] low, double[] high) {
  public int dimension() {
    return low.length;
  }

  public double width(int axis) {
    return high[axis] - low[axis];
  }

  public double[] middle() {
    return point(axis -> (low[axis] + high[axis]) / 2);
  }

  /** The point with these coordinates, which are computed in order. */
  public double[] point(IntToDoubleFunction coordinate) {
    return Vectors.of(low.length, coordinate);
  }

  /** The nearest point in the box. */
  public double[] clamp(double[] point) {
    return point(axis -> Math.clamp(point[axis], low[axis], high[axis]));
  }

  /** The first axis on which a point is at an end of its range, or beyond. */
  public OptionalInt boundReached(double[] point) {
    return IntStream.range(0, low.length)
        .filter(j -> point[j] <= low[j] || point[j] >= high[j])
        .findFirst();
  }

  /** The same with another range on one axis. */
  public Box with(int axis, double from, double to) {
    return new Box(Vectors.with(low, axis, from), Vectors.with(high, axis, to));
  }
}
