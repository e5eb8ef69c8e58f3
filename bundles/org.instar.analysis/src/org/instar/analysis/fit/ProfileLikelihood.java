package org.instar.analysis.fit;

import static org.instar.core.result.Chart.Style.DOTTED;
import static org.instar.core.result.Chart.Style.POINTS;
import static org.instar.core.result.Chart.Style.SOLID;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.instar.analysis.fit.Likelihood.Point;
import org.instar.core.Problem;
import org.instar.core.Quantity;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.result.Table.Column;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.roots.RootFinder;

/**
 * The profile likelihood of one parameter: the best fit for each of its values. Its interval ends
 * where that has fallen by a given amount. The square root of the fall is nearly linear in the
 * parameter, so each end is bracketed by extrapolation, and then found in a few secant steps.
 */
final class ProfileLikelihood {
  /** How near that root must come to its goal before the end is interpolated. */
  private static final double TOLERANCE = 1e-3;

  /** A jump of the profile is located to this share of its distance from the estimate. */
  private static final double JUMP_PRECISION = 1e-5;

  /** The first step is half of Wald's interval, up to this; and without an interval the next. */
  private static final double LONGEST_FIRST_STEP = 0.5;

  private static final double BLIND_FIRST_STEP = 0.1;

  /**
   * A step outwards grows by at least this share, doubled each time, so a plateau cannot stall it.
   */
  private static final double LEAST_GROWTH = 0.01;

  /** Nor does it grow by more than this factor, which could leave the ridge. */
  private static final double MOST_GROWTH = 4;

  private final Likelihood likelihood;
  private final Point best;
  private final int axis;
  private final double drop;
  private final NavigableMap<Double, Point> points = new TreeMap<>();
  private final double lower;
  private final double upper;

  ProfileLikelihood(
      Likelihood likelihood, Point best, Covariance covariance, int axis, double confidence) {
    this.likelihood = likelihood;
    this.best = best;
    this.axis = axis;
    drop = covariance.drop(axis, confidence);
    points.put(best.at()[axis], best);
    double reach = covariance.quantile(axis, confidence) * covariance.error(axis);
    double first = reach > 0 ? Math.min(reach / 2, LONGEST_FIRST_STEP) : BLIND_FIRST_STEP;
    lower = end(-first, 0);
    upper = end(first, likelihood.space().box().high()[axis]);
  }

  /** The profile of each parameter, worked out side by side. */
  static List<ProfileLikelihood> ofAll(
      Likelihood likelihood, Point best, Covariance covariance, double confidence) {
    return likelihood.each(
        likelihood.space().size(),
        (copy, axis) -> new ProfileLikelihood(copy, best, covariance, axis, confidence));
  }

  /** The coordinate at which the interval ends on one side; NaN if it goes on past the bound. */
  private double end(double firstStep, double bound) {
    double estimate = best.at()[axis];
    double inside = estimate;
    double step = firstStep;
    for (double growth = LEAST_GROWTH; inside != bound; growth *= 2) {
      double next = Math.abs(step) < Math.abs(bound - estimate) ? estimate + step : bound;
      double gap = gap(next);
      if (gap <= TOLERANCE) {
        double precision = JUMP_PRECISION * Math.abs(next - estimate);
        return polished(
            gap >= -TOLERANCE
                ? next
                : RootFinder.crossing(
                    this::gap, inside, gap(inside), next, gap, precision, TOLERANCE));
      }
      inside = next;
      step *= Math.min(Math.max(1 / (1 - gap), 1 + growth), MOST_GROWTH);
    }
    return Double.NaN;
  }

  /**
   * Inverse quadratic interpolation through the best points, unless the profile is uneven there.
   */
  private double polished(double end) {
    double estimate = best.at()[axis];
    List<Double> near =
        (end > estimate ? points.tailMap(estimate, true) : points.headMap(estimate, true))
            .keySet().stream()
                .sorted(Comparator.comparingDouble(x -> Math.abs(gap(x))))
                .limit(3)
                .toList();
    double shift = 0;
    for (double x : near) {
      double weight = 1;
      for (double other : near) {
        weight *= other == x ? 1 : gap(other) / (gap(other) - gap(x));
      }
      shift += weight * (x - end);
    }
    boolean even =
        Math.abs(gap(end)) <= TOLERANCE
            && Math.abs(shift) < LEAST_GROWTH * Math.abs(end - estimate);
    return even ? end + shift : end;
  }

  /** What the root of the fall lacks of its goal: 1 at the estimate, and 0 at an end. */
  private double gap(double coordinate) {
    if (!points.containsKey(coordinate)) {
      // It goes on from the nearest point towards the estimate, so that it stays on that ridge.
      Point near =
          (coordinate > best.at()[axis]
                  ? points.lowerEntry(coordinate)
                  : points.higherEntry(coordinate))
              .getValue();
      points.put(coordinate, likelihood.holding(axis, Vectors.with(near.at(), axis, coordinate)));
    }
    return 1 - Math.sqrt(Math.max(0, points.get(coordinate).cost() - best.cost()) / drop);
  }

  /** The lower end as a value, which is that of the range if the interval reaches it. */
  double lower() {
    return likelihood.space().value(axis, Double.isNaN(lower) ? 0 : lower);
  }

  double upper() {
    return likelihood.space().value(axis, Double.isNaN(upper) ? Double.POSITIVE_INFINITY : upper);
  }

  /** Whether the interval reaches an end of the range. */
  boolean isCutOff() {
    return Double.isNaN(lower + upper);
  }

  /** The best point on the way, which may be better than the estimate. */
  Point highest() {
    return Collections.min(points.values(), Point.BY_COST);
  }

  /**
   * The fault of a point next to the interval at which the model fails, if that is what ends it.
   */
  Optional<Problem> fault() {
    return points.keySet().stream()
        .filter(x -> Math.abs(x - lower) < TOLERANCE || Math.abs(x - upper) < TOLERANCE)
        .flatMap(x -> points.get(x).fault().stream())
        .findFirst();
  }

  /** Adds its table and its chart. */
  void addTo(ResultBuilder report) {
    List<Point> rows = List.copyOf(points.values());
    Column x = likelihood.space().column(axis, rows);
    double[] falls = rows.stream().mapToDouble(point -> point.cost() - best.cost()).toArray();
    Quantity fall = Quantity.named("fall in log-likelihood");
    report.table("profile." + x.name(), x, new Column(fall, falls));
    report
        .plot("Profile likelihood of " + x.name(), x.quantity(), fall)
        .trace("profile", SOLID, x.values(), falls)
        .trace("profile", POINTS, x.values(), falls)
        .level("end of the interval", DOTTED, drop, x.values()[0], x.values()[falls.length - 1]);
  }
}
