package org.instar.core.numerics;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.instar.numerics.optimize.Box;
import org.instar.numerics.optimize.LevenbergMarquardt;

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

  /**
   * Where a search ended.
   *
   * @param sum the sum of squares; infinite if the start was undefined
   * @param converged false if it was still moving after the last iteration
   */
  public record Solution(double[] point, double sum, boolean converged) {}

  /** For residuals that are exact to rounding. */
  public LeastSquares(UnaryOperator<double[]> residuals, double[] low, double[] high) {
    this(residuals, low, high, LevenbergMarquardt.EXACT_STEP, LevenbergMarquardt.EXACT_TOLERANCE);
  }

  /** The sum of squares, which is infinite where it is undefined. */
  public double sum(double[] point) {
    return method().sum(point);
  }

  /** The local minimum that a start leads to. */
  public Solution solve(double[] start) {
    return solution(method().solve(start));
  }

  /** The same from a point near a minimum, where damping would only hide a narrow valley. */
  public Solution refine(double[] start) {
    return solution(method().refine(start));
  }

  /**
   * The inverse of J'J, which times the variance of a residual is the covariance of the parameters.
   * It is absent if the residuals cannot tell the parameters apart.
   */
  public Optional<RealMatrix> covariance(double[] point) {
    return method().covariance(point).map(MatrixUtils::createRealMatrix);
  }

  private LevenbergMarquardt method() {
    return new LevenbergMarquardt(residuals, new Box(low, high), step, tolerance);
  }

  private static Solution solution(LevenbergMarquardt.Minimum minimum) {
    return new Solution(minimum.point(), minimum.sum(), minimum.converged());
  }
}
