package org.instar.solvers.ebt;

import java.util.List;
import org.instar.core.system.CompiledPopulation;
import org.instar.solvers.stepping.Watch;

/**
 * Individuals that are held in one state.
 *
 * @param state the whole state, and then a cumulative hazard of 0
 * @param watches its thresholds, if its individuals really are alike, so that the moments jump when
 *     it crosses one; none if it stands for a slice of a density
 */
record Cohort(double[] state, double number, List<Watch> watches) {
  static Cohort slice(double[] state, double number) {
    return new Cohort(state, number, List.of());
  }

  static Cohort point(
      double[] state, double number, CompiledPopulation population, double tolerance) {
    return new Cohort(
        state,
        number,
        population.census().switches().stream()
            .map(threshold -> new Watch(threshold, tolerance))
            .toList());
  }

  boolean isWatched() {
    return !watches.isEmpty();
  }

  /**
   * The survivors in a later state, which has the cumulative hazard on the way. It takes over the
   * array.
   */
  Cohort movedTo(double[] later) {
    double survivors = number * Math.exp(-later[later.length - 1]);
    later[later.length - 1] = 0;
    return new Cohort(later, survivors, watches);
  }
}
