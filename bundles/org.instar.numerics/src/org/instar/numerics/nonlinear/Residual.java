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

  /** The largest of some changes of the values, as a share of its magnitude where that is not 0. */
  double effect(double[] changes) {
    double effect = 0;
    for (int row = 0; row < changes.length; row++) {
      effect =
          magnitudes[row] > 0 ? Math.max(effect, Math.abs(changes[row]) / magnitudes[row]) : effect;
    }
    return effect;
  }

  /** Whether some changes move an equation all of whose terms are 0. */
  boolean movesAnEmptyEquation(double[] changes) {
    return IntStream.range(0, changes.length)
        .anyMatch(row -> changes[row] != 0 && magnitudes[row] == 0);
  }

  /** The largest value as a share of its magnitude. */
  public double worst() {
    return IntStream.range(0, values.length)
        .mapToDouble(row -> Math.abs(relative(row)))
        .max()
        .orElse(0);
  }
}
