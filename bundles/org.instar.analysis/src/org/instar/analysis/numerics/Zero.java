package org.instar.analysis.numerics;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/** Finds a zero of a function between two points at which it has opposite signs. */
public final class Zero {
  private static final int MOST_EVALUATIONS = 500;

  private Zero() {}

  /** By Brent's method, to an absolute precision. */
  public static double between(DoubleUnaryOperator f, double a, double b, double precision) {
    try {
      return new BrentSolver(Math.ulp(1.0), precision, 0)
          .solve(MOST_EVALUATIONS, f::applyAsDouble, Math.min(a, b), Math.max(a, b));
    } catch (MathRuntimeException e) {
      throw new Undefined("A zero could not be located.");
    }
  }

  /**
   * Where a condition stops holding, by bisection.
   *
   * @return the last point at which it holds, which is next to one at which it does not
   */
  public static double edge(DoublePredicate holds, double inside, double outside) {
    double in = inside;
    double out = outside;
    for (int i = 0; i < 60; i++) {
      double middle = (in + out) / 2;
      if (holds.test(middle)) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return in;
  }

  /** Where a function with one dip is lowest, by golden sections. It stops at a negative value. */
  public static double dip(DoubleUnaryOperator f, double from, double to, int sections) {
    double share = (3 - Math.sqrt(5)) / 2;
    double near = from;
    double far = to;
    double best = near + share * (far - near);
    double lowest = f.applyAsDouble(best);
    for (int i = 0; i < sections && lowest >= 0; i++) {
      double trial = best + share * (far - best);
      double value = f.applyAsDouble(trial);
      if (value < lowest) {
        near = best;
        best = trial;
        lowest = value;
      } else {
        far = near;
        near = trial;
      }
    }
    return best;
  }
}
