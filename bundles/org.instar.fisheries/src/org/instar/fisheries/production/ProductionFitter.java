package org.instar.fisheries.production;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.instar.core.numerics.LeastSquares;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodReport;
import org.instar.fisheries.PellaTomlinson;

/**
 * Fits a stock to a history, from a grid of starts. A point holds the logarithms of Binf, of the
 * rate r, of the initial share of Binf if that is fitted, and last of the shape if that is.
 *
 * @param initialShare absent if it is fitted
 * @param shape absent if it is fitted
 */
record ProductionFitter(CatchHistory history, OptionalDouble initialShare, OptionalDouble shape) {
  private static final double FLATTEST = 1e-8;
  private static final double STEEPEST = 20;

  /** Beyond this r, a model in yearly steps oscillates by itself, and can follow any noise. */
  private static final double FASTEST = 2;

  private static final int STARTS = 6;
  private static final int MORE_ROUNDS = 20;

  int size() {
    return 2 + (initialShare.isEmpty() ? 1 : 0) + (shape.isEmpty() ? 1 : 0);
  }

  PellaTomlinson stock(double[] point) {
    double n = shape.orElse(Math.exp(point[point.length - 1]));
    double binf = Math.exp(point[0]);
    return new PellaTomlinson(
        Math.exp(point[1]) / n * new PellaTomlinson(1, binf, n).bestBiomass(), binf, n);
  }

  double share(double[] point) {
    return initialShare.orElseGet(() -> Math.exp(point[2]));
  }

  double[] biomass(double[] point) {
    return history.biomass(stock(point), share(point));
  }

  /** The bounds are far beyond any real stock, so a fit that ends on one has no optimum. */
  LeastSquares problem() {
    double most = history.catches()[Grids.highest(history.catches())];

    return new LeastSquares(
        point -> history.residuals(biomass(point)),
        point(most / 2, 1e-4, 0.01, FLATTEST),
        point(most * 1e4, FASTEST, 5, STEEPEST));
  }

  private double[] point(double binf, double rate, double share, double n) {
    return Stream.of(
            DoubleStream.of(binf, rate),
            DoubleStream.of(share).filter(any -> initialShare.isEmpty()),
            DoubleStream.of(n).filter(any -> shape.isEmpty()))
        .flatMapToDouble(part -> part)
        .map(Math::log)
        .toArray();
  }

  LeastSquares.Solution fit(MethodReport report) {
    LeastSquares problem = problem();
    if (shape.isEmpty()) {
      return overShapes(report);
    }
    double most = history.catches()[Grids.highest(history.catches())];
    List<double[]> starts = new ArrayList<>();
    for (double share : initialShare.isEmpty() ? new double[] {0.3, 1} : new double[] {1}) {
      // Each rate has its own start, since the valley of good fits is narrow and can have two
      // hollows.
      for (double rate : Grids.geometric(0.02, 1.5, STARTS)) {
        report.proceed(0);
        starts.add(
            Arrays.stream(Grids.geometric(most, most * 3000, 60))
                .mapToObj(binf -> point(binf, rate, share, 1))
                .map(point -> Map.entry(problem.sum(point), point))
                .min(Map.Entry.comparingByKey())
                .orElseThrow()
                .getValue());
      }
    }
    return best(starts.stream());
  }

  /** The best fits at several shapes, the ends among them, are the starts for a free shape. */
  private LeastSquares.Solution overShapes(MethodReport report) {
    return best(
        DoubleStream.of(FLATTEST, 0.3, 1, 2, 4, 9, STEEPEST)
            .mapToObj(
                n ->
                    MathArrays.concatenate(
                        new ProductionFitter(history, initialShare, OptionalDouble.of(n))
                            .fit(report)
                            .point(),
                        new double[] {Math.log(n)})));
  }

  /**
   * Where the stock was fished hard the valley is very narrow, so the best search gets more time.
   */
  private LeastSquares.Solution best(Stream<double[]> starts) {
    LeastSquares problem = problem();
    LeastSquares.Solution best =
        starts
            .map(problem::solve)
            .min(Comparator.comparingDouble(LeastSquares.Solution::sum))
            .orElseThrow();
    for (int round = 0; round < MORE_ROUNDS && !best.converged(); round++) {
      best = problem.solve(best.point());
    }
    return best;
  }
}
