package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.result.Table;

/**
 * Searches from the model's own values, and from the best of many points spread over the ranges.
 */
final class Multistart {
  /** How many points are looked at for each start, and for each varied name. */
  private static final int LOOKS = 4;

  /** Searches whose log-likelihoods are this close have found the same height. */
  private static final double SAME = 0.01;

  /** A maximum that is less than this below the best is a rival. */
  private static final double RIVAL = 2;

  private final Likelihood likelihood;
  private final ParameterSpace space;
  private final List<Likelihood.Point> ends = new ArrayList<>();

  Multistart(Likelihood likelihood) {
    this.likelihood = likelihood;
    space = likelihood.space();
  }

  /** The best point. Throws {@link ModelException} if the likelihood is 0 at all that are tried. */
  Likelihood.Point search(Map<String, Double> first, int starts) {
    Likelihood.Point own =
        likelihood.at(
            IntStream.range(0, space.size())
                .mapToDouble(axis -> space.coordinate(axis, first.get(space.name(axis))))
                .toArray());
    int looks = starts > 1 || own.fault().isPresent() ? LOOKS * starts * space.size() : 0;
    List<Likelihood.Point> points =
        new ArrayList<>(likelihood.each(looks, (copy, i) -> copy.at(space.scattered(i))));
    points.sort(Comparator.comparingDouble(Likelihood.Point::cost));
    points.addFirst(own);
    List<Likelihood.Point> chosen =
        points.stream().filter(point -> point.fault().isEmpty()).limit(starts).toList();
    ends.addAll(likelihood.each(chosen.size(), (copy, i) -> copy.climb(chosen.get(i))));
    if (ends.isEmpty()) {
      Problem fault = own.fault().orElseThrow();
      throw new ModelException(
          new Problem(
              Problem.Severity.ERROR,
              fault.location(),
              space.size() == 0
                  ? fault.message()
                  : "No values that were tried can have given the observations. At %s: %s"
                      .formatted(space.describe(own.at()), fault.message())));
    }
    ends.sort(Comparator.comparingDouble(Likelihood.Point::cost));
    ends.set(0, likelihood.refine(ends.getFirst()));
    return ends.getFirst();
  }

  /** Where each search ended, the best first. */
  Table table() {
    List<Table.Column> columns = new ArrayList<>();
    for (int i = 0; i < space.size(); i++) {
      int axis = i;
      columns.add(
          new Table.Column(
              space.variations().get(axis).quantity(),
              ends.stream().mapToDouble(end -> space.value(axis, end.at()[axis])).toArray()));
    }
    columns.add(
        new Table.Column(
            FitEstimates.COST, ends.stream().mapToDouble(Likelihood.Point::cost).toArray()));
    return new Table("starts", columns);
  }

  /** What the other searches say against the best one. */
  Optional<String> doubt(Likelihood.Point best, Covariance covariance) {
    Optional<Likelihood.Point> rival =
        ends.stream()
            .filter(end -> end.converged() && end.cost() < best.cost() + RIVAL)
            .filter(
                end ->
                    IntStream.range(0, space.size())
                        .anyMatch(
                            axis ->
                                Math.abs(end.at()[axis] - best.at()[axis])
                                    > Math.max(0.01, 3 * covariance.error(axis))))
            .findFirst();
    if (rival.isPresent()) {
      return Optional.of(
          "Other values fit about as well: %s. The intervals do not allow for them. Narrow the ranges, or add data that tell the two apart."
              .formatted(space.describe(rival.get().at())));
    }
    long agreeing =
        ends.stream()
            .filter(
                end ->
                    end.cost() < best.cost() + SAME
                        || MathArrays.distanceInf(end.at(), best.at()) < 1e-3)
            .count();
    return ends.size() > 1 && agreeing <= 1
        ? Optional.of(
            "Only one of %s starts led to this fit, so a better one may have been missed. Raise 'starts', or narrow the ranges."
                .formatted(ends.size()))
        : Optional.empty();
  }
}
