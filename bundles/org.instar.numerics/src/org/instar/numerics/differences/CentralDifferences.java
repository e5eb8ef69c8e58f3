package org.instar.numerics.differences;

import java.util.function.UnaryOperator;
import org.instar.numerics.linear.Vectors;

/**
 * Derivatives of a vector function by central differences with a fixed step, for coordinates that
 * are scaled alike and values that are too costly or too noisy to extrapolate. A difference is
 * one-sided at a bound, and beside a point whose values are not finite.
 */
public record CentralDifferences(
    UnaryOperator<double[]> f, double[] low, double[] high, double step) {
  private record Sample(double at, double[] values) {}

  /** The derivatives along one axis, given the values at the point; NaN if neither side has any. */
  public double[] along(int axis, double[] point, double[] values) {
    Sample above = sample(axis, point, values, Math.min(point[axis] + step, high[axis]));
    Sample below = sample(axis, point, values, Math.max(point[axis] - step, low[axis]));
    return Vectors.of(
        values.length, i -> (above.values[i] - below.values[i]) / (above.at - below.at));
  }

  /** A row for each value, and a column for each axis. */
  public double[][] jacobian(double[] point, double[] values) {
    double[][] jacobian = new double[values.length][point.length];
    for (int axis = 0; axis < point.length; axis++) {
      double[] column = along(axis, point, values);
      for (int i = 0; i < column.length; i++) {
        jacobian[i][axis] = column[i];
      }
    }
    return jacobian;
  }

  private Sample sample(int axis, double[] point, double[] values, double at) {
    double[] there = at == point[axis] ? values : f.apply(Vectors.with(point, axis, at));
    return Double.isFinite(Vectors.dot(there, there))
        ? new Sample(at, there)
        : new Sample(point[axis], values);
  }
}
