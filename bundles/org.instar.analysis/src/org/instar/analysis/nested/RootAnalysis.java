package org.instar.analysis.nested;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Variation;
import org.instar.core.result.Result;

/** The analysis {@code root}: where a value of another experiment is 0, or has another level. */
public final class RootAnalysis extends SearchAnalysis {
  private static final int LISTED = 5;

  @Override
  public int mostVariations() {
    return 1;
  }

  @Override
  String targetSetting(Job job) {
    return "zero";
  }

  @Override
  List<String> ownValues() {
    return List.of();
  }

  @Override
  Result search(Objective objective, SearchReport report) {
    ResponseCurve curve = new ResponseCurve(objective, new double[1], 0);
    Location place = curve.variation().location();
    double level = objective.job().settings().number("level");
    RootSearch search = new RootSearch(curve, objective);
    List<RootSearch.Found> roots = List.of();
    try {
      roots = search.find();
    } finally {
      // A search that is stopped still shows how far it came.
      report.draw(curve, places(roots), OptionalDouble.of(level));
    }
    curve.gaps().ifPresent(report::add);
    String leaps = search.leaps().stream().limit(LISTED).collect(Collectors.joining(" "));
    if (roots.isEmpty()) {
      throw new ModelException(place, none(curve, objective.quantity().name(), level, leaps));
    }
    report.tabulate("roots", curve, places(roots));
    if (roots.size() > 1) {
      report.add(
          Problem.warning(
              place,
              "There are %s roots, at %s = %s%s. The values are those of the first; narrow the range for another."
                  .formatted(
                      roots.size(),
                      curve.variation().name(),
                      places(roots).stream()
                          .limit(LISTED)
                          .map(Numbers::brief)
                          .collect(Collectors.joining(", ")),
                      roots.size() > LISTED ? " and more" : "")));
    }
    roots.stream()
        .flatMap(root -> root.caveat().stream())
        .distinct()
        .limit(LISTED)
        .forEach(caveat -> report.add(Problem.warning(place, caveat)));
    if (!leaps.isEmpty()) {
      report.add(Problem.warning(place, leaps));
    }
    return report.at(curve.point(roots.getFirst().x()), List.of());
  }

  private static List<Double> places(List<RootSearch.Found> roots) {
    return roots.stream().map(RootSearch.Found::x).toList();
  }

  private static String none(ResponseCurve curve, String value, double level, String leaps) {
    Variation range = curve.variation();
    String fault =
        "%s is nowhere %s for %s in %s..%s."
            .formatted(
                value,
                Numbers.brief(level),
                range.name(),
                Numbers.brief(range.low()),
                Numbers.brief(range.high()));
    if (!leaps.isEmpty()) {
      return "%s %s Try another range or level.".formatted(fault, leaps);
    }
    List<Double> places =
        curve.places().stream()
            .filter(x -> !Double.isNaN(curve.at(x)))
            .sorted(Comparator.comparingDouble(curve::at))
            .toList();
    double lowest = curve.at(places.getFirst());
    double highest = curve.at(places.getLast());
    double nearest = highest < level ? places.getLast() : places.getFirst();
    String advice;
    if (lowest == highest) {
      advice = "Vary a name that it depends on, or try another range.";
    } else if (lowest < level && highest > level) {
      advice =
          "It changes sides only across a part that has no value, such as a pole. Run the inner experiment there to see why.";
    } else if (nearest == range.low() || nearest == range.high()) {
      advice =
          "Try %s values of %s."
              .formatted(nearest == range.low() ? "lower" : "higher", range.name());
    } else {
      advice = "Try another range, or more 'points' if a narrow feature may have been missed.";
    }
    return "%s It goes from %s (at %s = %s) to %s (at %s). %s"
        .formatted(
            fault,
            Numbers.brief(lowest),
            range.name(),
            Numbers.brief(places.getFirst()),
            Numbers.brief(highest),
            Numbers.brief(places.getLast()),
            advice);
  }
}
