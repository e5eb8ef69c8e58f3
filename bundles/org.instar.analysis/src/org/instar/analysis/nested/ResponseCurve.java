package org.instar.analysis.nested;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.Variation;
import org.instar.numerics.optimize.LineSearch;
import org.instar.numerics.roots.RootFinder;

/**
 * The objective along one varied name, as far as it has been evaluated: each place is run once. It
 * is NaN where the inner experiment gives no value.
 */
final class ResponseCurve {
  /** The relative width to which a kink, a jump or an edge is located: more than is printed. */
  static final double FINEST = 1e-10;

  /** Enough halvings to give the edge of a gap to the four digits of its warning. */
  private static final int EDGE_HALVINGS = 10;

  /** An edge at 0 is not followed far, as a model is often at its hardest there. */
  private static final int HALVINGS_TOWARDS_ZERO = 3;

  private static final int GAPS_LISTED = 3;

  private final Objective objective;
  private final double[] through;
  private final int axis;
  private final RangeScale scale;
  private final NavigableMap<Double, Objective.Trial> tried = new TreeMap<>();
  private final NavigableSet<Double> shown = new TreeSet<>();

  /** The curve along one axis, through a point that fixes the other names. */
  ResponseCurve(Objective objective, double[] through, int axis) {
    this.objective = objective;
    this.through = through.clone();
    this.axis = axis;
    scale = RangeScale.of(objective.job().variations().get(axis));
  }

  Objective objective() {
    return objective;
  }

  RangeScale scale() {
    return scale;
  }

  Variation range() {
    return scale.range();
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

  /** The finest step that is worth taking at a place. */
  double resolution(double x) {
    return FINEST * scale.magnitude(x);
  }

  /** A search for a minimum of the curve times a sign. */
  LineSearch lineSearch(double sign) {
    return new LineSearch(x -> sign * at(x), objective.precision(), this::resolution);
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

  /** Tries the whole range. Throws {@code ModelException} if no part of it has a value. */
  void scan() {
    List<Double> places = scale.scan(objective.job().settings().whole("points"));
    places.forEach(this::show);
    if (tried.values().stream().allMatch(trial -> trial.fault().isPresent())) {
      double middle = places.get(places.size() / 2);
      throw objective.nowhere(point(middle), tried.get(middle));
    }
  }

  /**
   * Bisects towards the edges of the parts that have no value.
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
    // The half keeps the count of halvings clear of rounding.
    double rough =
        Math.abs(end - start)
            / Math.pow(2, (end == 0 ? HALVINGS_TOWARDS_ZERO : EDGE_HALVINGS) - 0.5);
    DoubleUnaryOperator precision =
        good -> {
          Double behind = start < end ? tried.lowerKey(good) : tried.higherKey(good);
          boolean onwards = behind != null && promising.test(at(behind), at(good));
          return Math.max(resolution(good), onwards ? 0 : rough);
        };
    show(RootFinder.lastHolding(x -> !Double.isNaN(at(x)), start, end, precision));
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
    String message =
        Messages.format(
            "The experiment '%s' gives no %s for %s %s%s, so the search left that out. At %s: %s",
            objective.job().inner().orElseThrow().name(),
            objective.name(),
            range().name(),
            parts.stream().limit(GAPS_LISTED).collect(Collectors.joining(" and ")),
            parts.size() > GAPS_LISTED ? " and elsewhere" : "",
            objective.describe(point(example)),
            tried.get(example).fault().orElseThrow().message());
    return Optional.of(Problem.warning(range().location(), message));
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
