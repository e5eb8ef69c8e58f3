package org.instar.runner.tuning;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.instar.core.Numbers;

/**
 * The places of a slider. They lie at round numbers, so that a dragged value is fit to be written
 * into a model.
 */
public record SliderScale(double low, double high, boolean logarithmic) {
  private static final double LOGARITHMIC_RATIO = 1000;
  private static final int LOGARITHMIC_STEPS = 300;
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

  /** This track, made longer if a value lies outside it. */
  public SliderScale including(double value) {
    return low <= value && value <= high
        ? this
        : between(Math.min(low, value), Math.max(high, value));
  }

  /** The last place; the first is 0. */
  public int steps() {
    return logarithmic
        ? LOGARITHMIC_STEPS
        : multiples(high, RoundingMode.CEILING)
            .subtract(multiples(low, RoundingMode.FLOOR))
            .intValue();
  }

  public double valueAt(int place) {
    if (place <= 0 || place >= steps()) {
      return place <= 0 ? low : high;
    }
    if (logarithmic) {
      double value = Math.exp(Math.log(low) + span() * place / steps());
      return Math.clamp(Double.parseDouble(Numbers.rounded(value, 3)), low, high);
    }
    return multiples(low, RoundingMode.FLOOR)
        .add(BigDecimal.valueOf(place))
        .scaleByPowerOfTen(decade())
        .doubleValue();
  }

  /** The place nearest to a value. */
  public int placeOf(double value) {
    if (value <= low || value >= high) {
      return value <= low ? 0 : steps();
    }
    return logarithmic
        ? (int) Math.round(steps() * (Math.log(value) - Math.log(low)) / span())
        : multiples(value, RoundingMode.HALF_UP)
            .subtract(multiples(low, RoundingMode.FLOOR))
            .intValue();
  }

  private double span() {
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
