package org.instar.fisheries.growth;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.instar.core.numerics.LeastSquares;
import org.instar.fisheries.Curves;
import org.instar.fisheries.Estimate;
import org.instar.fisheries.Grids;
import org.instar.fisheries.numerics.Scan;

/**
 * Fits one shape without starting values. A grid over the rate and the age, with the best asymptote
 * for each, gives starts. Those are refined on pooled ages, and the best of them on all.
 */
final class CurveFitter {
  private static final int POOLS = 240;
  private static final int STARTS = 3;
  private static final double[] RATES = Grids.geometric(0.1, 50, 12);
  private static final double[] DELAYS = {
    -8, -3, -1.5, -0.7, -0.3, -0.1, -0.02, 0.1, 0.25, 0.5, 0.8, 1.2
  };

  /** The limits of the search: a curve that reaches one has no optimum. */
  private static final double FARTHEST = 1000;

  private final GrowthCurve shape;
  private final SizesAtAge fish;
  private final SizesAtAge means;
  private final SizesAtAge pools;
  private final double power;
  private final double largest;

  CurveFitter(GrowthCurve shape, SizesAtAge fish, double power) {
    this.shape = shape;
    this.fish = fish;
    this.power = power;
    means = fish.pooled(0);
    pools =
        means.rows() <= POOLS
            ? means
            : means.pooled(
                Math.min(
                    fish.span() / POOLS,
                    shape == GrowthCurve.SOMERS && fish.span() < 100 ? 0.05 : Double.MAX_VALUE));
    largest = fish.largest();
  }

  FittedCurve fit() {
    int count = shape.parameters("").size();
    if (means.rows() < count || fish.rows() <= count) {
      return FittedCurve.refused(
          shape,
          "it has %1$s parameters, so it needs %1$s different ages and over %1$s fish"
              .formatted(count));
    }
    if (shape == GrowthCurve.SOMERS && seasons() < 3) {
      return FittedCurve.refused(
          shape, "it needs ages in years, with fractions for at least three times of the year");
    }
    LeastSquares rough = problem(pools);
    LeastSquares exact = problem(means);
    LeastSquares.Solution best =
        exact.solve(
            extras().stream()
                .flatMap(extra -> starts(extra, rough))
                .map(rough::solve)
                .min(Comparator.comparingDouble(LeastSquares.Solution::sum))
                .orElseThrow()
                .point());
    double[] point = best.point();
    double sum = problem(fish).sum(point);
    Optional<RealMatrix> covariance = exact.covariance(point);
    boolean inside =
        IntStream.range(0, count)
            .allMatch(j -> point[j] > exact.low()[j] && point[j] < exact.high()[j]);
    if (!inside || !best.converged() || covariance.isEmpty()) {
      return FittedCurve.refused(shape, runaway(point));
    }
    RealMatrix scaled = covariance.get().scalarMultiply(sum / (fish.rows() - count));
    double[] errors = new double[count];
    Arrays.setAll(errors, j -> Estimate.errorOf(at -> parameters(at)[j], point, scaled));
    return new FittedCurve(shape, inStandardForm(parameters(point)), errors, sum, Optional.empty());
  }

  private String runaway(double[] point) {
    if (point[0] > Math.log(10)) {
      return "growth does not slow down in these data, so the asymptote runs to infinity";
    }
    if (shape == GrowthCurve.GENERALISED && Math.abs(point[3]) > Math.log(10)) {
      return point[3] < 0 ? "D runs to 0, where the curve is Gompertz's" : "D runs to infinity";
    }
    return "the data cannot tell its parameters apart";
  }

  private long seasons() {
    return Arrays.stream(means.ages())
        .mapToLong(age -> Math.floorMod(Math.round(age * 50), 50))
        .distinct()
        .count();
  }

  private LeastSquares problem(SizesAtAge sample) {
    double limit = Math.log(FARTHEST);
    double[] high =
        switch (shape) {
          case SOMERS -> new double[] {limit, limit, FARTHEST, FARTHEST, FARTHEST};
          case GENERALISED -> new double[] {limit, limit, FARTHEST, Math.log(50)};
          default -> new double[] {limit, limit, FARTHEST};
        };
    return new LeastSquares(
        point -> {
          double[] parameters = parameters(point);
          return sample.residuals(age -> shape.size(parameters, age, power));
        },
        Grids.map(high, bound -> -bound),
        high);
  }

  /** From the coordinates of the search, which have no units, to the curve's parameters. */
  private double[] parameters(double[] point) {
    double[] parameters = point.clone();
    parameters[0] = largest * Math.exp(point[0]);
    parameters[1] = Math.exp(point[1]) / fish.span();
    parameters[2] = fish.youngest() + point[2] * fish.span();
    if (shape == GrowthCurve.GENERALISED) {
      parameters[3] = Math.exp(point[3]);
      parameters[1] /= parameters[3];
    }
    if (shape == GrowthCurve.SOMERS) {
      // The search moves t0 on the seasonal clock, which has no folds to be caught in.
      double shown = parameters[2];
      double reach = Math.abs(point[3]) + 1;
      parameters[2] =
          Scan.fall(
                  t -> shown - Curves.seasonalTime(t, point[3], point[4]),
                  new double[] {shown - reach, shown + reach})
              .orElseThrow();
    }
    return parameters;
  }

  /** A negative amplitude is a positive one half a year later. */
  private double[] inStandardForm(double[] parameters) {
    if (shape == GrowthCurve.SOMERS) {
      parameters[4] = Grids.fraction(parameters[4] + (parameters[3] < 0 ? 0.5 : 0));
      parameters[3] = Math.abs(parameters[3]);
    }
    return parameters;
  }

  /** Starts for the parameters after the first three. */
  private List<double[]> extras() {
    return switch (shape) {
      case SOMERS ->
          Arrays.stream(Grids.even(0, 0.75, 4)).mapToObj(ts -> new double[] {0.5, ts}).toList();
      case GENERALISED -> List.of(new double[] {-1}, new double[] {0}, new double[] {1});
      default -> List.of(new double[0]);
    };
  }

  private Stream<double[]> starts(double[] extra, LeastSquares problem) {
    NavigableMap<Double, double[]> bySum = new TreeMap<>();
    for (double rate : RATES) {
      for (double delay : DELAYS) {
        double[] point = MathArrays.concatenate(new double[] {0, Math.log(rate), delay}, extra);
        double[] parameters = parameters(point);
        point[0] = Math.log(pools.multiple(age -> shape.size(parameters, age, power)));
        if (Double.isFinite(point[0])) {
          bySum.put(problem.sum(point), point);
        }
      }
    }
    return bySum.values().stream().limit(STARTS);
  }
}
