package org.instar.analysis.nested;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.instar.core.experiment.Messages;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.optimize.LineSearch;
import org.instar.numerics.roots.RootFinder;

/**
 * Finds every place along one varied name at which the objective has a given level. It scans the
 * range, refines each change of sign and each dip towards the level, and tells roots from jumps and
 * poles.
 */
final class RootSearch {
  /** The edge of a gap is followed while so many more of its last gains would reach the level. */
  private static final double GAINS_TO_LEVEL = 30;

  /**
   * A dip that stays above this share of its neighbours' distance from the level cannot reach it.
   */
  private static final double SHALLOW = 0.8;

  /** Values at the level over less than this share of the range are one root, and no stretch. */
  private static final double SHORT = 1e-3;

  /** A root may miss the level by this many times the accuracy, as its slope is only guessed. */
  private static final double LEEWAY = 10;

  /**
   * A change of sign that misses it is located this much more finely than the curve's resolution.
   * It is then looked at from ten such widths away, and from this many times further.
   */
  private static final double ZOOM = 1e3;

  /**
   * Between those two views, the gap across a root shrinks by more than this, and a pole's grows.
   */
  private static final double CONTRAST = 4;

  private final ResponseCurve curve;
  private final Objective objective;
  private final String name;
  private final double level;
  private final NavigableSet<Double> roots = new TreeSet<>();
  private final NavigableMap<Double, String> caveats = new TreeMap<>();
  private final List<String> jumps = new ArrayList<>();

  RootSearch(ResponseCurve curve, double level) {
    this.curve = curve;
    this.level = level;
    objective = curve.objective();
    name = curve.range().name();
  }

  /** The roots, from the lowest up. */
  List<Double> find() {
    curve.scan();
    curve.approachEdges(curve.range().low(), curve.range().high(), this::isNearing);
    List<Double> places = curve.places();
    int i = 0;
    while (i < places.size()) {
      int last = lastAtLevel(places, i);
      if (last > i) {
        stretch(places, i, last);
      } else {
        examine(places, i);
      }
      i = last + 1;
    }
    roots.forEach(curve::show);
    return List.copyOf(roots);
  }

  /** What the user should know of some of the roots. */
  Stream<String> caveats() {
    return caveats.values().stream().distinct();
  }

  /** Sentences on the jumps and poles, where the value passes the level without taking it. */
  List<String> jumps() {
    return jumps;
  }

  private double excess(double x) {
    return curve.at(x) - level;
  }

  private boolean isAtLevel(double x) {
    return Math.abs(excess(x)) <= objective.noise() * Math.abs(level);
  }

  private boolean differInSign(double first, double second) {
    return Math.signum(excess(first)) * Math.signum(excess(second)) < 0;
  }

  private int lastAtLevel(List<Double> places, int first) {
    int last = first;
    while (isAtLevel(places.get(first))
        && last + 1 < places.size()
        && isAtLevel(places.get(last + 1))) {
      last++;
    }
    return last;
  }

  /** Whether two successive values near the level fast enough to reach it. */
  private boolean isNearing(double before, double last) {
    double left = Math.abs(last - level);
    return Math.signum(before - level) == Math.signum(last - level)
        && left < GAINS_TO_LEVEL * (Math.abs(before - level) - left);
  }

  /** Looks at one place of the scan, and at the way to the next. */
  private void examine(List<Double> places, int i) {
    double x = places.get(i);
    double left = places.get(Math.max(i - 1, 0));
    double right = places.get(Math.min(i + 1, places.size() - 1));
    if (excess(x) == 0) {
      roots.add(x);
    } else if (differInSign(x, right) && lastAtLevel(places, i + 1) == i + 1) {
      cross(x, right);
    } else if (!differInSign(left, x) && !differInSign(x, right)) {
      dip(left, x, right);
    }
  }

  /** Where the value comes near the level and turns back, it may touch it or cross it twice. */
  private void dip(double from, double start, double to) {
    double here = Math.abs(excess(start));
    double left = Math.abs(excess(from));
    double right = Math.abs(excess(to));
    boolean lowest = (here < left || from == start) && here <= right;
    if (!lowest || here > SHALLOW * Math.max(left, right) && !isAtLevel(start)) {
      return;
    }
    double sign = Math.signum(excess(start));
    LineSearch search = curve.lineSearch(sign);
    double x = search.minimise(search.bracket(from, start, to)).best().x();
    if (Math.abs(excess(x))
        <= objective.noise() * Math.max(Math.abs(level), Math.min(left, right))) {
      roots.add(x);
      if (!curve.scale().isEnd(x)) {
        caveats.put(
            x,
            Messages.format(
                "%s only touches %s there, within its error, so that root is less accurate, and may be none or two.",
                objective.name(), level));
      }
    } else if (sign * excess(x) < 0) {
      curve.show(x);
      cross(from, x);
      cross(x, to);
    }
  }

