package org.instar.solvers.ebt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.instar.solvers.population.PointSnapshot;
import org.instar.solvers.stepping.ErrorFloor;

/** A population as cohorts, with a boundary cohort for each birth state. */
record CohortTrain(List<EbtCohort> cohorts, List<BoundaryCohort> boundaries)
    implements PointSnapshot {
  /**
   * Cohorts below this share of the population are dropped. It leaves room for the few survivors of
   * a dangerous stage.
   */
  private static final double NEGLIGIBLE = 1e-15;

  /** The cohorts, with the boundary cohorts at their mean states. */
  List<EbtCohort> all() {
    List<EbtCohort> all = new ArrayList<>(cohorts);
    boundaries.forEach(boundary -> boundary.asCohort().ifPresent(all::add));
    return all;
  }

  /** The train with its boundary cohorts made ordinary ones. */
  CohortTrain closed() {
    List<EbtCohort> all = all();
    double least = Math.max(ErrorFloor.NEGLIGIBLE, NEGLIGIBLE * PointSnapshot.total(this));
    all.removeIf(cohort -> cohort.number() < least);
    return new CohortTrain(all, Collections.nCopies(boundaries.size(), BoundaryCohort.EMPTY));
  }

  @Override
  public void forEachPoint(ObjDoubleConsumer<double[]> visitor) {
    for (EbtCohort cohort : all()) {
      visitor.accept(cohort.state(), cohort.number());
    }
  }
}
