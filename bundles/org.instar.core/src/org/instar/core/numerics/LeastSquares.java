package org.instar.core.numerics;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;

/**
 * Minimises a sum of squares within a box, by the method of Levenberg and Marquardt with central
 * differences. The parameters should be scaled so that a change of 1 is a large one.
 *
 * @param residuals its values where they are defined; a point with one that is not finite is
 *     avoided
 * @param low the lower bounds, which may be infinite
 * @param step the step of the differences
 * @param tolerance the search ends when no parameter moves by more than this
 */
public record LeastSquares(
    UnaryOperator<double[]> residuals, double[] low, double[] high, double step, double tolerance) {
  private static final int MOST_ITERATIONS = 300;
  private static final double MOST_DAMPING = 1e12;
  private static final double SINGULAR = 1e-7;

  /**
   * Where a search ended.
   *
   * @param sum the sum of squares; infinite if the start was undefined
   * @param converged false if it was still moving after the last iteration
   */
  public record Solution(double[] point, double sum, boolean converged) {}

  /** For residuals that are exact to rounding. */
  public LeastSquares(UnaryOperator<double[]> residuals, double[] low, double[] high) {
    this(residuals, low, high, 1e-6, 1e-10);
  }

  /** The sum of squares, which is infinite where it is undefined. */
  public double sum(double[] point) {
    return sumOfSquares(residuals.apply(point));
  }

  /** The local minimum that a start leads to. */
  public Solution solve(double[] start) {
    double[] point = clamped(start);
    double[] errors = residuals.apply(point);
    double sum = sumOfSquares(errors);
    double damping = 1e-3;
    for (int iteration = 0; iteration < MOST_ITERATIONS && Double.isFinite(sum); iteration++) {
      RealMatrix jacobian = jacobian(point, errors);
      RealVector descent =
          jacobian.preMultiply(MatrixUtils.createRealVector(errors)).mapMultiply(-1);
      RealMatrix normal = jacobian.transposeMultiply(jacobian);
      holdAtBounds(point, normal, descent);
      for (boolean better = false; !better; damping *= better ? 0.2 : 8) {
        double[] trial =
            clamped(
                damped(normal, descent, damping)
                    .add(MatrixUtils.createRealVector(point))
                    .toArray());
        if (damping > MOST_DAMPING || MathArrays.distanceInf(trial, point) <= tolerance) {
          return new Solution(point, sum, true);
        }
        double[] trialErrors = residuals.apply(trial);
        better = sumOfSquares(trialErrors) < sum;
        if (better) {
          point = trial;
          errors = trialErrors;
          sum = sumOfSquares(errors);
        }
      }
      damping = Math.max(damping, 1e-14);
    }
    return new Solution(point, sum, false);
  }

  /**
   * The inverse of J'J, which times the variance of a residual is the covariance of the parameters.
   * It is absent if the residuals cannot tell the parameters apart.
   */
  public Optional<RealMatrix> covariance(double[] point) {
    RealMatrix jacobian = jacobian(point, residuals.apply(point));
    if (jacobian.getRowDimension() < point.length) {
      return Optional.empty();
    }
    SingularValueDecomposition parts = new SingularValueDecomposition(jacobian);
    return parts.getInverseConditionNumber() > SINGULAR
        ? Optional.of(parts.getCovariance(0))
        : Optional.empty();
  }

  /** The differences are one-sided at a bound, and beside a point that is undefined. */
  private RealMatrix jacobian(double[] point, double[] errors) {
    double[][] slopes = new double[errors.length][point.length];
    for (int j = 0; j < point.length; j++) {
      Sample above = beside(point, errors, j, Math.min(point[j] + step, high[j]));
      Sample below = beside(point, errors, j, Math.max(point[j] - step, low[j]));
      for (int i = 0; i < errors.length && above.at() > below.at(); i++) {
        slopes[i][j] = (above.errors()[i] - below.errors()[i]) / (above.at() - below.at());
      }
    }
    return new Array2DRowRealMatrix(slopes, false);
  }

  private record Sample(double at, double[] errors) {}

  private Sample beside(double[] point, double[] errors, int axis, double at) {
    double[] moved = point.clone();
    moved[axis] = at;
    double[] there = at == point[axis] ? errors : residuals.apply(moved);
    return Double.isFinite(sumOfSquares(there))
        ? new Sample(at, there)
        : new Sample(point[axis], errors);
  }

  /** Takes out of the equations each parameter that presses against its bound. */
  private void holdAtBounds(double[] point, RealMatrix normal, RealVector descent) {
    for (int j = 0; j < point.length; j++) {
      if (descent.getEntry(j) < 0 ? point[j] <= low[j] : point[j] >= high[j]) {
        normal.setRow(j, new double[point.length]);
        normal.setColumn(j, new double[point.length]);
        descent.setEntry(j, 0);
      }
    }
  }

  private static RealVector damped(RealMatrix normal, RealVector descent, double damping) {
    double scale = normal.getTrace();
    if (!(scale > 0 && Double.isFinite(scale))) {
      return descent.map(any -> 0);
    }
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(descent.getDimension());
    return new QRDecomposition(
            normal.scalarMultiply(1 / scale).add(identity.scalarMultiply(damping)))
        .getSolver()
        .solve(descent.mapDivide(scale));
  }

  private double[] clamped(double[] point) {
    double[] inside = new double[point.length];
    Arrays.setAll(inside, j -> Math.clamp(point[j], low[j], high[j]));
    return inside;
  }

  private static double sumOfSquares(double[] errors) {
    double sum = 0;
    for (double error : errors) {
      sum += error * error;
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }
}
