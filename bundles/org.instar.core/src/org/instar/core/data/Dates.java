package org.instar.core.data;

import java.time.LocalDate;
import java.time.LocalDateTime;

/** Dates as numbers. */
public final class Dates {
  private static final double SECONDS_IN_A_DAY = 86_400;

  private Dates() {}

  /** The year plus (day of the year − 1) / (days in that year). */
  public static double decimalYear(LocalDate date) {
    return decimalYear(date.atStartOfDay());
  }

  /** The same, with the part of the day that has passed. */
  public static double decimalYear(LocalDateTime moment) {
    double days =
        moment.getDayOfYear() - 1 + moment.toLocalTime().toSecondOfDay() / SECONDS_IN_A_DAY;
    return moment.getYear() + days / moment.toLocalDate().lengthOfYear();
  }
}
