package org.instar.analysis.nested;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.instar.core.Numbers;
import org.instar.core.experiment.Variation;

/** How a varied range is covered: evenly, and also by ratios where it spans decades. */
record ScanScale(Variation variation) {
  private static final double WIDE = 10;

  /** How near to 0 a scan goes, as a share of the far end. */
  private static final double NEAREST = 1e-4;

  /**
   * The values to scan, in order: this many even ones, and more where those are far apart in ratio.
   */
  List<Double> scan(int points) {
    double low = variation.low();
    double high = variation.high();
    NavigableSet<Double> values = new TreeSet<>(List.of(low + 0.0, high + 0.0));
    double spacing = (high - low) / (points - 1);
    for (int i = 1; i < points - 1; i++) {
      double value = low + i * spacing;
      values.add(Math.abs(value) < 1e-9 * spacing ? 0 : tidy(value, spacing));
    }
    if (isLogarithmic()) {
      double near = high < 0 ? high : low;
      addRatios(values, near, high < 0 ? low : high, points - 1, spacing);
    } else if (low <= 0 && high >= 0) {
      DoubleStream.of(low, high)
          .filter(far -> far != 0)
          .forEach(far -> addRatios(values, NEAREST * far, far, points / 3, spacing));
    }
    return List.copyOf(values);
  }

  /** The value at a share of the way through the range. */
  double at(double share) {
    double low = variation.low();
    double high = variation.high();
    if (share <= 0 || share >= 1) {
      return share <= 0 ? low : high;
    }
    return Math.clamp(
        isLogarithmic()
            ? Math.copySign(Math.exp(log(low) + share * (log(high) - log(low))), low)
            : low + share * (high - low),
        low,
        high);
  }

  /** The inverse of {@link #at}. */
  double share(double value) {
    double low = variation.low();
    double high = variation.high();
    return isLogarithmic()
        ? (log(value) - log(low)) / (log(high) - log(low))
        : (value - low) / (high - low);
  }

  /** How much of the range lies between two values, by difference or by ratio. */
  double between(double from, double to) {
    return Math.max(
        Math.abs(share(to) - share(from)),
        Math.abs(to - from) / (variation.high() - variation.low()));
  }

  /** The size against which an error in a value is measured. It is above 0. */
  double magnitude(double value) {
    return variation.low() <= 0 && variation.high() >= 0
        ? Math.max(Math.abs(value), 1e-8 * (variation.high() - variation.low()))
        : Math.abs(value);
  }

  private boolean isLogarithmic() {
    return Math.signum(variation.low()) * Math.signum(variation.high()) > 0
        && Math.abs(log(variation.high()) - log(variation.low())) > Math.log(WIDE);
  }

  private static void addRatios(
      NavigableSet<Double> values, double near, double far, int steps, double spacing) {
    double growth = (log(far) - log(near)) / steps;
    for (int i = 0; i < steps; i++) {
      double value = Math.copySign(Math.exp(log(near) + i * growth), near);
      double room = Math.abs(value) * -Math.expm1(-growth) / 3;
      if (3 * room < spacing && values.subSet(value - room, value + room).isEmpty()) {
        values.add(tidy(value, room));
      }
    }
  }

  /** Without the last digits' rounding error, so that a table shows 0.3. */
  private static double tidy(double value, double spacing) {
    double rounded = Double.parseDouble(Numbers.rounded(value, 12));
    return Math.abs(rounded - value) < 1e-3 * spacing ? rounded : value;
  }

  private static double log(double value) {
    return Math.log(Math.abs(value));
  }
}
