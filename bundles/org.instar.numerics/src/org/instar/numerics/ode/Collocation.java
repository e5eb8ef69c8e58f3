package org.instar.numerics.ode;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * The equations of a collocation step, Y(i) = y + h Σ a(i, j) f(Y(j)), whose tableau a holds the
 * integrals of a Lagrange basis. With n points, Gauss's basis gives order 2n, and Radau's gives the
 * L-stable method Radau IIA of order 2n − 1.
 *
 * <p>This is no {@link OdeStep}: callers solve these equations within iterations of their own, in
 * which f itself is still changing.
 */
public final class Collocation {
  private Collocation() {}

  /**
   * By how much one component's values at the points fall short of its equations. Adding that to
   * them is a fixed-point iteration, which converges if the step is not stiff.
   */
  public static double[] defect(
      LagrangeBasis basis, double start, double length, double[] values, double[] slopes) {
    double[] defect = new double[basis.size()];
    for (int i = 0; i < defect.length; i++) {
      defect[i] = start - values[i] + length * Vectors.dot(basis.integralTo(i), slopes);
    }
    return defect;
  }

  /**
   * Turns the defects of all components, one after another, into the corrections of a simplified
   * Newton's method, by solving with I − h J ⊗ a. They are not finite if that is singular.
   */
  public static UnaryOperator<double[]> newton(
      LagrangeBasis basis, double length, double[][] jacobian) {
    return solver(basis, length, jacobian.length, point -> jacobian);
  }

  /**
   * Solves linear equations y' = A(s) y from several starts. Components beyond the rows of A are
   * constant inputs.
   *
   * @param matrices A at each point
   * @param starts a column for each start
   * @return for each start, y at each point
   */
  public static double[][][] linear(
      LagrangeBasis basis, double length, double[][][] matrices, double[][] starts) {
    int n = basis.size();
    int rows = matrices[0].length;
    UnaryOperator<double[]> solver = solver(basis, length, rows, point -> matrices[point]);
    double[][][] values = new double[starts[0].length][n][];
    double[][] columns = Matrices.transposed(starts);
    for (int k = 0; k < values.length; k++) {
      double[] start = columns[k];
      double[][] slopes = Matrices.ofRows(n, point -> Matrices.times(matrices[point], start));
      double[][] rises =
          Matrices.ofRows(n, point -> Matrices.timesTransposed(slopes, basis.integralTo(point)));
      double[] defects = Vectors.of(rows * n, row -> length * rises[row % n][row / n]);
      double[] corrections = solver.apply(defects);
      Arrays.setAll(values[k], point -> start.clone());
      for (int row = 0; row < corrections.length; row++) {
        values[k][row % n][row / n] += corrections[row];
      }
    }
    return values;
  }

  private static UnaryOperator<double[]> solver(
      LagrangeBasis basis, double length, int components, IntFunction<double[][]> jacobianAt) {
    int n = basis.size();
    double[][] matrix = new double[components * n][components * n];
    for (int column = 0; column < matrix.length; column++) {
      double[][] jacobian = jacobianAt.apply(column % n);
      for (int row = 0; row < matrix.length; row++) {
        matrix[row][column] =
            -length * jacobian[row / n][column / n] * basis.integralTo(row % n)[column % n];
      }
      matrix[column][column] += 1;
    }
    return Matrices.solver(matrix);
  }
}
