package org.instar.numerics.optimize;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.differences.CentralDifferences;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/**
 * Minimises a sum of squares within a box, by the method of Levenberg and Marquardt with central
 * differences. The coordinates should be scaled so that a change of 1 is a large one.
 *
 * @param residuals a point at which one of them is not finite is avoided
 * @param step the step of the differences
 * @param tolerance the search ends when no coordinate moves by more than this
 */
public record LevenbergMarquardt(
    UnaryOperator<double[]> residuals, Box box, double step, double tolerance) {
  /** For exact residuals, this step balances rounding against the error of a central difference. */
  public static final double EXACT_STEP = 1e-6;

  /** The accuracy that such differences leave in a minimum. */
  public static final double EXACT_TOLERANCE = 1e-10;

  /** Only a very narrow, curved valley needs more. */
  private static final int MOST_ITERATIONS = 300;

  /** Dampings, as shares of the trace of J'J: the usual first one, and one next to Gauss-Newton. */
  private static final double FAR_DAMPING = 1e-3;

  private static final double NEAR_DAMPING = 1e-12;

  /** Less damping would be lost in rounding. */
  private static final double LEAST_DAMPING = 1e-14;

  /** If so short a step downhill gains nothing, the point is a minimum. */
  private static final double MOST_DAMPING = 1e12;

  /** The factors of the damping after a step that gains, and after one that does not. */
  private static final double EASING = 0.2;

  private static final double STIFFENING = 8;

  /** A singular value below this share of the largest may be an error of the differences. */
  private static final double SINGULAR = 1e-7;

  /**
   * Where a search ended.
   *
   * @param sum the sum of squares; infinite if the start was undefined
   * @param converged false if it was still moving after the last iteration
   */
  public record Minimum(double[] point, double sum, boolean converged) {}

  /** For residuals that are exact to rounding. */
  public LevenbergMarquardt(UnaryOperator<double[]> residuals, Box box) {
    this(residuals, box, EXACT_STEP, EXACT_TOLERANCE);
  }

  /** The sum of squares, which is infinite where it is undefined. */
  public double sum(double[] point) {
    return sumOfSquares(residuals.apply(point));
  }

  /** The lowest of the local minima that some starts lead to. */
  public Minimum solve(Stream<double[]> starts) {
    return starts.map(this::solve).min(Comparator.comparingDouble(Minimum::sum)).orElseThrow();
  }

  /** The local minimum that a start leads to. */
  public Minimum solve(double[] start) {
    return solve(start, FAR_DAMPING);
  }

  /** The same from a point near a minimum, where damping would only hide a narrow valley. */
  public Minimum refine(double[] start) {
    return solve(start, NEAR_DAMPING);
  }

  private Minimum solve(double[] start, double firstDamping) {
    double[] point = box.clamp(start);
    double[] errors = residuals.apply(point);
    double sum = sumOfSquares(errors);
    double damping = firstDamping;
    for (int iteration = 0; iteration < MOST_ITERATIONS && Double.isFinite(sum); iteration++) {
      double[][] jacobian = jacobian(point, errors);
      double[] descent = Vectors.scaled(-1, Matrices.timesTransposed(jacobian, errors));
      double[][] normal = Matrices.times(Matrices.transposed(jacobian), jacobian);
      holdAtBounds(point, normal, descent);
      for (boolean better = false; !better; damping *= better ? EASING : STIFFENING) {
        double[] trial = box.clamp(Vectors.plus(point, 1, dampedStep(normal, descent, damping)));
        if (damping > MOST_DAMPING || MathArrays.distanceInf(trial, point) <= tolerance) {
          return new Minimum(point, sum, true);
        }
        double[] trialErrors = residuals.apply(trial);
        better = sumOfSquares(trialErrors) < sum;
        if (better) {
          point = trial;
          errors = trialErrors;
          sum = sumOfSquares(errors);
        }
      }
      damping = Math.max(damping, LEAST_DAMPING);
    }
    return new Minimum(point, sum, false);
  }

  /**
   * The inverse of J'J, which times the variance of a residual is the covariance of the
   * coordinates. It is absent if the residuals cannot tell them apart.
   */
  public Optional<double[][]> covariance(double[] point) {
    double[][] jacobian = jacobian(point, residuals.apply(point));
    return Optional.of(jacobian)
        .filter(tall -> tall.length >= point.length)
        .flatMap(tall -> UndefinedException.attempt(() -> Matrices.svd(tall)))
        .filter(parts -> parts.values()[point.length - 1] > SINGULAR * parts.values()[0])
        .map(
            parts ->
                Stream.of(parts.v())
                    .map(row -> Vectors.quotient(row, parts.values()))
                    .toArray(double[][]::new))
        .map(root -> Matrices.times(root, Matrices.transposed(root)));
  }

  /**
   * The standard errors of some functions of the coordinates, by the delta method. They are absent
   * unless the search has converged inside the box, at a point that has a covariance.
   *
   * @param variance that of a residual
   */
  public Optional<double[]> standardErrors(
      Minimum minimum, double variance, UnaryOperator<double[]> functions) {
    double[] point = minimum.point;
    if (!minimum.converged || box.boundReached(point).isPresent()) {
      return Optional.empty();
    }
    double[][] gradients = differences(functions).jacobian(point, functions.apply(point));
    return covariance(point)
        .map(
            covariance ->
                Arrays.stream(gradients)
                    .mapToDouble(
                        row ->
                            Math.sqrt(variance * Vectors.dot(row, Matrices.times(covariance, row))))
                    .toArray());
  }

  private CentralDifferences differences(UnaryOperator<double[]> f) {
    return new CentralDifferences(f, box.low(), box.high(), step);
  }

  /** A coordinate that can move to neither side gets a column of 0, and so stays. */
  private double[][] jacobian(double[] point, double[] errors) {
    double[][] rows = differences(residuals).jacobian(point, errors);
    for (double[] row : rows) {
      Arrays.setAll(row, j -> Double.isNaN(row[j]) ? 0 : row[j]);
    }
    return rows;
  }

  /** Takes out of the equations each coordinate that presses against its bound. */
  private void holdAtBounds(double[] point, double[][] normal, double[] descent) {
    for (int j = 0; j < point.length; j++) {
      if (descent[j] < 0 ? point[j] <= box.low()[j] : point[j] >= box.high()[j]) {
        Arrays.fill(normal[j], 0);
        for (double[] row : normal) {
          row[j] = 0;
        }
        descent[j] = 0;
      }
    }
  }

  private static double[] dampedStep(double[][] normal, double[] descent, double damping) {
    double scale = IntStream.range(0, descent.length).mapToDouble(j -> normal[j][j]).sum();
    if (!(scale > 0 && Double.isFinite(scale))) {
      return new double[descent.length];
    }
    double[][] damped = new double[descent.length][];
    for (int j = 0; j < damped.length; j++) {
      damped[j] = Vectors.scaled(1 / scale, normal[j]);
      damped[j][j] += damping;
    }
    return Matrices.solver(damped).apply(Vectors.scaled(1 / scale, descent));
  }

  private static double sumOfSquares(double[] errors) {
    double sum = Vectors.dot(errors, errors);
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }
}
