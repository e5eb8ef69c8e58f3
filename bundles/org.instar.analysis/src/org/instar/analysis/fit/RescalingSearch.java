package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import org.instar.analysis.fit.Covariance.Flaw;
import org.instar.analysis.fit.Likelihood.Point;

/**
 * A range such as 0..1 does not say whether its value is 0.1 or 1e-10. So while an estimate is too
 * near 0 for its scale, this repeats the multistart search in coordinates that are finer there.
 */
final class RescalingSearch {
  /** Each goes down by up to four decades, so these reach the rounding of the range. */
  private static final int MOST_ZOOMS = 4;

  private RescalingSearch() {}

  /** The best search, from these values of the varied names and with so many starts. */
  static Multistart search(Likelihood likelihood, double[] first, int starts) {
    Multistart kept = Multistart.from(likelihood, first, starts);
    if (starts > 1
        && kept.covariance().has(Flaw.AT_BOUND, Flaw.INSENSITIVE, Flaw.ROUGH, Flaw.CONFOUNDED)) {
      kept = orNearerZero(kept, starts);
    }
    Multistart last = kept;
    for (int zoom = 0; zoom < MOST_ZOOMS && last.covariance().has(Flaw.UNDER_RESOLVED); zoom++) {
      last =
          zoomed(
              last.likelihood(), last.covariance().axes(Flaw.UNDER_RESOLVED), last.best(), starts);
      kept = improves(last, kept) ? last : kept;
    }
    return kept;
  }

  /** All starts may have lain on a plateau, decades above the values that matter. */
  private static Multistart orNearerZero(Multistart search, int starts) {
    Likelihood likelihood = search.likelihood();
    Point best = search.best();
    int bestAxis = 0;
    for (int axis = 0; axis < best.at().length; axis++) {
      for (double[] at : likelihood.space().towardsZero(axis, search.best().at()).toList()) {
        if (likelihood.at(at).cost() < best.cost()) {
          best = likelihood.at(at);
          bestAxis = axis;
        }
      }
    }
    boolean better = best.cost() < search.best().cost() - Likelihood.NEGLIGIBLE;
    return better ? zoomed(likelihood, List.of(bestAxis), best, starts) : search;
  }

  private static Multistart zoomed(
      Likelihood likelihood, List<Integer> axes, Point point, int starts) {
    ParameterSpace space = likelihood.space();
    double[] values = space.box().point(axis -> space.value(axis, point.at()[axis]));
    return Multistart.from(likelihood.in(space.zoomed(axes, point.at())), values, starts);
  }

  /** Whether a search fits better, or as well with sounder derivatives. */
  private static boolean improves(Multistart later, Multistart earlier) {
    double gain = earlier.best().cost() - later.best().cost();
    Covariance now = later.covariance();
    Covariance before = earlier.covariance();
    List<Integer> flawed = new ArrayList<>(before.axes(Flaw.INSENSITIVE));
    flawed.addAll(before.axes(Flaw.ROUGH));
    return gain > Likelihood.NEGLIGIBLE
        || gain > -Likelihood.NEGLIGIBLE
            && now.axes(Flaw.UNDER_RESOLVED).size() < before.axes(Flaw.UNDER_RESOLVED).size()
            && before.axes(Flaw.INSENSITIVE).containsAll(now.axes(Flaw.INSENSITIVE))
            && flawed.containsAll(now.axes(Flaw.ROUGH));
  }
}
