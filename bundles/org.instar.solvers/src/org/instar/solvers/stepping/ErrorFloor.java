package org.instar.solvers.stepping;

/** The least sizes against which errors count. */
public final class ErrorFloor {
  /** A value that is less than this share of its terms is judged against that share. */
  public static final double CANCELLATION = 0.01;

  /** Below this, doubles lose digits, so values count as 0. */
  public static final double NEGLIGIBLE = 1e-280;

  private ErrorFloor() {}
}
