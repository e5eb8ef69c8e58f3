package org.instar.analysis.nested;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.experiment.Variation;

/** The analysis {@code root}: where a value of another experiment is 0, or has another level. */
public final class RootAnalysis extends SearchAnalysis {
  /** How many roots, and how many remarks on them, a message lists. */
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
  double[] search(Objective objective, ResultBuilder report) {
    ResponseCurve curve = new ResponseCurve(objective, new double[1], 0);
    Location place = curve.range().location();
    double level = objective.job().settings().number("level");
    RootSearch search = new RootSearch(curve, level);
    List<Double> roots = List.of();
    try {
      roots = search.find();
    } finally {
      // A search that is stopped still shows how far it came.
      draw(curve, roots, OptionalDouble.of(level), report);
    }
    curve.gaps().ifPresent(report::add);
    String jumps = search.jumps().stream().limit(LISTED).collect(Collectors.joining(" "));
    if (roots.isEmpty()) {
      throw new ModelException(place, none(curve, objective.name(), level, jumps));
    }
    tabulate("roots", curve, roots, report);
    if (roots.size() > 1) {
      report.warn(
          place,
          "There are %s roots, at %s = %s%s. The values are those of the first; narrow the range for another.",
          roots.size(),
          curve.range().name(),
          roots.stream().limit(LISTED).map(Numbers::brief).collect(Collectors.joining(", ")),
          roots.size() > LISTED ? " and more" : "");
    }
    search.caveats().limit(LISTED).forEach(caveat -> report.warn(place, caveat));
    if (!jumps.isEmpty()) {
      report.warn(place, jumps);
    }
    return curve.point(roots.getFirst());
  }

  /** Why there is no root, and what to try. */
  private static String none(ResponseCurve curve, String value, double level, String jumps) {
    Variation range = curve.range();
    String fault =
        Messages.format(
            "%s is nowhere %s for %s in %s..%s.",
            value, level, range.name(), range.low(), range.high());
    if (!jumps.isEmpty()) {
      return "%s %s Try another range or level.".formatted(fault, jumps);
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
    } else if (curve.scale().isEnd(nearest)) {
      advice =
          "Try %s values of %s."
              .formatted(nearest == range.low() ? "lower" : "higher", range.name());
    } else {
      advice = "Try another range, or more 'points' if a narrow feature may have been missed.";
    }
    return Messages.format(
        "%s It goes from %s (at %s = %s) to %s (at %s). %s",
        fault, lowest, range.name(), places.getFirst(), highest, places.getLast(), advice);
  }
}
