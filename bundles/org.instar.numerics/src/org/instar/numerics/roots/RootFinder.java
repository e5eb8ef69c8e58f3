package org.instar.numerics.roots;

import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.instar.numerics.UndefinedException;

/**
 * Roots of a function of one number, within a bracket. The method is regula falsi with Anderson and
 * Björck's scaling, and bisection when that is slow. Unlike Hipparchus's solvers, it takes values
 * at the ends that are known already, allocates nothing, and allows the function to jump.
 */
public final class RootFinder {
  /** So many iterations may pass without halving the bracket, which bounds the slowest case. */
  private static final int BISECT_AFTER = 4;

  /** A few roundings: the relative precision of a root that is wanted in full. */
  private static final double FULL_PRECISION = 1e-15;

  /** A tolerance for values that none meets, not even 0. */
  private static final double NEVER = -1;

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

  /** The first root, in full, at which f falls from above 0 between two of some ordered points. */
  public static OptionalDouble firstFall(DoubleUnaryOperator f, double... points) {
    double before = f.applyAsDouble(points[0]);
    for (int i = 1; i < points.length; i++) {
      double here = f.applyAsDouble(points[i]);
      if (before > 0 && here <= 0) {
        double precision = FULL_PRECISION * Math.max(Math.abs(points[i - 1]), Math.abs(points[i]));
        return OptionalDouble.of(
            here == 0
                ? points[i]
                : crossing(f, points[i - 1], before, points[i], here, precision, 0));
      }
      before = here;
    }
    return OptionalDouble.empty();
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
    return crossing(f, inside, fInside, outside, fOutside, precision, NEVER);
  }

  /** The same, but it ends early at the first new point where |f| is at most {@code small}. */
  public static double crossing(
      DoubleUnaryOperator f,
      double inside,
      double fInside,
      double outside,
      double fOutside,
      double precision,
      double small) {
    double a = inside;
    double fa = fInside;
    double b = outside;
    double fb = fOutside;
    double lastSide = 0;
    double earlierWidth = Math.abs(b - a);
    int slow = 0;
    while (Math.abs(b - a) > precision && Math.nextAfter(a, b) != b) {
      double least = 0.5 * precision / Math.abs(b - a);
      double share = slow >= BISECT_AFTER || Double.isInfinite(fb) ? 0.5 : fa / (fa - fb);
      double c =
          a + (b - a) * (Double.isNaN(share) ? 0.5 : Math.max(least, Math.min(1 - least, share)));
      double fc = f.applyAsDouble(c);
      if (Math.abs(fc) <= small) {
        return c;
      }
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
   * Where a condition stops holding. It bisects, as a condition tells nothing of how near its end
   * is.
   *
   * @param precision may depend on the last point at which it holds
   * @return that point, and one at which it does not hold
   */
  public static double[] whereStops(
      DoublePredicate holds, double inside, double outside, DoubleUnaryOperator precision) {
    double in = inside;
    double out = outside;
    while (Math.abs(out - in) > precision.applyAsDouble(in) && Math.nextAfter(in, out) != out) {
      double middle = in / 2 + out / 2;
      if (holds.test(middle)) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return new double[] {in, out};
  }

  /** The last point at which a condition holds. */
  public static double lastHolding(
      DoublePredicate holds, double inside, double outside, DoubleUnaryOperator precision) {
    return whereStops(holds, inside, outside, precision)[0];
  }
}
