package org.instar.solvers;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.instar.numerics.linear.Vectors;

/** The times of a simulation's rows. */
final class OutputTimes {
  /** More rows than this are a mistake in {@code every}. */
  static final int MOST_ROWS = 5_000_000;

  /** So many rows draw a smooth curve. */
  private static final int WANTED_ROWS = 200;

  /** A multiple of the interval within this share of the end is the end. */
  private static final double ROUNDING = 1e-12;

  private OutputTimes() {}

  /** The largest of 1, 2 or 5 times a power of ten that gives at least a couple of hundred rows. */
  static double roundInterval(double until) {
    int exponent = (int) Math.floor(Math.log10(until / WANTED_ROWS));
    return IntStream.of(5, 2, 1)
        .mapToDouble(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent).doubleValue())
        .filter(interval -> until / interval >= WANTED_ROWS)
        .findFirst()
        .orElse(until / WANTED_ROWS);
  }

  /** The decimal multiples of an interval, so that 3 × 0.1 is 0.3, and then the end. */
  static double[] rows(double until, double every) {
    int whole = (int) Math.max(1, Math.ceil(until / every * (1 - ROUNDING)));
    BigDecimal interval = BigDecimal.valueOf(every);
    return Vectors.of(
        whole + 1,
        row -> row == whole ? until : interval.multiply(BigDecimal.valueOf(row)).doubleValue());
  }
}
