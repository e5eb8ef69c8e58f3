package org.instar.io.figure;

import org.instar.core.result.Chart;

/**
 * A chart of one of the runs that are laid over each other.
 *
 * @param run the run's name in a legend
 * @param order which of the runs it is, for its colour
 * @param faint whether it is the run before, which only serves for comparison
 */
public record RunChart(String run, int order, boolean faint, Chart chart) {
  /** A chart that is drawn by itself. */
  public static RunChart alone(Chart chart) {
    return new RunChart("", 0, false, chart);
  }

  /** Another chart of the same run. */
  public RunChart with(Chart other) {
    return new RunChart(run, order, faint, other);
  }

  /** The key of a series that has its run's colour. */
  public SeriesKey key(String name) {
    return new SeriesKey(run, name, order, faint);
  }
}
