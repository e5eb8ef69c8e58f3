package org.instar.numerics.roots;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.instar.numerics.UndefinedException;

/**
 * Roots of a function of one number, within a bracket. The method is regula falsi with Anderson and
 * Björck's scaling, and bisection when that is slow. Unlike Hipparchus's solvers, it takes values
 * at the ends that are known already, allocates nothing, and allows the function to jump.
 */
public final class RootFinder {
  /** The bracket halves at least in every fifth iteration, and as a rule much faster. */
  private static final int MOST_ITERATIONS = 300;

  /** So many iterations may pass without halving the bracket. */
  private static final int BISECT_AFTER = 4;

  /** So many halvings take a bracket below the rounding error of its length. */
  private static final int BISECTIONS = 60;

  private RootFinder() {}

  /**
   * A root, to an absolute precision.
   *
   * @throws UndefinedException unless the function has opposite signs at a and b, or is 0 at one
   */
  public static double between(DoubleUnaryOperator f, double a, double b, double precision) {
    double fa = f.applyAsDouble(a);
    double fb = f.applyAsDouble(b);
    if (fa == 0 || fb == 0) {
      return fa == 0 ? a : b;
    }
    if (!(Math.signum(fa) * Math.signum(fb) < 0)) {
      throw new UndefinedException("A zero could not be located.");
    }
    double reachable = precision + 2 * Math.ulp(Math.min(Math.abs(a), Math.abs(b)));
    return fa > 0 ? crossing(f, a, fa, b, fb, reachable) : crossing(f, b, fb, a, fa, reachable);
  }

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
    for (int i = 0;
        i < MOST_ITERATIONS && Math.abs(b - a) > precision && Math.nextAfter(a, b) != b;
        i++) {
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

  /**
   * Where a condition stops holding, by bisection.
   *
   * @return the last point at which it holds, which is next to one at which it does not
   */
  public static double lastHolding(DoublePredicate holds, double inside, double outside) {
    double in = inside;
    double out = outside;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (in + out) / 2;
      if (holds.test(middle)) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return in;
  }
}
