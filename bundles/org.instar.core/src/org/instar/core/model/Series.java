package org.instar.core.model;

import java.util.Collections;
import java.util.List;
import org.instar.core.Numbers;

/**
 * Points to interpolate linearly. There are at least two, all finite, and x strictly increases.
 *
 * @param name what messages call it
 */
public record Series(String name, List<Double> x, List<Double> y) {
  /**
   * The data reach this share of their span past their ends, so that rounding cannot leave them.
   */
  private static final double SLACK = 1e-12;

  /** Where each segment begins, and then where the last one ends. */
  public double[] breaks() {
    double[] breaks = x.stream().mapToDouble(value -> value).toArray();
    breaks[0] -= slack();
    breaks[breaks.length - 1] += slack();
    return breaks;
  }

  private double slack() {
    return SLACK * Math.max(Math.abs(x.getFirst()), Math.abs(x.getLast()));
  }

  /** The value on a segment's line; NaN if there is no such segment. */
  public double onSegment(double segment, double at) {
    if (!(segment >= 0 && segment < x.size() - 1)) {
      return Double.NaN;
    }
    int i = (int) segment;
    return y.get(i) + (at - x.get(i)) / (x.get(i + 1) - x.get(i)) * (y.get(i + 1) - y.get(i));
  }

  /** The value at a point; NaN outside the data. */
  public double at(double point) {
    if (!(point >= x.getFirst() - slack() && point < x.getLast() + slack())) {
      return Double.NaN;
    }
    int found = Collections.binarySearch(x, point);
    return onSegment(Math.clamp(found >= 0 ? found : -found - 2, 0, x.size() - 2), point);
  }

  /** What to tell a user who reads it at a point outside the data. */
  public String outside(double point) {
    return "%s is interpolated at %s, but its data cover only %s..%s. Add hold or repeat as the last argument of interpolate, or stay within the data."
        .formatted(
            name, Numbers.brief(point), Numbers.brief(x.getFirst()), Numbers.brief(x.getLast()));
  }
}
