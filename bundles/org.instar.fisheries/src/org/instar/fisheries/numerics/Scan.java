package org.instar.fisheries.numerics;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.instar.fisheries.Grids;

/** Finds the zero or the peak of a function: first between which points, then exactly. */
public final class Scan {
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
  private static final int SECTIONS = 45;

  private Scan() {}

  /** The first place where it falls from above 0 to 0 or below. */
  public static OptionalDouble fall(DoubleUnaryOperator function, double[] points) {
    double before = function.applyAsDouble(points[0]);
    for (int i = 1; i < points.length; i++) {
      double here = function.applyAsDouble(points[i]);
      if (before > 0 && here <= 0) {
        return OptionalDouble.of(
            new BrentSolver(1e-14, 1e-15, 0)
                .solve(500, function::applyAsDouble, points[i - 1], points[i]));
      }
      before = here;
    }
    return OptionalDouble.empty();
  }

  /** Where it is highest, by golden section around the highest point; none if that is an end. */
  public static OptionalDouble peak(DoubleUnaryOperator function, double[] points) {
    double[] values = Grids.map(points, function);
    int best = Grids.highest(values);
    if (best == 0 || values[points.length - 1] >= values[best] - 1e-12 * Math.abs(values[best])) {
      return OptionalDouble.empty();
    }
    double low = points[best - 1];
    double high = points[best + 1];
    for (int section = 0; section < SECTIONS; section++) {
      double left = high - GOLDEN * (high - low);
      double right = low + GOLDEN * (high - low);
      if (function.applyAsDouble(left) > function.applyAsDouble(right)) {
        high = right;
      } else {
        low = left;
      }
    }
    return OptionalDouble.of((low + high) / 2);
  }
}
