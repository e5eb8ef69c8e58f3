package org.instar.solvers.stepping;

/** Notices, by counting alone, that something happens so often that a run could never end. */
public final class StallDetector {
  private final int window;
  private final double least;
  private int count;
  private double since;
  private double gap;

  /**
   * Judges the pace of each so many times in a row, so that a brief flurry does not count.
   *
   * @param most how often it may happen in a run of this length
   */
  public StallDetector(int window, double most, double end) {
    this.window = window;
    least = end / most;
  }

  /** Counts one more time, somewhere between two moments, and says whether the pace is hopeless. */
  public boolean stallsWithin(double from, double to) {
    since = count == 0 ? from : since;
    if (++count < window) {
      return false;
    }
    gap = (to - since) / window;
    count = 0;
    return gap < least;
  }

  /** The mean time from one to the next, as last judged. */
  double gap() {
    return gap;
  }
}
