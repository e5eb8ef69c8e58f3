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
record Search(
    Likelihood likelihood, Starts starts, Likelihood.Point best, Uncertainty uncertainty) {
  /** A gain in log-likelihood that is not rounding. */
  static final double BETTER = 0.01;

  private static final int MOST_ZOOMS = 4;

  /**
   * A range such as 0..1 does not say whether its value is 0.1 or 1e-10. So while an estimate is
   * too near 0 for its scale, the search is made again on a finer one.
   */
  static Search of(Likelihood likelihood, Model model, int count) {
    Evaluator evaluator = new Evaluator(model);
    Map<String, Double> own =
        likelihood.space().variations().stream()
            .map(Variation::name)
            .collect(
                Collectors.toMap(
                    name -> name,
                    name -> evaluator.value(model.variables().get(name).definition())));
    Search kept = from(likelihood, own, count);
    if (count > 1 && !kept.uncertainty.isRegular()) {
      kept = kept.orNearerZero(count);
    }
    Search last = kept;
    for (int zoom = 0; zoom < MOST_ZOOMS && !last.uncertainty.cramped().isEmpty(); zoom++) {
      last = last.zoomed(last.uncertainty.cramped(), last.best.at(), count);
      kept = last.improvesOn(kept) ? last : kept;
    }
    return kept;
  }

  /** All starts may have lain on a plateau, decades above the values that matter. */
  private Search orNearerZero(int count) {
    Space space = likelihood.space();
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

  private Search zoomed(List<Integer> axes, double[] point, int count) {
    Space space = likelihood.space();
    return from(likelihood.in(space.zoomed(axes, point)), space.values(point), count);
  }

  private static Search from(Likelihood likelihood, Map<String, Double> first, int count) {
    Starts starts = new Starts(likelihood);
    Likelihood.Point best = starts.search(first, count);
    return new Search(likelihood, starts, best, new Uncertainty(likelihood, best));
  }

  /** Whether it fits better, or as well with sounder derivatives. */
  private boolean improvesOn(Search other) {
    return best.cost() < other.best.cost() - BETTER
        || best.cost() < other.best.cost() + BETTER
            && uncertainty.cramped().size() < other.uncertainty.cramped().size()
            && other.uncertainty.idle().containsAll(uncertainty.idle())
            && Stream.concat(other.uncertainty.idle().stream(), other.uncertainty.rough().stream())
                .toList()
                .containsAll(uncertainty.rough());
  }
}
