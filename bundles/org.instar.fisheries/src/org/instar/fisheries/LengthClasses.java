package org.instar.fisheries;

import java.util.Arrays;
import org.instar.numerics.linear.Vectors;

/** Length classes of one width, known by their mid-lengths. */
public record LengthClasses(double firstMiddle, double width, int count) {
  /** Mid-lengths may be rounded by this share of a width. */
  private static final double ROUNDING = 0.06;

  /** More would come only from one odd mid-length, which makes the common width tiny. */
  private static final int MOST_CLASSES = 5000;

  /** The classes that hold these mid-lengths, in any order. Some between them may be absent. */
  public static LengthClasses of(double[] middles, String setting, MethodInputs inputs) {
    double[] sorted = Arrays.stream(middles).sorted().toArray();
    if (sorted.length < 2) {
      throw inputs.fault(
          setting,
          "This needs at least two length classes, and has %s. Check the table and its filter.",
          sorted.length);
    }
    double gap = Double.POSITIVE_INFINITY;
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] == sorted[i - 1]) {
        throw inputs.fault(
            setting,
            "The length %s has two rows. Give each class one row, with its mid-length.",
            sorted[i]);
      }
      gap = Math.min(gap, sorted[i] - sorted[i - 1]);
    }
    long steps = 0;
    for (int i = 1; i < sorted.length; i++) {
      steps += Math.round((sorted[i] - sorted[i - 1]) / gap);
    }
    LengthClasses classes =
        new LengthClasses(
            sorted[0],
            (sorted[sorted.length - 1] - sorted[0]) / steps,
            (int) Math.min(steps, MOST_CLASSES) + 1);
    for (double middle : sorted) {
      if (steps >= MOST_CLASSES
          || Math.abs(classes.middle(classes.position(middle)) - middle)
              > ROUNDING * classes.width) {
        throw inputs.fault(
            setting,
            "The length classes must have one width, and the mid-length %s does not fit the others. Regroup the lengths.",
            middle);
      }
    }
    return classes;
  }

  public int position(double middle) {
    return (int) Math.round((middle - firstMiddle) / width);
  }

  public double middle(int position) {
    return firstMiddle + position * width;
  }

  /** The lower edge of a class, which is the upper one of the class before it. */
  public double edge(int position) {
    return firstMiddle + (position - 0.5) * width;
  }

  public double[] middles() {
    return Vectors.of(count, this::middle);
  }
}
