package org.instar.solvers.individuals;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.instar.solvers.population.PointSnapshot;

/**
 * A population at one moment, with all that has been decided of its random future.
 *
 * @param arrivals for each inflow, its Poisson process
 */
record IndividualPopulation(IndividualList members, List<Arrival> arrivals, WienerPaths wiener)
    implements PointSnapshot {
  /** The expected number of recruits left until the next one comes, and the key to the rest. */
  record Arrival(double clock, long key) {}

  IndividualPopulation with(IndividualList others) {
    return new IndividualPopulation(others, arrivals, wiener);
  }

  @Override
  public void forEachPoint(ObjDoubleConsumer<double[]> visitor) {
    members.forEachPoint(visitor);
  }
}
