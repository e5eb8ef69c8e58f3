package org.instar.numerics.nonlinear;

import java.util.stream.IntStream;
import org.instar.numerics.linear.Vectors;

/**
 * How far some equations are from holding.
 *
 * @param magnitudes for each, the size of its terms before they cancel
 */
public record Residual(double[] values, double[] magnitudes) {
  /** Some of the equations. */
  public Residual select(int[] rows) {
    return new Residual(Vectors.select(values, rows), Vectors.select(magnitudes, rows));
  }

  /** These and one more, whose magnitude is 1. */
  public Residual and(double value) {
    return new Residual(Vectors.append(values, value), Vectors.append(magnitudes, 1));
  }

  /** One value as a share of its magnitude. */
  public double relative(int row) {
    return values[row] == 0 ? 0 : values[row] / magnitudes[row];
  }

  /** The largest such share. */
  public double worst() {
    return IntStream.range(0, values.length)
        .mapToDouble(row -> Math.abs(relative(row)))
        .max()
        .orElse(0);
  }
}
