package org.instar.core.experiment;

import java.util.stream.IntStream;
import org.instar.core.Numbers;

/** The value of a setting that takes a range. Both ends belong to it, and they may be equal. */
public record Interval(double low, double high) {
  /** Reads {@code 1..4} or {@code 2}. Throws {@link NumberFormatException} for anything else. */
  public static Interval parse(String text) {
    String[] ends = text.split("\\.\\.", 2);
    return new Interval(Double.parseDouble(ends[0]), Double.parseDouble(ends[ends.length - 1]));
  }

  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  /** As a model would write it. */
  @Override
  public String toString() {
    return Numbers.exact(low) + (low == high ? "" : ".." + Numbers.exact(high));
  }

  /**
   * Evenly spaced values, with both ends exactly.
   *
   * @since 1.1
   */
  public double[] evenly(int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> i == count - 1 ? high : low + (high - low) * i / (count - 1))
        .toArray();
  }
}
