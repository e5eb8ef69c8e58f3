package org.instar.analysis.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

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
    if (starts > 1 && !kept.covariance().isRegular()) {
      kept = orNearerZero(kept, starts);
    }
    Multistart last = kept;
    for (int zoom = 0; zoom < MOST_ZOOMS && !last.covariance().underResolved().isEmpty(); zoom++) {
      last = zoomed(last.likelihood(), last.covariance().underResolved(), last.best(), starts);
      kept = improves(last, kept) ? last : kept;
    }
    return kept;
  }

  /** All starts may have lain on a plateau, decades above the values that matter. */
  private static Multistart orNearerZero(Multistart search, int starts) {
    Likelihood likelihood = search.likelihood();
    ParameterSpace space = likelihood.space();
    return IntStream.range(0, space.size())
        .boxed()
        .flatMap(
            axis ->
                space
                    .towardsZero(axis, search.best().at())
                    .map(at -> Map.entry(axis, likelihood.at(at))))
        .min(Comparator.comparingDouble(probe -> probe.getValue().cost()))
        .filter(probe -> probe.getValue().cost() < search.best().cost() - Likelihood.NEGLIGIBLE)
        .map(probe -> zoomed(likelihood, List.of(probe.getKey()), probe.getValue(), starts))
        .orElse(search);
  }

  private static Multistart zoomed(
      Likelihood likelihood, List<Integer> axes, Likelihood.Point point, int starts) {
    ParameterSpace space = likelihood.space();
    double[] values = space.box().point(axis -> space.value(axis, point.at()[axis]));
    return Multistart.from(likelihood.in(space.zoomed(axes, point.at())), values, starts);
  }

  /** Whether a search fits better, or as well with sounder derivatives. */
  private static boolean improves(Multistart later, Multistart earlier) {
    double gain = earlier.best().cost() - later.best().cost();
    Covariance now = later.covariance();
    Covariance before = earlier.covariance();
    return gain > Likelihood.NEGLIGIBLE
        || gain > -Likelihood.NEGLIGIBLE
            && now.underResolved().size() < before.underResolved().size()
            && before.insensitive().containsAll(now.insensitive())
            && now.rough().stream()
                .allMatch(
                    axis -> before.insensitive().contains(axis) || before.rough().contains(axis));
  }
}
