package org.instar.analysis.nested;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.experiment.Interval;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.Variation;
import org.instar.numerics.optimize.LineSearch;
import org.instar.numerics.optimize.LineSearch.Bracket;
import org.instar.numerics.optimize.LineSearch.Point;

/**
 * Finds the global optimum along one varied name. It scans the range, refines the best local optima
 * by Brent's method, and says if the answer is flat, tied, at an end or at a discontinuity. It
 * minimises the cost: the objective times a sign, which is -1 for a maximum.
 */
final class UnivariateSearch {
  /** How many local optima of the scan are refined, each at the cost of some twenty runs. */
  private static final int MOST_STARTS = 8;

  /** The share of a range over which equal values leave the optimum undetermined. */
  static final double FLAT = 0.02;

  /** A change of this many times the accuracy is surely no error of the runs. */
  private static final double SIGNIFICANT = 100;

  /**
   * An optimum is a pole if, from this many resolutions away, it gains over {@link #POLE_SHARE} of
   * what it gains from this many times further. For a logarithm that share is a half.
   */
  private static final double ZOOM = 1e3;

  private static final double POLE_SHARE = 0.3;

  /** A last bracket that keeps this share of the first one's difference holds a jump. */
  private static final double JUMP_SHARE = 0.01;

  /** The best place on a curve, and all the local optima that were refined, the best first. */
  record Optimum(ResponseCurve curve, double x, List<Double> local, List<Problem> warnings) {}

  private record Descent(Bracket start, Bracket end) {}

  private final ResponseCurve curve;
  private final Variation range;
  private final String target;
  private final double sign;
  private final double accuracy;
  private final LineSearch search;
  private final List<Problem> warnings = new ArrayList<>();

  UnivariateSearch(ResponseCurve curve, double sign) {
    this.curve = curve;
    this.sign = sign;
    range = curve.range();
    target = curve.objective().name();
    accuracy = curve.objective().accuracy();
    search = curve.lineSearch(sign);
  }

  /** Throws {@code ModelException} if the curve has no optimum. */
  Optimum find() {
    curve.scan();
    curve.approachEdges(range.low(), range.high(), (before, last) -> false);
    List<Descent> descents = new ArrayList<>();
    starts().forEach(start -> descents.add(new Descent(start, search.minimise(start))));
    descents.sort(Comparator.comparingDouble(descent -> descent.end.best().value()));
    double best = descents.getFirst().end.best().x();
    Interval level = levelAround(best);
    double x = answer(descents.getFirst(), level);
    if (curve.scale().between(level.low(), level.high()) > FLAT) {
      warn(
          "The optimum is flat: %s is the same, within its error, for %s from %s to %s at least. So the best %2$s is undetermined.",
          target, range.name(), level.low(), level.high());
    }
    List<Double> local = new ArrayList<>(List.of(x));
    descents.stream()
        .map(descent -> descent.end.best().x())
        .filter(other -> !level.contains(other))
        .forEach(local::add);
    if (local.size() > 1 && isLevel(local.get(1), best)) {
      warn(
          "%s = %s is as good as this answer, within the error of %s. Narrow the range to choose one.",
          range.name(), local.get(1), target);
    }
    local.forEach(curve::show);
    curve.gaps().ifPresent(warnings::add);
    return new Optimum(curve, x, local, warnings);
  }

