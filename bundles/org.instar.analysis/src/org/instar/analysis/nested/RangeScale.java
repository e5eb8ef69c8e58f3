package org.instar.analysis.nested;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.instar.core.experiment.Variation;
import org.instar.numerics.linear.Vectors;

/** A varied name's range, spread evenly or evenly in its logarithm. */
public record RangeScale(Variation range, boolean logarithmic) {
  /** Drops the digits that a logarithm has spoilt, so that a decade's end is a round number. */
  private static final MathContext AFTER_LOGARITHMS = new MathContext(14);

  /** A search takes a range as logarithmic if its ends differ by more than this factor. */
  private static final double WIDE = 10;

  /** How near to 0 a scan goes, as a share of the far end. */
  private static final double NEAREST = 1e-4;

  /** Below this share of a range that holds 0, an error is measured absolutely. */
  private static final double NEGLIGIBLE = 1e-8;

  /** The scale that suits a search. */
  static RangeScale of(Variation range) {
    double ratio = range.high() / range.low();
    return new RangeScale(range, !holdsZero(range) && Math.max(ratio, 1 / ratio) > WIDE);
  }

  public static boolean holdsZero(Variation range) {
    return range.low() <= 0 && range.high() >= 0;
  }

  /** The value that has this share of the range below it. */
  public double at(double share) {
    double low = range.low();
    double high = range.high();
    if (share <= 0 || share >= 1) {
      return share <= 0 ? low : high;
    }
    double value =
        logarithmic
            ? Math.copySign(StrictMath.pow(10, (1 - share) * log(low) + share * log(high)), low)
            : low + share * (high - low);
    return Math.clamp(value, low, high);
  }

  /** The inverse of {@link #at}. */
  double share(double value) {
    return logarithmic
        ? (log(value) - log(range.low())) / (log(range.high()) - log(range.low()))
        : (value - range.low()) / width();
  }

  /** Values from end to end. They are worked out in decimals, so 0.3 is the user's 0.3. */
  public double[] levels(int count) {
    double[] levels = Vectors.of(count, i -> level(i, count - 1));
    levels[0] = range.low();
    levels[count - 1] = range.high();
    return levels;
  }

  private double level(int step, int steps) {
    if (logarithmic) {
      return tidy(at((double) step / steps));
    }
    return BigDecimal.valueOf(range.low())
        .multiply(BigDecimal.valueOf(steps - step))
        .add(BigDecimal.valueOf(range.high()).multiply(BigDecimal.valueOf(step)))
        .divide(BigDecimal.valueOf(steps), MathContext.DECIMAL128)
        .doubleValue();
  }

  /**
   * The values to scan, in order: this many even ones, and more where those differ much in ratio.
   */
  List<Double> scan(int points) {
    double low = range.low();
    double high = range.high();
    double spacing = width() / (points - 1);
    NavigableSet<Double> values = new TreeSet<>();
    for (double level : new RangeScale(range, false).levels(points)) {
      boolean nearlyZero = level > low && level < high && Math.abs(level) < NEGLIGIBLE * spacing;
      values.add(nearlyZero ? 0 : level + 0.0);
    }
    if (logarithmic) {
      addRatios(values, high < 0 ? high : low, high < 0 ? low : high, points - 1, spacing);
    } else if (holdsZero(range)) {
      DoubleStream.of(low, high)
          .filter(far -> far != 0)
          .forEach(far -> addRatios(values, NEAREST * far, far, points / 3, spacing));
    }
    return List.copyOf(values);
  }

  /** Adds a geometric series where it is the denser, but no term close to a value that is there. */
  private static void addRatios(
      NavigableSet<Double> values, double near, double far, int steps, double spacing) {
    double decades = (log(far) - log(near)) / steps;
    for (int i = 0; i < steps; i++) {
      double value = Math.copySign(Math.pow(10, log(near) + i * decades), near);
      double gap = Math.abs(value) * (1 - Math.pow(10, -decades));
      if (gap < spacing && values.subSet(value - gap / 3, value + gap / 3).isEmpty()) {
        values.add(tidy(value));
      }
    }
  }

  /** How much of the range lies between two values, by difference or by ratio. */
  double between(double from, double to) {
    return Math.max(Math.abs(share(to) - share(from)), Math.abs(to - from) / width());
  }

  /** The size against which an error in a value is measured. It is above 0. */
  double magnitude(double value) {
    return Math.max(Math.abs(value), holdsZero(range) ? NEGLIGIBLE * width() : 0);
  }

  boolean isEnd(double value) {
    return value == range.low() || value == range.high();
  }

  private double width() {
    return range.high() - range.low();
  }

  private static double tidy(double value) {
    return BigDecimal.valueOf(value).round(AFTER_LOGARITHMS).doubleValue();
  }

  private static double log(double value) {
    return StrictMath.log10(Math.abs(value));
  }
}
