package org.instar.numerics.optimize;

import java.util.function.DoubleUnaryOperator;

/** Golden-section search for the minimum of a function of one number. */
public final class GoldenSection {
  private GoldenSection() {}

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
