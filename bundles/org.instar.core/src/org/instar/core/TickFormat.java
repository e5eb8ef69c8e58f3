package org.instar.core;

import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;

/**
 * Tick labels for any chart library. Their own formats follow the locale, and show small values as
 * 0.
 */
public final class TickFormat extends NumberFormat {
  private static final int DIGITS = 12;

  @Override
  public StringBuffer format(double number, StringBuffer text, FieldPosition position) {
    return text.append(Numbers.rounded(number, DIGITS));
  }

  @Override
  public StringBuffer format(long number, StringBuffer text, FieldPosition position) {
    return text.append(number);
  }

  /** SWTChart shows a label only if it reads back as its value. */
  @Override
  public Number parse(String text, ParsePosition position) {
    position.setIndex(text.length());
    return Double.valueOf(text);
  }
}
