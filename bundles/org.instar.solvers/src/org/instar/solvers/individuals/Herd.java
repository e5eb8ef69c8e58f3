package org.instar.solvers.individuals;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.instar.solvers.paths.Points;

/**
 * A population at one moment, with all that has been decided of its random future.
 *
 * @param arrivals for each inflow, its Poisson process
 */
record Herd(Roster members, List<Arrival> arrivals, Wiener wiener) implements Points {
  /**
   * The expected number of recruits that is left until the next one comes, and the key to those
   * after it.
   */
  record Arrival(double clock, long key) {}

  Herd with(Roster others) {
    return new Herd(others, arrivals, wiener);
  }

  @Override
  public void forEachPoint(ObjDoubleConsumer<double[]> visitor) {
    members.forEachPoint(visitor);
  }
}
