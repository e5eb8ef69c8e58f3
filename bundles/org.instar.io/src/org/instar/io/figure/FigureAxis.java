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
 * An axis as a chart library needs it. The library's own axis is linear and runs over the span's
 * positions, which {@link #format} labels with what they stand for.
 *
 * @param rows the names of the rows of a bar chart, which are at the positions 0, -1 and so on
 */
public record FigureAxis(Quantity quantity, AxisRange span, List<String> rows) {
  private static final int LONGEST_ROW = 28;

  public String title() {
    return quantity.axisTitle() + (span.logarithmic() ? ", log scale" : "");
  }

  /** Whether ticks belong at whole positions only: at rows, or at powers of ten. */
  public boolean hasWholeTicks() {
    return !rows.isEmpty() || span.logarithmic() && span.width() >= 2;
  }

  /** The label of the tick at a position. It is the same in every locale. */
  public String label(double position) {
    if (!rows.isEmpty()) {
      int row = (int) Math.round(-position);
      String name =
          row >= 0 && row < rows.size() && Math.abs(row + position) < 1e-9 ? rows.get(row) : "";
      return name.length() > LONGEST_ROW ? name.substring(0, LONGEST_ROW - 1) + "…" : name;
    }
    if (span.logarithmic()) {
      return Numbers.rounded(
          Math.pow(10, position), 3 + (int) Math.max(0, -Math.log10(span.width())));
    }
    if (Math.abs(position) < 1e-9 * span.width()) {
      return "0";
    }
    // Small numbers all get an exponent, so that 5e-5 does not stand beside 0.0001.
    return Math.max(-span.low(), span.high()) < 1e-3
        ? String.format(Locale.ROOT, "%.11e", position).replaceFirst("\\.?0*e-0?", "e-")
        : Numbers.rounded(position, 12);
  }

  /**
   * The number of characters in the longest of the first and the last labels, if ticks are a step
   * apart.
   */
  public int longestLabel(double step) {
    double first = Math.ceil(span.low() / step);
    double last = Math.floor(span.high() / step);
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
