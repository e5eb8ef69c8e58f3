package org.instar.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.numerics.LeastSquares;

/**
 * The likelihood of all series, with each unknown standard deviation at its best value. It is
 * maximised by least squares, which are weighted anew until those values settle.
 */
final class Likelihood {
  private static final int MOST_WEIGHTINGS = 30;

  /**
   * A point with its predictions.
   *
   * @param cost the negative log-likelihood; infinite if there is a fault
   * @param expected by series and row
   * @param sds the standard deviation of each series' residuals; 1 where it is not estimated
   * @param converged false if the search that led here was still moving
   */
  record Point(
      double[] at,
      double cost,
      double[][] expected,
      double[] sds,
      Optional<Problem> fault,
      boolean converged) {}

  private final List<ObservedSeries> series;
  private final ParameterSpace space;
  private final Predictor predictor;
  private final double constant;
  private final int rows;
  private Point last;

  Likelihood(List<ObservedSeries> series, ParameterSpace space, Predictor predictor) {
    this.series = series;
    this.space = space;
    this.predictor = predictor;
    constant = series.stream().mapToDouble(ObservedSeries::constant).sum();
    rows = series.stream().mapToInt(ObservedSeries::size).sum();
  }

  /** The same in other coordinates. */
  Likelihood in(ParameterSpace other) {
    return new Likelihood(series, other, predictor);
  }

  /** Does tasks side by side, each with a copy of its own, and gives their outcomes in order. */
  <T> List<T> each(int count, BiFunction<Likelihood, Integer, T> task) {
    return predictor.each(
        count, (own, index) -> task.apply(new Likelihood(series, space, own), index));
  }

  List<ObservedSeries> series() {
    return series;
  }

  ParameterSpace space() {
    return space;
  }

  /** The step of differences, which balances their own error against the solver's. */
  double step() {
    return Math.cbrt(predictor.noise()) / 10;
  }

  Point at(double[] point) {
    if (last == null || !Arrays.equals(last.at, point)) {
      try {
        last = evaluate(point.clone());
      } catch (ModelException e) {
        last =
            new Point(
                point.clone(),
                Double.POSITIVE_INFINITY,
                new double[0][],
                new double[0],
                Optional.of(e.problems().getFirst()),
                false);
      }
    }
    return last;
  }

  private Point evaluate(double[] point) {
    double[][] expected = predictor.at(space.values(point));
    double[] sds = new double[series.size()];
    double cost = constant;
    for (int s = 0; s < sds.length; s++) {
      ObservedSeries one = series.get(s);
      double[] residuals = one.residuals(expected[s]);
      requirePossible(one, residuals, expected[s]);
      double squares = Arrays.stream(residuals).map(residual -> residual * residual).sum();
      sds[s] = one.hasFreeSd() ? Math.max(Math.sqrt(squares / one.size()), leastSd(one)) : 1;
      cost += one.size() * Math.log(sds[s]) + squares / sds[s] / sds[s] / 2;
    }
    return new Point(point, cost, expected, sds, Optional.empty(), true);
  }

  /** Residuals below the inner experiment's own error mean nothing, so no deviation is less. */
  double leastSd(ObservedSeries one) {
    double size =
        one.errors() == ErrorModel.LOGNORMAL
            ? 1
            : one.rows().stream()
                .mapToDouble(row -> Math.abs(row.observed()))
                .average()
                .orElseThrow();
    return predictor.noise() * (size > 0 ? size : 1);
  }

  private static void requirePossible(ObservedSeries one, double[] residuals, double[] expected) {
    for (int i = 0; i < residuals.length; i++) {
      if (!Double.isFinite(residuals[i] * residuals[i])) {
        ObservedSeries.Row row = one.rows().get(i);
        throw new ModelException(
            one.place(),
            one.errors() == ErrorModel.MULTINOMIAL
                ? "The model has nobody in the classes of the sample%s."
                    .formatted(one.describe(row))
                : "%s is %s%s, which makes the observation %s at %s impossible."
                    .formatted(
                        one.predicted(),
                        Numbers.brief(expected[i]),
                        one.describe(row),
                        Numbers.brief(row.observed()),
                        row.where()));
      }
    }
  }

  /** The local maximum that a start leads to, roughly. */
  Point climb(Point start) {
    return search(start, new double[space.size()], space.high(), 1e-4, LeastSquares::solve);
  }

  /** The maximum beside a point, as exactly as the predictions allow. */
  Point refine(Point near) {
    return search(
        near,
        new double[space.size()],
        space.high(),
        Math.max(1e-10, predictor.noise() / 100),
        LeastSquares::refine);
  }

  /** The maximum beside a point, with one of its coordinates held. */
  Point holding(int axis, double[] near) {
    double[] low = new double[space.size()];
    double[] high = space.high();
    low[axis] = near[axis];
    high[axis] = near[axis];
    return search(at(near), low, high, 1e-5, LeastSquares::refine);
  }

  private Point search(
      Point start,
      double[] low,
      double[] high,
      double tolerance,
      BiFunction<LeastSquares, double[], LeastSquares.Solution> method) {
    boolean weighted = series.size() > 1 && series.stream().anyMatch(ObservedSeries::hasFreeSd);
    Point best = start;
    boolean converged = start.fault.isPresent() || Arrays.equals(low, high);
    for (int round = 0; round < (weighted ? MOST_WEIGHTINGS : 1) && !converged; round++) {
      double[] sds =
          weighted ? best.sds : DoubleStream.generate(() -> 1).limit(series.size()).toArray();
      LeastSquares.Solution solution =
          method.apply(
              new LeastSquares(point -> residuals(at(point), sds), low, high, step(), tolerance),
              best.at);
      Point next = at(solution.point());
      converged = solution.converged() && (!weighted || best.cost - next.cost < tolerance);
      best = next;
    }
    return new Point(best.at, best.cost, best.expected, best.sds, best.fault, converged);
  }

  private double[] residuals(Point point, double[] sds) {
    if (point.fault.isPresent()) {
      return DoubleStream.generate(() -> Double.NaN).limit(rows).toArray();
    }
    return IntStream.range(0, series.size())
        .boxed()
        .flatMapToDouble(
            s ->
                Arrays.stream(series.get(s).residuals(point.expected[s]))
                    .map(residual -> residual / sds[s]))
        .toArray();
  }
}
