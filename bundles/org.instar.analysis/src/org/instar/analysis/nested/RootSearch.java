package org.instar.analysis.nested;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.instar.core.ModelException;
import org.instar.core.Numbers;

/** Finds every place along one varied name at which the inner value has a given level. */
final class RootSearch {
  private static final int MOST_STEPS = 3000;

  /** A place at the level, with what the user should know of it. */
  record Found(double x, Optional<String> caveat) {}

  /** Stops a refinement that has met a place without a value. */
  private static final class Hole extends RuntimeException {}

  private final ResponseCurve curve;
  private final String name;
  private final Objective objective;
  private final double level;
  private final double noise;
  private final double tolerance;
  private final List<Found> roots = new ArrayList<>();
  private final List<String> leaps = new ArrayList<>();

  RootSearch(ResponseCurve curve, Objective objective) {
    this.curve = curve;
    this.objective = objective;
    name = curve.variation().name();
    level = objective.job().settings().number("level");
    noise = objective.noise();
    tolerance = Math.max(objective.job().settings().number("tolerance"), noise / 100);
  }

  /** The roots, from the lowest up. */
  List<Found> find() {
    curve.scan();
    approachEdges(curve.variation().low(), curve.variation().high());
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
    roots.sort(Comparator.comparingDouble(Found::x));
    roots.forEach(root -> curve.show(root.x));
    return roots;
  }

  /** Sentences on the places where the value passes the level without taking it. */
  List<String> leaps() {
    return leaps;
  }

  private double excess(double x) {
    return curve.at(x) - level;
  }

