package org.instar.solvers.ebt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.instar.solvers.paths.Points;
import org.instar.solvers.stepping.Accuracy;

/** A population as cohorts, with a boundary cohort for each birth state. */
record Train(List<Cohort> cohorts, List<Boundary> boundaries) implements Points {
  /**
   * Cohorts below this share of the population are dropped. It leaves room for the few survivors of
   * a dangerous stage.
   */
  private static final double NEGLIGIBLE = 1e-15;

  /** The cohorts, with the boundary cohorts at their mean states. */
  List<Cohort> all() {
    List<Cohort> all = new ArrayList<>(cohorts);
    boundaries.forEach(boundary -> boundary.asCohort().ifPresent(all::add));
    return all;
  }

  /** The train with its boundary cohorts made ordinary ones. */
  Train closed() {
    List<Cohort> all = all();
    double least = Math.max(Accuracy.NEGLIGIBLE, NEGLIGIBLE * total());
    all.removeIf(cohort -> cohort.number() < least);
    return new Train(all, Collections.nCopies(boundaries.size(), Boundary.EMPTY));
  }

  @Override
  public void forEachPoint(ObjDoubleConsumer<double[]> visitor) {
    for (Cohort cohort : all()) {
      visitor.accept(cohort.state(), cohort.number());
    }
  }
}
