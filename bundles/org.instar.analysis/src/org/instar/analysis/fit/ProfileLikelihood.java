package org.instar.analysis.fit;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.instar.core.Problem;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.Table;

/**
 * The profile likelihood of one parameter: the best fit for each of its values. Its interval ends
 * where that has fallen by a given amount. The root of the fall is nearly linear in the parameter,
 * so each end is found in a few secant steps.
 */
final class ProfileLikelihood {
  private static final int MOST_STEPS = 30;
  private static final double TOLERANCE = 1e-3;

  private final Likelihood likelihood;
  private final Likelihood.Point best;
  private final int axis;
  private final double drop;
  private final NavigableMap<Double, Likelihood.Point> points = new TreeMap<>();
  private final double lower;
  private final double upper;

  ProfileLikelihood(
      Likelihood likelihood,
      Likelihood.Point best,
      Covariance covariance,
      int axis,
      double confidence) {
    this.likelihood = likelihood;
    this.best = best;
    this.axis = axis;
    drop = covariance.drop(axis, confidence);
    points.put(best.at()[axis], best);
    double reach = covariance.quantile(axis, confidence) * covariance.error(axis);
    double first = reach > 0 ? Math.min(reach / 2, 0.5) : 0.1;
    lower = end(-first, 0);
    upper = end(first, likelihood.space().high()[axis]);
  }

  /** The coordinate at which the interval ends on one side; NaN if it goes on past the bound. */
  private double end(double firstStep, double bound) {
    double middle = best.at()[axis];
    double side = Math.signum(firstStep);
    double room = Math.abs(bound - middle);
    double inside = 0;
    double insideHeight = 0;
    double outside = Double.NaN;
    double outsideHeight = Double.NaN;
    double next = Math.min(Math.abs(firstStep), room);
    for (int step = 0; step < MOST_STEPS && inside < room; step++) {
      double height = height(next == room ? bound : middle + side * next);
      if (Math.abs(height - 1) < TOLERANCE) {
        // One more secant step, from the nearer of the points before.
        boolean beyond = Math.abs(outsideHeight - 1) < 1 - insideHeight;
        double slope =
            beyond
                ? (outsideHeight - height) / (outside - next)
                : (height - insideHeight) / (next - inside);
        return middle
            + side
                * (next
                    + (slope > 0
                        ? Math.clamp((1 - height) / slope, -0.01 * next, 0.01 * next)
                        : 0));
      }
      if (height < 1) {
        inside = next;
        insideHeight = height;
      } else {
        outside = next;
        outsideHeight = height;
      }
      // The clamp keeps a bent or broken profile from stalling the search.
      next =
          Double.isNaN(outside)
              ? Math.min(room, inside * Math.clamp(1 / insideHeight, 1.01, 4))
              : inside
                  + (outside - inside)
                      * Math.clamp(
                          (1 - insideHeight) / (outsideHeight - insideHeight),
                          step % 3 == 2 ? 0.3 : 0.01,
                          step % 3 == 2 ? 0.7 : 0.99);
    }
    return Double.isNaN(outside) ? Double.NaN : middle + side * next;
  }

  /** The root of the fall at a coordinate, as a share of that at the end of the interval. */
  private double height(double coordinate) {
    // It goes on from the nearest point towards the estimate, so that it stays on that ridge.
    Likelihood.Point near =
        (coordinate > best.at()[axis]
                ? points.lowerEntry(coordinate)
                : points.higherEntry(coordinate))
            .getValue();
    double[] start = near.at().clone();
    start[axis] = coordinate;
    Likelihood.Point point = likelihood.holding(axis, start);
    points.put(coordinate, point);
    return Math.sqrt(Math.max(0, point.cost() - best.cost()) / drop);
  }

  /** The lower end as a value; NaN if the interval reaches the end of the range. */
  double lower() {
    return likelihood.space().value(axis, lower);
  }

  double upper() {
    return likelihood.space().value(axis, upper);
  }

  /** The best point on the way, which may be better than the estimate. */
  Likelihood.Point highest() {
    return Collections.min(points.values(), Comparator.comparingDouble(Likelihood.Point::cost));
  }

  /** A point next to the interval at which the model fails, if that is what ends it. */
  Optional<Problem> fault() {
    return points.entrySet().stream()
        .filter(
            point ->
                Math.min(Math.abs(point.getKey() - lower), Math.abs(point.getKey() - upper))
                    < TOLERANCE)
        .flatMap(point -> point.getValue().fault().stream())
        .findFirst();
  }

  Table table() {
    ParameterSpace space = likelihood.space();
    return new Table(
        "profile." + space.name(axis),
        List.of(
            new Table.Column(
                space.variations().get(axis).quantity(),
                points.keySet().stream().mapToDouble(at -> space.value(axis, at)).toArray()),
            new Table.Column(
                Quantity.named("fall in log-likelihood"),
                points.values().stream()
                    .mapToDouble(point -> point.cost() - best.cost())
                    .toArray())));
  }

  Chart chart() {
    Table.Column x = table().columns().getFirst();
    Table.Column y = table().columns().getLast();
    double[] ends = {x.values()[0], x.values()[points.size() - 1]};
    return new Chart.Plot(
        "Profile likelihood of " + x.name(),
        x.quantity(),
        y.quantity(),
        List.of(
            new Chart.Trace("profile", Chart.Style.SOLID, x.values(), y.values()),
            new Chart.Trace("profile", Chart.Style.POINTS, x.values(), y.values()),
            new Chart.Trace(
                "end of the interval", Chart.Style.DOTTED, ends, new double[] {drop, drop})),
        List.of());
  }
}
