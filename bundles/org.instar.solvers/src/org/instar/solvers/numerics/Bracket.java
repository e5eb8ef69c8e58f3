package org.instar.solvers.numerics;

import java.util.function.DoubleUnaryOperator;

/**
 * Finds a sign change by regula falsi with Anderson and Björck's scaling, and bisects when that is
 * slow. The function may jump, and the result is always on the far side of the change.
 */
public final class Bracket {
  private static final int MOST_ITERATIONS = 200;
  private static final int BISECT_AFTER = 4;

  private Bracket() {}

  /**
   * A point with f < 0, within {@code precision} of one with f ≥ 0.
   *
   * @param inside a point with f ≥ 0
   * @param outside a point with f < 0, on either side of {@code inside}
   */
  public static double crossing(
      DoubleUnaryOperator f,
      double inside,
      double fInside,
      double outside,
      double fOutside,
      double precision) {
    double a = inside;
    double fa = fInside;
    double b = outside;
    double fb = fOutside;
    double lastSide = 0;
    double earlierWidth = Math.abs(b - a);
    int slow = 0;
    for (int i = 0; i < MOST_ITERATIONS && Math.abs(b - a) > precision; i++) {
      double least = 0.5 * precision / Math.abs(b - a);
      double share = slow >= BISECT_AFTER ? 0.5 : fa / (fa - fb);
      double c =
          a + (b - a) * (Double.isNaN(share) ? 0.5 : Math.max(least, Math.min(1 - least, share)));
      double fc = f.applyAsDouble(c);
      if (fc < 0) {
        fa *= lastSide < 0 ? scaling(fc, fb) : 1;
        b = c;
        fb = fc;
        lastSide = -1;
      } else {
        fb *= lastSide > 0 ? scaling(fc, fa) : 1;
        a = c;
        fa = fc;
        lastSide = 1;
      }
      slow++;
      if (Math.abs(b - a) <= 0.5 * earlierWidth) {
        earlierWidth = Math.abs(b - a);
        slow = 0;
      }
    }
    return b;
  }

  private static double scaling(double value, double previous) {
    double factor = 1 - value / previous;
    return factor > 0 ? factor : 0.5;
  }
}
