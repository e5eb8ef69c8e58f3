package org.instar.fisheries.growth;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.instar.fisheries.Curves;
import org.instar.fisheries.Grids;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.optimize.Box;
import org.instar.numerics.optimize.LevenbergMarquardt;

/**
 * Fits one growth curve without starting values. A grid over the rate and the age, with the best
 * asymptote for each, gives starts. Levenberg-Marquardt refines those on pooled ages, and the best
 * of them on all.
 */
final class CurveFitter {
  /** Starts are refined on the means of this many groups of ages, which show any of the curves. */
  private static final int POOLS = 240;

  /**
   * To show seasons a group spans at most this share of a year, unless the ages are not in years.
   */
  private static final double SEASONAL_POOL = 0.05;

  private static final double OLDEST = 100;

  /** An amplitude and a phase need this many times of the year, of about a week each. */
  private static final int FEWEST_SEASONS = 3;

  private static final int WEEKS = 50;

  /** So many of the best points of the grid are refined. Its axes are in spans of the ages. */
  private static final int STARTS = 3;

  private static final double[] RATES = Grids.geometric(0.1, 50, 12);
  private static final double[] DELAYS = {
    -8, -3, -1.5, -0.7, -0.3, -0.1, -0.02, 0.1, 0.25, 0.5, 0.8, 1.2
  };

  /** The limits of the search: a curve that reaches one has no optimum. */
  private static final double FARTHEST = 1000;

  private static final double FARTHEST_D = 50;

  /** In a failed fit, a parameter that is off by this factor is taken for the cause. */
  private static final double RUNAWAY = 10;

  private final GrowthCurve curve;
  private final SizesAtAge fish;
  private final SizesAtAge means;
  private final SizesAtAge pools;
  private final double power;
  private final double largest;

  CurveFitter(GrowthCurve curve, SizesAtAge fish, double power) {
    this.curve = curve;
    this.fish = fish;
    this.power = power;
    means = fish.pooled(0);
    boolean seasonal = curve == GrowthCurve.SOMERS && fish.span() < OLDEST;
    double width = seasonal ? Math.min(fish.span() / POOLS, SEASONAL_POOL) : fish.span() / POOLS;
    pools = means.rows() <= POOLS ? means : means.pooled(width);
    largest = fish.largest();
  }

  FittedCurve fit() {
    int count = curve.parameters("").size();
    if (means.rows() < count || fish.rows() <= count) {
      return FittedCurve.refused(
          curve,
          "it has %1$s parameters, so it needs %1$s different ages and over %1$s fish"
              .formatted(count));
    }
    if (curve == GrowthCurve.SOMERS && seasons() < FEWEST_SEASONS) {
      return FittedCurve.refused(
          curve, "it needs ages in years, with fractions for at least three times of the year");
    }
    LevenbergMarquardt rough = problem(pools);
    LevenbergMarquardt exact = problem(means);
    LevenbergMarquardt.Minimum best =
        exact.solve(rough.solve(extras().stream().flatMap(extra -> starts(extra, rough))).point());
    double[] point = best.point();
    double sum = problem(fish).sum(point);
    Optional<double[]> errors =
        exact.standardErrors(best, sum / (fish.rows() - count), this::parameters);
    return errors.isEmpty()
        ? FittedCurve.refused(curve, runaway(point))
        : new FittedCurve(
            curve, inStandardForm(parameters(point)), errors.get(), sum, Optional.empty());
  }

  private String runaway(double[] point) {
    if (point[0] > Math.log(RUNAWAY)) {
      return "growth does not slow down in these data, so the asymptote runs to infinity";
    }
    if (curve == GrowthCurve.GENERALISED && Math.abs(point[3]) > Math.log(RUNAWAY)) {
      return point[3] < 0 ? "D runs to 0, where the curve is Gompertz's" : "D runs to infinity";
    }
    return "the data cannot tell its parameters apart";
  }

  private long seasons() {
    return Arrays.stream(means.ages())
        .mapToLong(age -> Math.floorMod(Math.round(age * WEEKS), WEEKS))
        .distinct()
        .count();
  }

  private LevenbergMarquardt problem(SizesAtAge sample) {
    double limit = Math.log(FARTHEST);
    double[] high =
        switch (curve) {
          case SOMERS -> new double[] {limit, limit, FARTHEST, FARTHEST, FARTHEST};
          case GENERALISED -> new double[] {limit, limit, FARTHEST, Math.log(FARTHEST_D)};
          default -> new double[] {limit, limit, FARTHEST};
        };
    return new LevenbergMarquardt(
        point -> {
          double[] parameters = parameters(point);
          return sample.residuals(age -> curve.size(parameters, age, power));
        },
        new Box(Vectors.scaled(-1, high), high));
  }

  /** From the coordinates of the search, which have no units, to the curve's parameters. */
  private double[] parameters(double[] point) {
    double[] parameters = point.clone();
    parameters[0] = largest * Math.exp(point[0]);
    parameters[1] = Math.exp(point[1]) / fish.span();
    parameters[2] = fish.youngest() + point[2] * fish.span();
    if (curve == GrowthCurve.GENERALISED) {
      parameters[3] = Math.exp(point[3]);
      parameters[1] /= parameters[3];
    }
    if (curve == GrowthCurve.SOMERS) {
      // The search moves t0 on the seasonal clock, which has no folds to be caught in.
      parameters[2] = Curves.timeOnClock(parameters[2], point[3], point[4]);
    }
    return parameters;
  }

  /** A negative amplitude is a positive one half a year later. */
  private double[] inStandardForm(double[] parameters) {
    if (curve == GrowthCurve.SOMERS) {
      parameters[4] = Grids.fraction(parameters[4] + (parameters[3] < 0 ? 0.5 : 0));
      parameters[3] = Math.abs(parameters[3]);
    }
    return parameters;
  }

  /** Starts for the parameters after the first three. */
  private List<double[]> extras() {
    return switch (curve) {
      case SOMERS ->
          Arrays.stream(Grids.even(0, 0.75, 4)).mapToObj(ts -> new double[] {0.5, ts}).toList();
      case GENERALISED -> List.of(new double[] {-1}, new double[] {0}, new double[] {1});
      default -> List.of(new double[0]);
    };
  }

  private Stream<double[]> starts(double[] extra, LevenbergMarquardt problem) {
    NavigableMap<Double, double[]> bySum = new TreeMap<>();
    for (double rate : RATES) {
      for (double delay : DELAYS) {
        double[] point = MathArrays.concatenate(new double[] {0, Math.log(rate), delay}, extra);
        double[] parameters = parameters(point);
        point[0] = Math.log(pools.multiple(age -> curve.size(parameters, age, power)));
        if (Double.isFinite(point[0])) {
          bySum.put(problem.sum(point), point);
        }
      }
    }
    return bySum.values().stream().limit(STARTS);
  }
}
