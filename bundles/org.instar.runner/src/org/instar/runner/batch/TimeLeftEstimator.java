package org.instar.runner.batch;

/**
 * Guesses how long a batch still takes, from its pace in the later half or more of its time. The
 * start is slow, while Java compiles, and what a resumed run had done before does not count.
 */
public final class TimeLeftEstimator {
  private static final double WATCH_SECONDS = 1;

  private record Mark(double seconds, double fraction) {}

  private Mark first;
  private Mark older;
  private Mark newer;

  /** Takes a report, and gives a text such as "3 min left". That is empty while it cannot tell. */
  public String after(double seconds, double fraction) {
    note(seconds, fraction);
    if (older == first || fraction <= older.fraction) {
      return "";
    }
    double pace = (seconds - older.seconds) / (fraction - older.fraction);
    return duration(pace * (1 - fraction)) + " left";
  }

  /** Takes a report. */
  public void note(double seconds, double fraction) {
    if (first == null) {
      first = new Mark(seconds, fraction);
      older = first;
      newer = first;
    } else if (seconds - first.seconds
        >= Math.max(WATCH_SECONDS, 2 * (newer.seconds - first.seconds))) {
      older = newer;
      newer = new Mark(seconds, fraction);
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
