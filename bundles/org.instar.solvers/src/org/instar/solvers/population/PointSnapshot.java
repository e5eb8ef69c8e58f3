package org.instar.solvers.population;

import java.util.Optional;
import org.instar.core.simulation.Snapshot;

/** A snapshot of a population that is nothing but points. */
public interface PointSnapshot extends Snapshot {
  /** The number of individuals in any snapshot. */
  static double total(Snapshot snapshot) {
    double[] total = {0};
    snapshot.forEachPoint((point, number) -> total[0] += number);
    return total[0];
  }

  @Override
  default Optional<double[]> extent(int state) {
    OccupiedRange extent = new OccupiedRange(total(this));
    forEachPoint((point, number) -> extent.add(point[state], number));
    return extent.ends();
  }

  @Override
  default double[] count(int state, double low, double high, int bins) {
    Histogram histogram = new Histogram(low, high, bins);
    forEachPoint((point, number) -> histogram.add(point[state], number));
    return histogram.counts();
  }
}
