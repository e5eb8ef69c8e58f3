package org.instar.numerics.differences;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.instar.numerics.UndefinedException;

/**
 * A number with an estimate of its absolute error, and the derivatives by extrapolated differences
 * that give one.
 */
public record ValueWithError(double value, double error) {

  /** After so many halvings of the step, rounding outweighs what extrapolation gains. */
  private static final int LEVELS = 9;

  /**
   * A first step may span a feature of the function, so up to so many are tried, each shorter by a
   * factor.
   */
  private static final int SHRINKINGS = 4;

  private static final double SHRINKING = 30;

  /** An error times a step below this is the rounding of a function of the order of 1. */
  private static final double ROUNDING = 1e-14;

  /**
   * The derivative of a function, by differences that are extrapolated to a step of 0 (Ridders'
   * method). Where the function is defined on one side only, the differences are one-sided.
   *
   * @param step a change over which the function should be fairly smooth
   * @param goal the relative error at which to stop
   * @param least a smaller derivative is measured against this
   */
  public static ValueWithError derivative(
      DoubleUnaryOperator f, double x, double step, double goal, double least) {
    DoubleUnaryOperator safe =
        at -> UndefinedException.attempt(() -> f.applyAsDouble(at)).orElse(Double.NaN);
    Predicate<ValueWithError> enough =
        found -> found.error <= goal * Math.max(Math.abs(found.value), least);
    ValueWithError best = new ValueWithError(Double.NaN, Double.POSITIVE_INFINITY);
    double h = step;
    for (int i = 0;
        i < SHRINKINGS && !enough.test(best) && best.error * h > ROUNDING;
        i++, h /= SHRINKING) {
      best =
          best.or(
              limit(
                  d -> (safe.applyAsDouble(x + d) - safe.applyAsDouble(x - d)) / (2 * d),
                  h,
                  4,
                  enough));
      for (int side = 1; side >= -1 && !Double.isFinite(best.error); side -= 2) {
        double here = safe.applyAsDouble(x);
        best = best.or(limit(d -> (safe.applyAsDouble(x + d) - here) / d, side * h, 2, enough));
      }
    }
    return best;
  }

  /** A value whose error is its distance from a better one. */
  public static ValueWithError of(double value, double better) {
    return new ValueWithError(value, Math.abs(value - better));
  }

  /** The second derivative, likewise. */
  public static ValueWithError curvature(
      DoubleUnaryOperator f, double x, double step, double goal) {
    double here = f.applyAsDouble(x);
    return limit(
        d -> (f.applyAsDouble(x + d) - 2 * here + f.applyAsDouble(x - d)) / (d * d),
        step,
        4,
        found -> found.meets(goal));
  }

  /** Richardson's table for a quotient whose leading error falls by a factor as its step halves. */
  private static ValueWithError limit(
      DoubleUnaryOperator quotient, double step, double factor, Predicate<ValueWithError> enough) {
    ValueWithError best = new ValueWithError(Double.NaN, Double.POSITIVE_INFINITY);
    double[] previous = new double[0];
    for (int level = 0; level < LEVELS && !enough.test(best); level++) {
      double[] row = new double[level + 1];
      row[0] = quotient.applyAsDouble(Math.scalb(step, -level));
      if (!Double.isFinite(row[0])) {
        break;
      }
      for (int k = 1; k <= level; k++) {
        row[k] = row[k - 1] + (row[k - 1] - previous[k - 1]) / (Math.pow(factor, k) - 1);
        double error = Math.max(Math.abs(row[k] - row[k - 1]), Math.abs(row[k] - previous[k - 1]));
        best = best.or(new ValueWithError(row[k], error));
      }
      if (level > 1 && Math.abs(row[level] - previous[level - 1]) > 2 * best.error) {
        break;
      }
      previous = row;
    }
    return best;
  }

  /** Whether the relative error is at most this. */
  public boolean meets(double tolerance) {
    return error <= tolerance * Math.abs(value);
  }

  public ValueWithError times(double factor) {
    return new ValueWithError(factor * value, Math.abs(factor) * error);
  }

  private ValueWithError or(ValueWithError other) {
    return other.error < error ? other : this;
  }
}