  /**
   * The best of the places that are no worse than their neighbours. A level stretch counts once.
   */
  private List<Bracket> starts() {
    List<Double> places = curve.places();
    List<Bracket> candidates = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      double left = places.get(Math.max(i - 1, 0));
      double right = places.get(Math.min(i + 1, places.size() - 1));
      Bracket bracket = search.bracket(left, places.get(i), right);
      double cost = bracket.best().value();
      if (Double.isFinite(cost)
          && cost <= Math.min(bracket.left().value(), bracket.right().value())) {
        candidates.add(bracket);
      }
    }
    candidates.sort(Comparator.comparingDouble(bracket -> bracket.best().value()));
    List<Bracket> starts = new ArrayList<>();
    for (Bracket candidate : candidates) {
      Interval level = levelAround(candidate.best().x());
      boolean known = starts.stream().anyMatch(start -> level.contains(start.best().x()));
      if (!known
          && starts.size() < MOST_STARTS
          && (starts.isEmpty() || !isShelf(candidate.best(), level))) {
        starts.add(candidate);
      }
    }
    return starts;
  }

  /** Whether a level stretch leads on to better values, as the zero yield after a collapse does. */
  private boolean isShelf(Point point, Interval level) {
    List<Double> places = curve.places();
    return IntStream.of(places.indexOf(level.low()) - 1, places.indexOf(level.high()) + 1)
        .filter(i -> i >= 0 && i < places.size())
        .anyMatch(i -> search.at(places.get(i)).value() < point.value());
  }

  /** The stretch round a place in which all values that were tried equal its own. */
  private Interval levelAround(double x) {
    List<Double> places = curve.places();
    int first = places.indexOf(x + 0.0);
    int last = first;
    while (first > 0 && isLevel(places.get(first - 1), x)) {
      first--;
    }
    while (last + 1 < places.size() && isLevel(places.get(last + 1), x)) {
      last++;
    }
    return new Interval(places.get(first), places.get(last));
  }

  private boolean isLevel(double x, double reference) {
    return Math.abs(curve.at(x) - curve.at(reference)) <= accuracy * Math.abs(curve.at(reference));
  }

  /** The answer for the best descent. An end of the range that is as good counts instead. */
  private double answer(Descent descent, Interval level) {
    if (level.low() == range.low() || level.high() == range.high()) {
      boolean low = level.low() == range.low();
      double end = low ? range.low() : range.high();
      warn(
          "The %s is at the %s end of the range, %s = %s, and may be no true optimum. Widen the range if %3$s can go further.",
          goal(), low ? "lower" : "upper", range.name(), end);
      return end;
    }
    Point best = descent.end.best();
    if (search.isLevel(descent.end)) {
      double room = Math.min(best.x() - range.low(), range.high() - best.x());
      return search.polish(descent.start, best, room, accuracy);
    }
    double step = ZOOM * curve.resolution(best.x());
    double gain = leastGain(best, step);
    if (isSignificant(gain, best) && gain > POLE_SHARE * leastGain(best, ZOOM * step)) {
      throw Messages.error(
          range.location(),
          "There is no %s: it does not settle as %s nears %s, where it has reached %s. Look for a division by zero there, or leave that value out of the range.",
          goal(),
          range.name(),
          best.x(),
          curve.at(best.x()));
    }
    warnOfJump(descent.start, descent.end);
    return best.x();
  }

  /** How much better a point is than the better of those at a distance to each side. */
  private double leastGain(Point best, double distance) {
    return DoubleStream.of(best.x() - distance, best.x() + distance)
        .filter(x -> x >= range.low() && x <= range.high())
        .map(x -> search.at(x).value() - best.value())
        .min()
        .orElse(0);
  }

  private boolean isSignificant(double change, Point best) {
    return change > SIGNIFICANT * accuracy * Math.abs(best.value());
  }

  private void warnOfJump(Bracket start, Bracket end) {
    Point best = end.best();
    Point beyond = end.left().value() > end.right().value() ? end.left() : end.right();
    boolean below = beyond.x() < best.x();
    double jump = beyond.value() - best.value();
    double whole = (below ? start.left() : start.right()).value() - best.value();
    if (isSignificant(jump, best) && jump >= JUMP_SHARE * whole) {
      curve.show(beyond.x());
      double value = curve.at(beyond.x());
      warn(
          "The optimum is at the edge of a cliff: just %s %s = %s, %s %s.",
          below ? "below" : "above",
          range.name(),
          best.x(),
          target,
          Double.isNaN(value) ? "has no value" : "jumps to " + Numbers.brief(value));
    }
  }

  private String goal() {
    return (sign < 0 ? "highest " : "lowest ") + target;
  }

  private void warn(String format, Object... parts) {
    warnings.add(Problem.warning(range.location(), Messages.format(format, parts)));
  }
}
