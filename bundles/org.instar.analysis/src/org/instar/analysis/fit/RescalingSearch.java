package org.instar.analysis.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Model;

/** The best point that the starts lead to, in the coordinates of one likelihood. */
record RescalingSearch(
    Likelihood likelihood, Multistart starts, Likelihood.Point best, Covariance covariance) {
  /** A gain in log-likelihood that is not rounding. */
  static final double BETTER = 0.01;

  private static final int MOST_ZOOMS = 4;

  /**
   * A range such as 0..1 does not say whether its value is 0.1 or 1e-10. So while an estimate is
   * too near 0 for its scale, the search is made again on a finer one.
   */
  static RescalingSearch of(Likelihood likelihood, Model model, int count) {
    Evaluator evaluator = new Evaluator(model);
    Map<String, Double> own =
        likelihood.space().variations().stream()
            .map(Variation::name)
            .collect(
                Collectors.toMap(
                    name -> name,
                    name -> evaluator.value(model.variables().get(name).definition())));
    RescalingSearch kept = from(likelihood, own, count);
    if (count > 1 && !kept.covariance.isRegular()) {
      kept = kept.orNearerZero(count);
    }
    RescalingSearch last = kept;
    for (int zoom = 0; zoom < MOST_ZOOMS && !last.covariance.cramped().isEmpty(); zoom++) {
      last = last.zoomed(last.covariance.cramped(), last.best.at(), count);
      kept = last.improvesOn(kept) ? last : kept;
    }
    return kept;
  }

  /** All starts may have lain on a plateau, decades above the values that matter. */
  private RescalingSearch orNearerZero(int count) {
    ParameterSpace space = likelihood.space();
    return IntStream.range(0, space.size())
        .boxed()
        .flatMap(
            axis ->
                space.ladder(axis, best.at()).map(point -> Map.entry(axis, likelihood.at(point))))
        .min(Comparator.comparingDouble(rung -> rung.getValue().cost()))
        .filter(rung -> rung.getValue().cost() < best.cost() - BETTER)
        .map(rung -> zoomed(List.of(rung.getKey()), rung.getValue().at(), count))
        .orElse(this);
  }

  private RescalingSearch zoomed(List<Integer> axes, double[] point, int count) {
    ParameterSpace space = likelihood.space();
    return from(likelihood.in(space.zoomed(axes, point)), space.values(point), count);
  }

  private static RescalingSearch from(Likelihood likelihood, Map<String, Double> first, int count) {
    Multistart starts = new Multistart(likelihood);
    Likelihood.Point best = starts.search(first, count);
    return new RescalingSearch(likelihood, starts, best, new Covariance(likelihood, best));
  }

  /** Whether it fits better, or as well with sounder derivatives. */
  private boolean improvesOn(RescalingSearch other) {
    return best.cost() < other.best.cost() - BETTER
        || best.cost() < other.best.cost() + BETTER
            && covariance.cramped().size() < other.covariance.cramped().size()
            && other.covariance.idle().containsAll(covariance.idle())
            && Stream.concat(other.covariance.idle().stream(), other.covariance.rough().stream())
                .toList()
                .containsAll(covariance.rough());
  }
}
