package org.instar.analysis.nested;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Evaluator;

/**
 * Finds the global optimum over several varied names. It climbs from the best points of a Sobol
 * sample, and accepts a top only when neither a new climb nor a scan along each name gains on it.
 * The climbs move in angles, whose cosines give the shares of the ranges, so they need no bounds.
 */
final class MultivariateSearch {
  private static final int STARTS = 4;
  private static final int MOST_ROUNDS = 12;
  private static final double FIRST_STEP = 0.3;

  /** The share of a range by which two points must differ to be apart. */
  private static final double APART = 0.02;

  private final Objective objective;
  private final double sign;
  private final double noise;
  private final double precision;
  private final List<ScanScale> scales;
  private final List<Problem> warnings = new ArrayList<>();

  /** The sign is 1 for a maximum, and -1 for a minimum. */
  MultivariateSearch(Objective objective, double sign) {
    this.objective = objective;
    this.sign = sign;
    double tolerance = objective.job().settings().number("tolerance");
    noise = Math.max(objective.noise(), tolerance);
    precision = Math.max(objective.noise() / 100, tolerance) / 100;
    scales = objective.job().variations().stream().map(ScanScale::new).toList();
  }

  /** Warnings about the whole, beside those of each summit. */
  List<Problem> warnings() {
    return warnings;
  }

  /** The summit along each name, through the optimum. Throws {@link ModelException} without one. */
  List<CurveOptimum> find() {
    List<Simplex.Vertex> tops =
        starts().stream()
            .map(start -> new Simplex(this::height, start.place(), FIRST_STEP).climb(precision))
            .toList();
    Simplex.Vertex top =
        tops.stream().max(Comparator.comparingDouble(Simplex.Vertex::height)).orElseThrow();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      // Each round's simplex has another size and direction, so it does not stall as the last did.
      double step = FIRST_STEP * Math.pow(-0.3, 1 + round % 3);
      Simplex.Vertex again = new Simplex(this::height, top.place(), step).climb(precision);
      if (gains(again, top)) {
        top = again;
        continue;
      }
      double[] point = point(again.place());
      List<CurveOptimum> summits = new ArrayList<>();
      for (int axis = 0; axis < point.length; axis++) {
        ResponseCurve curve = new ResponseCurve(objective, point, axis);
        curve.show(point[axis]);
        summits.add(new UnivariateSearch(curve, objective, sign).find());
        point[axis] = summits.getLast().x();
      }
      CurveOptimum last = summits.getLast();
      top = new Simplex.Vertex(angles(point), sign * last.curve().at(last.x()));
      if (!gains(top, again)) {
        warnOfRival(tops, top, summits);
        return summits;
      }
    }
    throw new ModelException(
        scales.getFirst().variation().location(),
        "The search did not settle: %s was still improving at %s, where it is %s. Narrow the ranges round that point, or vary fewer names."
            .formatted(
                objective.quantity().name(),
                objective.describe(point(top.place())),
                Numbers.brief(sign * top.height())));
  }

  /** The best points of the sample that are not near a better one. */
  private List<Simplex.Vertex> starts() {
    List<double[]> places = new ArrayList<>();
    Evaluator evaluator = new Evaluator(objective.job().model());
    places.add(
        angles(
            scales.stream()
                .map(scale -> objective.job().model().variables().get(scale.variation().name()))
                .mapToDouble(variable -> evaluator.value(variable.definition()))
                .toArray()));
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(scales.size());
    for (int i = 0; i < objective.job().settings().whole("points") * scales.size(); i++) {
      places.add(Arrays.stream(sobol.nextVector()).map(MultivariateSearch::angle).toArray());
    }
    List<Simplex.Vertex> sample =
        new ArrayList<>(
            places.stream().map(place -> new Simplex.Vertex(place, height(place))).toList());
    sample.sort(Comparator.comparingDouble(vertex -> -vertex.height()));
    List<Simplex.Vertex> starts = new ArrayList<>();
    for (Simplex.Vertex vertex : sample) {
      if (Double.isFinite(vertex.height())
          && starts.size() < STARTS
          && starts.stream().allMatch(start -> distance(start, vertex) > 10 * APART)) {
        starts.add(vertex);
      }
    }
    if (starts.isEmpty()) {
      double[] point = point(places.getFirst());
      throw objective.nowhere(point, objective.at(point).fault().orElseThrow());
    }
    return starts;
  }

  /** Near a height of 0 no gain is small beside it, so a gain also needs a move. */
  private boolean gains(Simplex.Vertex later, Simplex.Vertex earlier) {
    return later.height() - earlier.height() > noise * Math.abs(earlier.height())
        && distance(later, earlier) > 1e-8;
  }

  /** A ridge, or a second peak, shows in climbs that end apart and equally high. */
  private void warnOfRival(
      List<Simplex.Vertex> tops, Simplex.Vertex best, List<CurveOptimum> summits) {
    // Where the optimum is 0, what the scans found a little way off gives the size of the values.
    double size =
        summits.stream()
            .mapToDouble(MultivariateSearch::sizeNearby)
            .filter(Double::isFinite)
            .min()
            .orElse(0);
    double band = noise * Math.max(Math.abs(best.height()), size);
    tops.stream()
        .filter(top -> distance(top, best) > APART && best.height() - top.height() <= band)
        .findFirst()
        .ifPresent(
            rival ->
                warnings.add(
                    Problem.warning(
                        scales.getFirst().variation().location(),
                        "%s is as good as this answer, within the error of %s. So the best point is undetermined: vary fewer names, or narrow the ranges."
                            .formatted(
                                objective.describe(point(rival.place())),
                                objective.quantity().name()))));
  }

  private static double sizeNearby(CurveOptimum summit) {
    ResponseCurve curve = summit.curve();
    return curve.places().stream()
        .filter(x -> curve.scale().between(x, summit.x()) > APART)
        .min(Comparator.comparingDouble(x -> Math.abs(x - summit.x())))
        .map(x -> Math.abs(curve.at(x)))
        .orElse(Double.NaN);
  }

  private double height(double[] angles) {
    double value = objective.at(point(angles)).value();
    return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : sign * value;
  }

  private double[] point(double[] angles) {
    return IntStream.range(0, angles.length)
        .mapToDouble(i -> scales.get(i).at(share(angles[i])))
        .toArray();
  }

  private double[] angles(double[] point) {
    double[] angles = new double[point.length];
    for (int i = 0; i < angles.length; i++) {
      Variation range = scales.get(i).variation();
      angles[i] = angle(scales.get(i).share(Math.clamp(point[i], range.low(), range.high())));
    }
    return angles;
  }

  private static double distance(Simplex.Vertex first, Simplex.Vertex second) {
    return IntStream.range(0, first.place().length)
        .mapToDouble(i -> Math.abs(share(first.place()[i]) - share(second.place()[i])))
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