  private boolean isAtLevel(double x) {
    return Math.abs(excess(x)) <= noise * Math.abs(level);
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

  /** Goes to the very edge while the value nears the level fast enough to reach it. */
  private void approachEdges(double from, double to) {
    curve.approachEdges(
        from,
        to,
        (before, last) ->
            Math.signum(before - level) == Math.signum(last - level)
                && Math.abs(last - level)
                    < 30 * (Math.abs(before - level) - Math.abs(last - level)));
  }

  /** Looks at one place of the scan, and at the way to the next. */
  private void examine(List<Double> places, int i) {
    double x = places.get(i);
    double left = places.get(Math.max(i - 1, 0));
    double right = places.get(Math.min(i + 1, places.size() - 1));
    if (excess(x) == 0) {
      roots.add(new Found(x, Optional.empty()));
    } else if (differInSign(x, right) && lastAtLevel(places, i + 1) == i + 1) {
      cross(x, right);
    } else if (!differInSign(left, x) && !differInSign(x, right)) {
      dip(new Climb.Top(left, x, right));
    }
  }

  /** Where the value comes near the level and turns back, it may touch it or cross it twice. */
  private void dip(Climb.Top start) {
    double here = Math.abs(excess(start.x()));
    double left = Math.abs(excess(start.left()));
    double right = Math.abs(excess(start.right()));
    boolean lowest = (here < left || start.left() == start.x()) && here <= right;
    if (!lowest || here > 0.8 * Math.max(left, right) && !isAtLevel(start.x())) {
      return;
    }
    double sign = -Math.signum(excess(start.x()));
    Climb climb = new Climb(curve, sign, tolerance);
    double x = climb.from(start).x();
    double band = noise * Math.max(Math.abs(level), Math.min(left, right));
    if (Math.abs(excess(x)) <= band) {
      boolean atEnd = x == curve.variation().low() || x == curve.variation().high();
      roots.add(
          new Found(
              x,
              Optional.of(
                      "%s only touches %s there, within its error, so that root is less accurate, and may be none or two."
                          .formatted(value(), Numbers.brief(level)))
                  .filter(caveat -> !atEnd)));
    } else if (sign * excess(x) > 0) {
      curve.show(x);
      cross(start.left(), x);
      cross(x, start.right());
    }
  }

  /** The roots of a stretch that is all at the level are its ends inside the range. */
  private void stretch(List<Double> places, int first, int last) {
    double from = first == 0 ? places.getFirst() : end(places.get(first), places.get(first - 1));
    double to =
        last == places.size() - 1 ? places.getLast() : end(places.get(last), places.get(last + 1));
    if (first == 0 && last == places.size() - 1) {
      throw new ModelException(
          curve.variation().location(),
          "%s is %s over the whole range of %s, so no one value is the root. Widen the range, or vary a name that it depends on."
              .formatted(value(), Numbers.brief(level), name));
    }
    if (curve.scale().between(from, to) < 1e-3
        && first > 0
        && last < places.size() - 1
        && differInSign(places.get(first - 1), places.get(last + 1))) {
      // The places of the scan are dense here, and the value merely passes through.
      cross(places.get(first - 1), places.get(last + 1));
      return;
    }
    Optional<String> caveat =
        Optional.of(
            "%s is %s%s for all %s from %s to %s, and the root is an end of that stretch."
                .formatted(
                    value(),
                    Numbers.brief(level),
                    level == 0 ? "" : ", within its error,",
                    name,
                    Numbers.brief(from),
                    Numbers.brief(to)));
    if (first > 0) {
      roots.add(new Found(from, caveat));
    }
    if (last < places.size() - 1) {
      roots.add(new Found(to, caveat));
    }
  }

  private double end(double start, double beyond) {
    double inside = start;
    double outside = beyond;
    while (Math.abs(inside - outside) > tolerance * curve.scale().magnitude(inside)) {
      double middle = inside / 2 + outside / 2;
      if (isAtLevel(middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }

  /** Refines a change of sign, going round any part without a value that turns up inside it. */
  private void cross(double from, double to) {
    try {
      classify(from, to);
    } catch (Hole hole) {
      approachEdges(from, to);
      List<Double> places = curve.places(from, to);
      for (int i = 1; i < places.size(); i++) {
        if (differInSign(places.get(i - 1), places.get(i))) {
          cross(places.get(i - 1), places.get(i));
        }
      }
    }
  }

  private void classify(double from, double to) {
    double size = Math.max(Math.abs(level), Math.min(Math.abs(excess(from)), Math.abs(excess(to))));
    double x = solve(from, to, tolerance);
    if (Math.abs(excess(x)) > Math.max(noise, tolerance) * size) {
      x = solve(from, to, Math.min(tolerance, ResponseCurve.FINEST) / 1e3);
    }
    if (Math.abs(excess(x)) <= 10 * Math.max(noise, tolerance) * size) {
      roots.add(new Found(x, Optional.empty()));
      return;
    }
    // Seen from ever nearer, the gap across a root closes, across a jump stays, and across a pole
    // grows.
    double step = ResponseCurve.FINEST * curve.scale().magnitude(x) / 100;
    double below = Math.max(from, x - step);
    double above = Math.min(to, x + step);
    double near = Math.abs(required(above) - required(below));
    double far =
        Math.abs(required(Math.min(to, x + 1e3 * step)) - required(Math.max(from, x - 1e3 * step)));
    if (near < far / 4) {
      roots.add(new Found(x, Optional.empty()));
    } else if (near > 4 * far) {
      leaps.add(
          "At %s = %s, %s changes sides through a pole, which is no root."
              .formatted(name, Numbers.brief(x), value()));
    } else {
      curve.show(below);
      curve.show(above);
      leaps.add(
          "At %s = %s, %s jumps from %s to %s, which is no root."
              .formatted(
                  name,
                  Numbers.brief(x),
                  value(),
                  Numbers.brief(curve.at(below)),
                  Numbers.brief(curve.at(above))));
    }
  }

  private double solve(double from, double to, double relative) {
    double absolute = relative * curve.scale().magnitude(Math.clamp(0, from, to));
    // The solver multiplies values, which must not underflow.
    double unit = Math.sqrt(Math.abs(excess(from))) * Math.sqrt(Math.abs(excess(to)));
    return new BrentSolver(relative / 8, absolute / 4, 0)
        .solve(MOST_STEPS, x -> required(x) / unit, from, to);
  }

  private double required(double x) {
    if (Double.isNaN(excess(x))) {
      throw new Hole();
    }
    return excess(x);
  }

  private String value() {
    return objective.quantity().name();
  }
}
