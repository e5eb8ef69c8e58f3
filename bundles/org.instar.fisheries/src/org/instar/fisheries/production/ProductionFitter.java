package org.instar.fisheries.production;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.instar.core.experiment.Interval;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodReport;
import org.instar.fisheries.PellaTomlinson;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.optimize.Box;
import org.instar.numerics.optimize.LevenbergMarquardt;

/**
 * Fits a surplus production model to a history by Levenberg-Marquardt, from a grid of starts. A
 * point holds the logarithms of Binf, of the rate r, of the initial share of Binf if that is
 * fitted, and last of the shape if that is.
 *
 * @param initialShare absent if it is fitted
 * @param shape absent if it is fitted
 */
record ProductionFitter(CatchHistory history, OptionalDouble initialShare, OptionalDouble shape) {
  /** The limits of the search are beyond any real stock. Binf's are multiples of the top catch. */
  private static final Interval BINFS = new Interval(0.5, 1e4);

  private static final Interval SHARES = new Interval(0.01, 5);
  private static final Interval SHAPES = new Interval(1e-8, 20);

  /** Beyond r = 2, a model in yearly steps oscillates by itself, and can follow any noise. */
  private static final Interval RATES = new Interval(1e-4, 2);

  /**
   * Each rate has its own start, since the valley of good fits is narrow and can have two hollows.
   */
  private static final double[] START_RATES = Grids.geometric(0.02, 1.5, 6);

  private static final double[] START_BINFS = Grids.geometric(1, 3000, 60);
  private static final double[] START_SHARES = {0.3, 1};
  private static final double[] START_SHAPES = {SHAPES.low(), 0.3, 1, 2, 4, 9, SHAPES.high()};

  /** Where the stock was fished hard the valley is very narrow, so the best search may go on. */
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

  private double share(double[] point) {
    return initialShare.orElseGet(() -> Math.exp(point[2]));
  }

  double[] biomass(double[] point) {
    return history.biomass(stock(point), share(point));
  }

  /** Something that follows from a point. */
  record Derived(String name, String meaning, double value) {}

  List<Derived> derived(double[] point) {
    PellaTomlinson stock = stock(point);
    double[] biomass = biomass(point);
    int end = history.catches().length;
    double lastF = history.catches()[end - 1] / biomass[end - 1];
    return List.of(
        new Derived("MSY", "maximum sustainable yield", stock.msy()),
        new Derived("B_MSY", "biomass that gives it", stock.bestBiomass()),
        new Derived("F_MSY", "MSY / B_MSY", stock.bestMortality()),
        new Derived("Binf", "unfished biomass", stock.binf()),
        new Derived("r", "rate of increase, shape times F_MSY", stock.rate()),
        new Derived("q", "catchability", history.catchability(biomass)),
        new Derived("B_end", "biomass after the last catch", biomass[end]),
        new Derived("B_ratio", "B_end / B_MSY", biomass[end] / stock.bestBiomass()),
        new Derived("F_ratio", "last year's F / F_MSY", lastF / stock.bestMortality()),
        new Derived("shape", "Pella and Tomlinson's n", stock.n()),
        new Derived("initial_share", "of Binf in the first year", share(point)));
  }

  /** A fit that ends on one of its bounds has no optimum. */
  LevenbergMarquardt problem() {
    double most = Grids.max(history.catches());
    return new LevenbergMarquardt(
        point -> history.residuals(biomass(point)),
        new Box(
            point(most * BINFS.low(), RATES.low(), SHARES.low(), SHAPES.low()),
            point(most * BINFS.high(), RATES.high(), SHARES.high(), SHAPES.high())));
  }

  private double[] point(double binf, double rate, double share, double n) {
    double[] point = {binf, rate};
    point = initialShare.isEmpty() ? Vectors.append(point, share) : point;
    return Grids.map(shape.isEmpty() ? Vectors.append(point, n) : point, Math::log);
  }

  LevenbergMarquardt.Minimum fit(MethodReport report) {
    LevenbergMarquardt problem = problem();
    List<double[]> starts = shape.isEmpty() ? startsOverShapes(report) : starts(problem, report);
    LevenbergMarquardt.Minimum best = problem.solve(starts.stream());
    for (int round = 0; round < MORE_ROUNDS && !best.converged(); round++) {
      best = problem.solve(best.point());
    }
    return best;
  }

  /** For each rate and initial share, the best Binf of the grid. */
  private List<double[]> starts(LevenbergMarquardt problem, MethodReport report) {
    double most = Grids.max(history.catches());
    List<double[]> starts = new ArrayList<>();
    for (double share : initialShare.isEmpty() ? START_SHARES : new double[] {1}) {
      for (double rate : START_RATES) {
        report.proceed(0);
        double[] fits =
            Grids.map(START_BINFS, binf -> -problem.sum(point(most * binf, rate, share, 1)));
        starts.add(point(most * START_BINFS[Grids.highest(fits)], rate, share, 1));
      }
    }
    return starts;
  }

  /** The best fits at several shapes, the ends among them, are the starts for a free shape. */
  private List<double[]> startsOverShapes(MethodReport report) {
    List<double[]> starts = new ArrayList<>();
    for (double n : START_SHAPES) {
      ProductionFitter fixed = new ProductionFitter(history, initialShare, OptionalDouble.of(n));
      starts.add(Vectors.append(fixed.fit(report).point(), Math.log(n)));
    }
    return starts;
  }
}
