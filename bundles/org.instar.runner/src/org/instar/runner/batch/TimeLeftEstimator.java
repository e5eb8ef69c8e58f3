package org.instar.runner.batch;

/**
 * Estimates how long a batch still takes, from its speed in the later half or more of its time. The
 * start is slow, while Java compiles, and what a resumed run had done before does not count.
 */
public final class TimeLeftEstimator {
  /** The speed over a shorter time than this is mostly noise. */
  private static final double LEAST_SECONDS = 1;

  private record Sample(double seconds, double fraction) {}

  private Sample first;
  private Sample older;
  private Sample newer;

  /**
   * Takes the time and the fraction that is done, and gives a text such as "3 min left". That is
   * empty while it cannot tell.
   */
  public String estimate(double seconds, double fraction) {
    record(seconds, fraction);
    if (older == first || fraction <= older.fraction) {
      return "";
    }
    double pace = (seconds - older.seconds) / (fraction - older.fraction);
    return duration(pace * (1 - fraction)) + " left";
  }

  /** Takes the time and the fraction that is done. */
  public void record(double seconds, double fraction) {
    if (first == null) {
      first = new Sample(seconds, fraction);
      older = first;
      newer = first;
    } else if (seconds - first.seconds
        >= Math.max(LEAST_SECONDS, 2 * (newer.seconds - first.seconds))) {
      older = newer;
      newer = new Sample(seconds, fraction);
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
