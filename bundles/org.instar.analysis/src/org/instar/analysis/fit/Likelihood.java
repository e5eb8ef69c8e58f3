package org.instar.analysis.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.hipparchus.util.MathArrays;
import org.instar.analysis.fit.ObservedSeries.Row;
import org.instar.analysis.nested.InnerExperiments;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.experiment.Messages;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.optimize.Box;
import org.instar.numerics.optimize.LevenbergMarquardt;

/**
 * The likelihood of all series, with each unknown standard deviation at its best value. It is
 * maximised by iteratively reweighted least squares. An instance serves one thread.
 */
final class Likelihood {
  /**
   * A difference of log-likelihoods that matters to no inference, and may be the solver's error.
   */
  static final double NEGLIGIBLE = 0.01;

  /** The weights of several series settle in a few rounds, if they do at all. */
  private static final int MOST_WEIGHTINGS = 30;

  /** Tolerances of the coordinates: enough to rank the starts, and for a point of a profile. */
  private static final double START_TOLERANCE = 1e-4;

  private static final double PROFILE_TOLERANCE = 1e-5;

  /**
   * A solver's error is mostly smooth in a parameter, which allows a shorter step of differences.
   */
  private static final double STEP_SHARE = 0.1;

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
      boolean converged) {
    static final Comparator<Point> BY_COST = Comparator.comparingDouble(Point::cost);
  }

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

  /** Differences balance their own error against the solver's at the cube root of that. */
  double step() {
    return STEP_SHARE * Math.cbrt(predictor.noise());
  }

  Point at(double[] point) {
    if (last == null || !Arrays.equals(last.at, point)) {
      try {
        last = evaluate(point.clone());
      } catch (ModelException e) {
        Optional<Problem> fault = Optional.of(e.problems().getFirst());
        double cost = Double.POSITIVE_INFINITY;
        last = new Point(point.clone(), cost, new double[0][], new double[0], fault, false);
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
      double squares = Vectors.dot(residuals, residuals);
      sds[s] = one.hasFreeSd() ? Math.max(Math.sqrt(squares / one.size()), leastSd(one)) : 1;
      cost += one.size() * Math.log(sds[s]) + squares / sds[s] / sds[s] / 2;
    }
    return new Point(point, cost, expected, sds, Optional.empty(), true);
  }

  /** Residuals below the inner experiment's own error mean nothing, so no deviation is less. */
  double leastSd(ObservedSeries one) {
    double size =
        one.rows().stream().mapToDouble(row -> Math.abs(row.observed())).average().orElseThrow();
    return predictor.noise() * (size > 0 && one.errors() != ErrorModel.LOGNORMAL ? size : 1);
  }

  private static void requirePossible(ObservedSeries one, double[] residuals, double[] expected) {
    for (int i = 0; i < residuals.length; i++) {
      if (!Double.isFinite(residuals[i] * residuals[i])) {
        Row row = one.rows().get(i);
        if (one.errors() == ErrorModel.MULTINOMIAL) {
          throw Messages.error(
              one.place(),
              "The model has nobody in the classes of the sample%s.",
              row.describe(one.job()));
        }
        throw Messages.error(
            one.place(),
            "%s is %s%s, which makes the observation %s at %s impossible.",
            one.predicted(),
            expected[i],
            row.describe(one.job()),
            row.observed(),
            row.where());
      }
    }
  }

  /** The local maximum that a start leads to, roughly. */
  Point maximise(Point start) {
    return search(start, space.box(), START_TOLERANCE, false);
  }

  /** The maximum beside a point, as exactly as the predictions allow. */
  Point refine(Point near) {
    double tolerance = predictor.noise() / InnerExperiments.SMOOTHNESS;
    return search(near, space.box(), Math.max(LevenbergMarquardt.EXACT_TOLERANCE, tolerance), true);
  }

  /** The maximum beside a point, with one of its coordinates held. */
  Point holding(int axis, double[] near) {
    return search(
        at(near), space.box().with(axis, near[axis], near[axis]), PROFILE_TOLERANCE, true);
  }

  private Point search(Point start, Box box, double tolerance, boolean near) {
    boolean weighted = series.size() > 1 && series.stream().anyMatch(ObservedSeries::hasFreeSd);
    Point best = start;
    boolean converged = start.fault.isPresent() || Arrays.equals(box.low(), box.high());
    for (int round = 0; round < (weighted ? MOST_WEIGHTINGS : 1) && !converged; round++) {
      double[] sds = weighted ? best.sds : Vectors.filled(series.size(), 1);
      LevenbergMarquardt method =
          new LevenbergMarquardt(
              point -> joined(at(point), ObservedSeries::residuals, sds), box, step(), tolerance);
      LevenbergMarquardt.Minimum minimum = near ? method.refine(best.at) : method.solve(best.at);
      Point next = at(minimum.point());
      converged = minimum.converged() && (!weighted || best.cost - next.cost < tolerance);
      best = next;
    }
    return new Point(best.at, best.cost, best.expected, best.sds, best.fault, converged);
  }

  /** A measure of each prediction, over its series' deviation, in one array; NaN at a fault. */
  double[] joined(
      Point point, BiFunction<ObservedSeries, double[], double[]> measure, double[] sds) {
    if (point.fault.isPresent()) {
      return Vectors.filled(rows, Double.NaN);
    }
    double[][] parts =
        Matrices.ofRows(
            series.size(),
            s -> Vectors.scaled(1 / sds[s], measure.apply(series.get(s), point.expected[s])));
    return MathArrays.concatenate(parts);
  }
}
