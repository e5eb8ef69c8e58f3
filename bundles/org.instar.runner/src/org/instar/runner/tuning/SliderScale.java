package org.instar.runner.tuning;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.instar.core.Numbers;

/**
 * The positions of a slider. They lie at round numbers, so that a dragged value is fit to be
 * written into a model.
 */
public record SliderScale(double low, double high, boolean logarithmic) {
  /** As many digits as tell neighbouring positions apart. */
  private static final int LOGARITHMIC_DIGITS = 3;

  /** Over three decades, a linear slider would leave the lowest one no position. */
  private static final double LOGARITHMIC_RATIO = 1000;

  /** About one position for each pixel of a slider. */
  private static final int LOGARITHMIC_STEPS = 300;

  /** A linear slider's step is the largest power of ten that gives this many. */
  private static final int LEAST_STEPS = 100;

  /** A range of three decades or more is logarithmic. */
  public static SliderScale between(double low, double high) {
    return new SliderScale(low, high, low > 0 && high / low >= LOGARITHMIC_RATIO);
  }

  /** For a value with no range: from 0 to twice the value, or to 1. */
  public static SliderScale around(double value) {
    double far = value == 0 ? 1 : Math.clamp(2 * value, -Double.MAX_VALUE, Double.MAX_VALUE);
    return between(Math.min(0, far), Math.max(0, far));
  }

  /** This scale, made longer if a value lies outside it. */
  public SliderScale including(double value) {
    return low <= value && value <= high
        ? this
        : between(Math.min(low, value), Math.max(high, value));
  }

  /** The last position; the first is 0. */
  public int steps() {
    return logarithmic
        ? LOGARITHMIC_STEPS
        : multiples(high, RoundingMode.CEILING)
            .subtract(multiples(low, RoundingMode.FLOOR))
            .intValue();
  }

  public double valueAt(int position) {
    if (position <= 0 || position >= steps()) {
      return position <= 0 ? low : high;
    }
    if (logarithmic) {
      double value = Math.exp(Math.log(low) + logWidth() * position / steps());
      return Math.clamp(Double.parseDouble(Numbers.rounded(value, LOGARITHMIC_DIGITS)), low, high);
    }
    return multiples(low, RoundingMode.FLOOR)
        .add(BigDecimal.valueOf(position))
        .scaleByPowerOfTen(decade())
        .doubleValue();
  }

  /** The position nearest to a value. */
  public int positionOf(double value) {
    if (value <= low || value >= high) {
      return value <= low ? 0 : steps();
    }
    return logarithmic
        ? (int) Math.round(steps() * (Math.log(value) - Math.log(low)) / logWidth())
        : multiples(value, RoundingMode.HALF_UP)
            .subtract(multiples(low, RoundingMode.FLOOR))
            .intValue();
  }

  private double logWidth() {
    return Math.log(high) - Math.log(low);
  }

  /** The power of ten that is one step. */
  private int decade() {
    BigDecimal most =
        BigDecimal.valueOf(high)
            .subtract(BigDecimal.valueOf(low))
            .divide(BigDecimal.valueOf(LEAST_STEPS));
    return most.precision() - most.scale() - 1;
  }

  private BigDecimal multiples(double value, RoundingMode rounding) {
    return BigDecimal.valueOf(value).scaleByPowerOfTen(-decade()).setScale(0, rounding);
  }
}
