package org.instar.numerics.differences;

/** A number with an estimate of its absolute error. */
public record ValueWithError(double value, double error) {

  /** A value whose error is its distance from a better one. */
  public static ValueWithError of(double value, double better) {
    return new ValueWithError(value, Math.abs(value - better));
  }

  /** Whether the relative error is at most this. */
  public boolean meets(double tolerance) {
    return error <= tolerance * Math.abs(value);
  }

  public ValueWithError times(double factor) {
    return new ValueWithError(factor * value, Math.abs(factor) * error);
  }
}
