package org.instar.solvers.population;

import java.util.Optional;

/** The lowest and highest of some values, leaving out those that almost nobody has. */
public final class OccupiedRange {
  /** A smaller share of the population would not show in a chart. */
  private static final double VISIBLE_SHARE = 1e-9;

  private final double least;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;

  /** For a population of this many individuals. */
  public OccupiedRange(double total) {
    least = VISIBLE_SHARE * total;
  }

  public void add(double value, double number) {
    if (number > least) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }

  public Optional<double[]> ends() {
    return low <= high ? Optional.of(new double[] {low, high}) : Optional.empty();
  }
}
