package org.instar.numerics.differences;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.instar.numerics.UndefinedException;

/**
 * Derivatives by Ridders' method: differences at ever smaller steps are extrapolated to a step of
 * 0, and the estimate that agrees best with its neighbour is kept. So the first step may be far too
 * long.
 *
 * @param step the first step
 * @param steps the most steps to try
 * @param goal the relative error at which to stop
 * @param least a smaller derivative is measured against this
 */
public record Ridders(double step, int steps, double goal, double least) {
  /** The ratio of one step to the next. It is irrational, so that no run of steps fits a period. */
  private static final double RATIO = Math.E;

  /** Extrapolation from more steps would carry the error of a step that was too long. */
  private static final int ORDERS = 5;

  /**
   * The derivative. Where the function is defined on one side only, the differences are one-sided.
   */
  public ValueWithError slope(DoubleUnaryOperator f, double x) {
    ValueWithError best = limit(h -> quotient(f, x - h, x + h), 2);
    for (int side = 1; side >= -1 && !Double.isFinite(best.error()); side -= 2) {
      double sign = side;
      best = limit(h -> quotient(f, x, x + sign * h), 1);
    }
    return best;
  }

  /** The second derivative. */
  public ValueWithError curvature(DoubleUnaryOperator f, double x) {
    return limit(
        h -> {
          ValueWithError above = quotient(f, x, x + h);
          ValueWithError below = quotient(f, x - h, x);
          return new ValueWithError(above.value() - below.value(), above.error() + below.error())
              .times(1 / h);
        },
        2);
  }

  /** A difference quotient with its rounding error. */
  private static ValueWithError quotient(DoubleUnaryOperator f, double from, double to) {
    double a = UndefinedException.attempt(() -> f.applyAsDouble(from)).orElse(Double.NaN);
    double b =
        Double.isNaN(a)
            ? a
            : UndefinedException.attempt(() -> f.applyAsDouble(to)).orElse(Double.NaN);
    return new ValueWithError(b - a, 2 * Math.ulp(Math.abs(a) + Math.abs(b)))
        .times(1 / (to - from));
  }

  /** Richardson's table, for a quotient whose error is a series in a power of the step. */
  private ValueWithError limit(DoubleFunction<ValueWithError> quotient, int power) {
    ValueWithError best = new ValueWithError(Double.NaN, Double.POSITIVE_INFINITY);
    double[] before = {};
    for (int k = 0; k < steps; k++) {
      ValueWithError first = quotient.apply(step / Math.pow(RATIO, k));
      double[] row =
          new double[Double.isFinite(first.value()) ? Math.min(before.length + 1, ORDERS) : 0];
      Arrays.fill(row, first.value());
      for (int order = 1; order < row.length; order++) {
        row[order] =
            row[order - 1]
                + (row[order - 1] - before[order - 1]) / (Math.pow(RATIO, power * order) - 1);
        double error = Math.abs(row[order] - before[order - 1]) + first.error();
        best = error < best.error() ? new ValueWithError(row[order], error) : best;
      }
      if (row.length > 0 && first.error() >= best.error()
          || best.error() <= goal * Math.max(Math.abs(best.value()), least)) {
        break;
      }
      before = row;
    }
    return best;
  }
}
