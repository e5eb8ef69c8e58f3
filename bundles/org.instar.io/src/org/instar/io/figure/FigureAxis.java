package org.instar.io.figure;

import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.instar.core.Numbers;
import org.instar.core.Quantity;

/**
 * An axis as a chart library needs it. The library's own axis is linear and runs over the range's
 * positions, which {@link #format} labels with what they stand for.
 *
 * @param rows the names of the rows of a bar chart, which are at the positions 0, -1 and so on
 */
public record FigureAxis(Quantity quantity, AxisRange range, List<String> rows) {
  /** Chart libraries add steps up, so a tick may miss a row or 0 by this share. */
  private static final double TICK_ROUNDING = 1e-9;

  /** Below this size, leading zeros would make labels longer than an exponent does. */
  private static final double EXPONENT_BELOW = 1e-3;

  /** A longer name of a row is cut short, to leave room for the bars. */
  private static final int LONGEST_ROW = 28;

  public String title() {
    return quantity.axisTitle() + (range.logarithmic() ? ", log scale" : "");
  }

  /** Whether ticks belong at whole positions only: at rows, or at powers of ten. */
  public boolean hasWholeTicks() {
    return !rows.isEmpty() || range.logarithmic() && range.width() >= 2;
  }

  /** The label of the tick at a position. It is the same in every locale. */
  public String label(double position) {
    if (!rows.isEmpty()) {
      int row = (int) Math.round(-position);
      String name =
          row >= 0 && row < rows.size() && Math.abs(row + position) < TICK_ROUNDING
              ? rows.get(row)
              : "";
      return name.length() > LONGEST_ROW ? name.substring(0, LONGEST_ROW - 1) + "…" : name;
    }
    if (range.logarithmic()) {
      return Numbers.rounded(
          Math.pow(10, position), 3 + (int) Math.max(0, -Math.log10(range.width())));
    }
    if (Math.abs(position) < TICK_ROUNDING * range.width()) {
      return "0";
    }
    // Small numbers all get an exponent, so that 5e-5 does not stand beside 0.0001.
    return Math.max(-range.low(), range.high()) < EXPONENT_BELOW
        ? String.format(Locale.ROOT, "%.11e", position).replaceFirst("\\.?0*e-0?", "e-")
        : Numbers.rounded(position, 12);
  }

  /**
   * The number of characters in the longest of the first and the last labels, if ticks are a step
   * apart.
   */
  public int longestLabel(double step) {
    double first = Math.ceil(range.low() / step);
    double last = Math.floor(range.high() / step);
    return DoubleStream.of(first, first + 1, last - 1, last)
        .mapToInt(tick -> label(tick * step).length())
        .max()
        .orElseThrow();
  }

  /** Gives the labels. It parses nothing. */
  public NumberFormat format() {
    return new NumberFormat() {
      @Override
      public StringBuffer format(double position, StringBuffer text, FieldPosition field) {
        return text.append(label(position));
      }

      @Override
      public StringBuffer format(long position, StringBuffer text, FieldPosition field) {
        return text.append(label(position));
      }

      @Override
      public Number parse(String text, ParsePosition start) {
        return null;
      }
    };
  }
}
