package org.instar.core;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private static final int MESSAGE_DIGITS = 6;

  private Numbers() {}

  /** With six significant digits, for messages. */
  public static String brief(double value) {
    return rounded(value, MESSAGE_DIGITS);
  }

  /** With at most this many significant digits, and no trailing zeros. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? text(BigDecimal.valueOf(value).round(new MathContext(digits)))
        : exact(value);
  }

  /** The shortest text that reads back as the same double. */
  public static String exact(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "Inf" : "-Inf";
    }
    return Double.isNaN(value) ? "NaN" : text(BigDecimal.valueOf(value));
  }

  private static String text(BigDecimal value) {
    BigDecimal bare = value.stripTrailingZeros();
    int exponent = bare.precision() - bare.scale() - 1;
    return exponent >= -4 && exponent < 10
        ? bare.toPlainString()
        : bare.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
