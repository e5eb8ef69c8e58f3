package org.instar.analysis.nested;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.experiment.Variation;

/**
 * The inner value along one varied name, as far as it has been tried. It is NaN where the inner
 * experiment gives none.
 */
final class ResponseCurve {
  /** How finely, relatively, a place is located at which the curve is not smooth. */
  static final double FINEST = 1e-10;

  private static final int EDGE_HALVINGS = 10;
  private static final int HALVINGS_TOWARDS_ZERO = 3;
  private static final int GAPS_LISTED = 3;

  private final Objective objective;
  private final double[] through;
  private final int axis;
  private final ScanScale scale;
  private final NavigableMap<Double, Objective.Trial> tried = new TreeMap<>();
  private final NavigableSet<Double> shown = new TreeSet<>();

  /** The curve along one axis, through a point that fixes the other names. */
  ResponseCurve(Objective objective, double[] through, int axis) {
    this.objective = objective;
    this.through = through.clone();
    this.axis = axis;
    scale = new ScanScale(objective.job().variations().get(axis));
  }

  ScanScale scale() {
    return scale;
  }

  Variation variation() {
    return scale.variation();
  }

  double[] point(double x) {
    double[] point = through.clone();
    point[axis] = x + 0.0;
    return point;
  }

  /** The value at x, from a new run unless it has been tried. */
  double at(double x) {
    return tried.computeIfAbsent(x + 0.0, place -> objective.at(point(place))).value();
  }

  /** The places that have been tried, in order. */
  List<Double> places() {
    return List.copyOf(tried.keySet());
  }

  List<Double> places(double from, double to) {
    return List.copyOf(tried.subMap(from + 0.0, true, to + 0.0, true).keySet());
  }

  /** Makes a place a row of the table. */
  void show(double x) {
    at(x);
    shown.add(x + 0.0);
  }

  /** Tries the whole range. Throws {@link ModelException} if no part of it has a value. */
  void scan() {
    List<Double> places = scale.scan(objective.job().settings().whole("points"));
    places.forEach(this::show);
    if (tried.values().stream().allMatch(trial -> trial.fault().isPresent())) {
      double middle = places.get(places.size() / 2);
      throw objective.nowhere(point(middle), tried.get(middle).fault().orElseThrow());
    }
  }

  /**
   * Goes up to the edges of the parts that have no value. An edge at 0 is not followed far, as a
   * model is often at its hardest there.
   *
   * @param promising whether to go on to the very edge, given the last two values on the way
   */
  void approachEdges(double from, double to, BiPredicate<Double, Double> promising) {
    List<Double> places = places(from, to);
    for (int i = 1; i < places.size(); i++) {
      double left = places.get(i - 1);
      double right = places.get(i);
      if (Double.isNaN(at(left)) != Double.isNaN(at(right))) {
        boolean leftIsGood = Double.isNaN(at(right));
        approach(leftIsGood ? left : right, leftIsGood ? right : left, promising);
      }
    }
  }

  private void approach(double start, double end, BiPredicate<Double, Double> promising) {
    double good = start;
    double bad = end;
    Double behind = start < end ? tried.lowerKey(start) : tried.higherKey(start);
    double before = behind == null ? Double.NaN : at(behind);
    int halvings = end == 0 ? HALVINGS_TOWARDS_ZERO : EDGE_HALVINGS;
    while (Math.abs(good - bad) > FINEST * scale.magnitude(good)
        && (halvings-- > 0 || promising.test(before, at(good)))) {
      double middle = good / 2 + bad / 2;
      if (Double.isNaN(at(middle))) {
        bad = middle;
      } else {
        before = at(good);
        good = middle;
      }
    }
    show(good);
  }

  /** A warning of the parts that have no value, if there are any. */
  Optional<Problem> gaps() {
    List<String> parts = new ArrayList<>();
    List<Double> places = places();
    double example = Double.NaN;
    for (int first = 0; first < places.size(); first++) {
      if (Double.isNaN(at(places.get(first)))) {
        int last = first;
        while (last + 1 < places.size() && Double.isNaN(at(places.get(last + 1)))) {
          last++;
        }
        String from = Numbers.rounded(places.get(first), 4);
        String to = Numbers.rounded(places.get(last), 4);
        parts.add(from.equals(to) ? "at " + from : "from about %s to %s".formatted(from, to));
        double outermost = places.get(last == places.size() - 1 ? last : first);
        example = Double.isNaN(example) ? outermost : example;
        first = last;
      }
    }
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Problem.warning(
            variation().location(),
            "The experiment '%s' gives no %s for %s %s%s, so the search left that out. At %s: %s"
                .formatted(
                    objective.job().inner().orElseThrow().name(),
                    objective.quantity().name(),
                    variation().name(),
                    parts.stream().limit(GAPS_LISTED).collect(Collectors.joining(" and ")),
                    parts.size() > GAPS_LISTED ? " and elsewhere" : "",
                    objective.describe(point(example)),
                    tried.get(example).fault().orElseThrow().message())));
  }

  /**
   * The places of the table, with one in each part that has no value, so that a chart breaks there.
   */
  List<Double> shown() {
    NavigableSet<Double> places = new TreeSet<>(shown);
    for (double place : tried.keySet()) {
      Double earlier = places.lower(place);
      if (Double.isNaN(at(place))
          && earlier != null
          && !Double.isNaN(at(earlier))
          && (shown.ceiling(place) == null || !Double.isNaN(at(shown.ceiling(place))))) {
        places.add(place);
      }
    }
    return List.copyOf(places);
  }
}