  /** The roots of a stretch that is all at the level are its ends inside the range. */
  private void stretch(List<Double> places, int first, int last) {
    boolean endsBelow = first > 0;
    boolean endsAbove = last < places.size() - 1;
    if (!endsBelow && !endsAbove) {
      throw Messages.error(
          curve.range().location(),
          "%s is %s over the whole range of %s, so no one value is the root. Widen the range, or vary a name that it depends on.",
          objective.name(),
          level,
          name);
    }
    double from = endsBelow ? end(places.get(first), places.get(first - 1)) : places.getFirst();
    double to = endsAbove ? end(places.get(last), places.get(last + 1)) : places.getLast();
    if (endsBelow
        && endsAbove
        && curve.scale().between(from, to) < SHORT
        && differInSign(places.get(first - 1), places.get(last + 1))) {
      cross(places.get(first - 1), places.get(last + 1));
      return;
    }
    String caveat =
        Messages.format(
            "%s is %s%s for all %s from %s to %s, and the root is an end of that stretch.",
            objective.name(), level, level == 0 ? "" : ", within its error,", name, from, to);
    roots.add(endsBelow ? from : to);
    roots.add(endsAbove ? to : from);
    caveats.put(from, caveat);
  }

  private double end(double inside, double outside) {
    return RootFinder.lastHolding(
        this::isAtLevel, inside, outside, x -> objective.precision() * curve.scale().magnitude(x));
  }

  /** Refines a change of sign, going round any part without a value that turns up inside it. */
  private void cross(double from, double to) {
    try {
      classify(from, to);
    } catch (UndefinedException gap) {
      curve.approachEdges(from, to, this::isNearing);
      List<Double> places = curve.places(from, to);
      for (int i = 1; i < places.size(); i++) {
        if (differInSign(places.get(i - 1), places.get(i))) {
          cross(places.get(i - 1), places.get(i));
        }
      }
    }
  }

  /** Locates a change of sign, and notes it as a root, a pole or a jump. */
  private void classify(double from, double to) {
    double size = Math.max(Math.abs(level), Math.min(Math.abs(excess(from)), Math.abs(excess(to))));
    double x = locate(from, to, objective.precision());
    if (Math.abs(excess(x)) > objective.accuracy() * size) {
      x = locate(from, to, Math.min(objective.precision(), ResponseCurve.FINEST) / ZOOM);
    }
    if (Math.abs(excess(x)) <= LEEWAY * objective.accuracy() * size) {
      roots.add(x);
      return;
    }
    double step = 10 * curve.resolution(x) / ZOOM;
    double below = Math.max(from, x - step);
    double above = Math.min(to, x + step);
    double near = Math.abs(required(above) - required(below));
    double wide = ZOOM * step;
    double far = Math.abs(required(Math.min(to, x + wide)) - required(Math.max(from, x - wide)));
    String place = Messages.format("At %s = %s, %s", name, x, objective.name());
    if (near < far / CONTRAST) {
      roots.add(x);
    } else if (near > CONTRAST * far) {
      jumps.add(place + " changes sides through a pole, which is no root.");
    } else {
      curve.show(below);
      curve.show(above);
      String jump = Messages.format("from %s to %s", curve.at(below), curve.at(above));
      jumps.add("%s jumps %s, which is no root.".formatted(place, jump));
    }
  }

  /**
   * The best place in a narrow bracket of a change of sign. It looks at the middle first, for a
   * gap.
   */
  private double locate(double from, double to, double relative) {
    double precision = relative * curve.scale().magnitude(Math.clamp(0, from, to)) / 2;
    double middle = from / 2 + to / 2;
    double sign = Math.signum(required(middle));
    if (sign == 0) {
      return middle;
    }
    double other = differInSign(from, middle) ? from : to;
    DoubleUnaryOperator f = x -> sign * required(x);
    double end =
        RootFinder.crossing(
            f, middle, sign * excess(middle), other, sign * excess(other), precision, 0);
    List<Double> near =
        curve.places(Math.max(from, end - precision), Math.min(to, end + precision));
    return Collections.min(near, Comparator.comparingDouble(x -> Math.abs(excess(x))));
  }

  private double required(double x) {
    if (Double.isNaN(excess(x))) {
      throw new UndefinedException("The inner experiment gives no value here.");
    }
    return excess(x);
  }
}
