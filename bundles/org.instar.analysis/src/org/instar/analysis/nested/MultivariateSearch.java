package org.instar.analysis.nested;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.instar.analysis.nested.UnivariateSearch.Optimum;
import org.instar.core.Location;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.experiment.Variation;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.optimize.NelderMead;
import org.instar.numerics.optimize.NelderMead.Vertex;

/**
 * Finds the global optimum over several varied names, by Nelder and Mead's method from the best
 * points of a Sobol sample. It accepts a point only when neither a restart nor a search along each
 * name gains on it. The simplex moves in angles a, at the shares sin²(a/2) of the ranges, so it
 * needs no bounds. It minimises the cost: the objective times a sign, which is -1 for a maximum.
 */
final class MultivariateSearch {
  /** So many simplex searches start, from points that differ by this share of some range. */
  private static final int STARTS = 4;

  private static final double STARTS_APART = 0.2;

  /** A search that still gains after so many restarts is following a ridge or a pole. */
  private static final int MOST_RESTARTS = 12;

  /** The first simplex's side: a tenth of the range of the angles. */
  private static final double FIRST_STEP = 0.3;

  /**
   * A simplex's values agree long before it is at the optimum, so they must agree this much better.
   */
  private static final double SIMPLEX_MARGIN = 100;

  /** Near a cost of 0 no gain is small beside it, so a gain also needs a move of this share. */
  private static final double LEAST_MOVE = 1e-8;

  private final Objective objective;
  private final double sign;
  private final List<RangeScale> scales;
  private final Location place;

  MultivariateSearch(Objective objective, double sign) {
    this.objective = objective;
    this.sign = sign;
    scales = objective.job().variations().stream().map(RangeScale::of).toList();
    place = scales.getFirst().range().location();
  }

  /** The curve along each name through the optimum. Throws {@code ModelException} without one. */
  List<Optimum> find(ResultBuilder report) {
    List<Vertex> ends = starts().stream().map(start -> descend(start, FIRST_STEP)).toList();
    Vertex best = Collections.min(ends, Comparator.comparingDouble(Vertex::value));
    for (int restart = 0; restart < MOST_RESTARTS; restart++) {
      // Each simplex has another size and direction, so it does not stall as the last did.
      Vertex again = descend(best, FIRST_STEP * Math.pow(-FIRST_STEP, 1 + restart % 3));
      if (gains(again, best)) {
        best = again;
        continue;
      }
      double[] point = point(again.point());
      List<Optimum> optima = new ArrayList<>();
      for (int axis = 0; axis < point.length; axis++) {
        ResponseCurve curve = new ResponseCurve(objective, point, axis);
        curve.show(point[axis]);
        optima.add(new UnivariateSearch(curve, sign).find());
        point[axis] = optima.getLast().x();
      }
      best = new Vertex(angles(point), sign * optima.getLast().curve().at(optima.getLast().x()));
      if (!gains(best, again)) {
        warnOfRival(ends, best, optima, report);
        return optima;
      }
    }
    throw Messages.error(
        place,
        "The search did not settle: %s was still improving at %s, where it is %s. Narrow the ranges round that point, or vary fewer names.",
        objective.name(),
        objective.describe(point(best.point())),
        sign * best.value());
  }

  private Vertex descend(Vertex start, double step) {
    return new NelderMead(this::cost, start.point(), step)
        .minimise(objective.precision() / SIMPLEX_MARGIN);
  }

  /** Of the model's own point and the sample, the best that are not near a better one. */
  private List<Vertex> starts() {
    double[] own = angles(InnerExperiments.modelValues(objective.job()));
    List<Vertex> sample = new ArrayList<>(List.of(new Vertex(own, cost(own))));
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(scales.size());
    for (int i = 0; i < objective.job().settings().whole("points") * scales.size(); i++) {
      double[] angles = Arrays.stream(sobol.nextVector()).map(MultivariateSearch::angle).toArray();
      sample.add(new Vertex(angles, cost(angles)));
    }
    sample.sort(Comparator.comparingDouble(Vertex::value));
    List<Vertex> starts = new ArrayList<>();
    for (Vertex vertex : sample) {
      if (Double.isFinite(vertex.value())
          && starts.size() < STARTS
          && starts.stream().allMatch(start -> distance(start, vertex) > STARTS_APART)) {
        starts.add(vertex);
      }
    }
    if (starts.isEmpty()) {
      throw objective.nowhere(point(own), objective.at(point(own)));
    }
    return starts;
  }

  private boolean gains(Vertex later, Vertex earlier) {
    return earlier.value() - later.value() > objective.accuracy() * Math.abs(earlier.value())
        && distance(later, earlier) > LEAST_MOVE;
  }

  /** A ridge, or a second optimum, shows in searches that end apart and equally well. */
  private void warnOfRival(
      List<Vertex> ends, Vertex best, List<Optimum> optima, ResultBuilder report) {
    // Where the optimum is 0, what the scans found a little way off gives the size of the values.
    double size =
        optima.stream()
            .mapToDouble(MultivariateSearch::sizeNearby)
            .filter(Double::isFinite)
            .min()
            .orElse(0);
    double band = objective.accuracy() * Math.max(Math.abs(best.value()), size);
    for (Vertex end : ends) {
      if (distance(end, best) > UnivariateSearch.FLAT && end.value() - best.value() <= band) {
        report.warn(
            place,
            "%s is as good as this answer, within the error of %s. So the best point is undetermined: vary fewer names, or narrow the ranges.",
            objective.describe(point(end.point())),
            objective.name());
        return;
      }
    }
  }

  private static double sizeNearby(Optimum optimum) {
    ResponseCurve curve = optimum.curve();
    return curve.places().stream()
        .filter(x -> curve.scale().between(x, optimum.x()) > UnivariateSearch.FLAT)
        .min(Comparator.comparingDouble(x -> Math.abs(x - optimum.x())))
        .map(x -> Math.abs(curve.at(x)))
        .orElse(Double.NaN);
  }

  private double cost(double[] angles) {
    double value = objective.at(point(angles)).value();
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : sign * value;
  }

  private double[] point(double[] angles) {
    return Vectors.of(angles.length, i -> scales.get(i).at(share(angles[i])));
  }

  private double[] angles(double[] point) {
    double[] angles = new double[point.length];
    for (int i = 0; i < angles.length; i++) {
      Variation range = scales.get(i).range();
      angles[i] = angle(scales.get(i).share(Math.clamp(point[i], range.low(), range.high())));
    }
    return angles;
  }

  /** The largest share of a range by which two points differ. */
  private static double distance(Vertex first, Vertex second) {
    return IntStream.range(0, first.point().length)
        .mapToDouble(i -> Math.abs(share(first.point()[i]) - share(second.point()[i])))
        .max()
        .orElseThrow();
  }

  private static double share(double angle) {
    return Math.pow(Math.sin(angle / 2), 2);
  }

  private static double angle(double share) {
    return 2 * Math.asin(Math.sqrt(Math.clamp(share, 0, 1)));
  }
}
