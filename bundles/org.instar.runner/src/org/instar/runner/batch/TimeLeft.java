package org.instar.runner.batch;

/**
 * Guesses how long a batch still takes, from its pace since the first report. What was done before
 * that, as in a run that is resumed, does not count.
 */
public final class TimeLeft {
  private static final double WATCH_SECONDS = 1;

  private double firstSeconds = Double.NaN;
  private double firstFraction;

  /** Takes a report, and gives a text such as "3 min left". That is empty while it cannot tell. */
  public String after(double seconds, double fraction) {
    note(seconds, fraction);
    if (seconds - firstSeconds < WATCH_SECONDS || fraction <= firstFraction) {
      return "";
    }
    double left = (seconds - firstSeconds) * (1 - fraction) / (fraction - firstFraction);
    return duration(left) + " left";
  }

  /** Takes a report. */
  public void note(double seconds, double fraction) {
    if (Double.isNaN(firstSeconds)) {
      firstSeconds = seconds;
      firstFraction = fraction;
    }
  }

  private static String duration(double seconds) {
    if (seconds < 100) {
      return Math.max(1, Math.round(seconds)) + " s";
    }
    if (seconds < 100 * 60) {
      return Math.round(seconds / 60) + " min";
    }
    return seconds < 48 * 3600
        ? Math.round(seconds / 3600) + " h"
        : Math.round(seconds / 86_400) + " days";
  }
}
