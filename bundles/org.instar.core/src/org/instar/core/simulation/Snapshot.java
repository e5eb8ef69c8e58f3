package org.instar.core.simulation;

import java.util.Optional;
import java.util.function.ObjDoubleConsumer;

/** The individuals of one population at one moment. */
public interface Snapshot {
  /**
   * Visits points that together stand for the population, each with its number of individuals. A
   * point begins with a whole state, as in {@link
   * org.instar.core.system.CompiledPopulation#states}.
   */
  void forEachPoint(ObjDoubleConsumer<double[]> visitor);

  /** The lowest and the highest value of an i-state; nothing if the population is empty. */
  Optional<double[]> extent(int state);

  /**
   * The number of individuals in each bin of an i-state. The bins are of equal width, and the outer
   * two also take what lies beyond them.
   */
  double[] count(int state, double low, double high, int bins);
}
