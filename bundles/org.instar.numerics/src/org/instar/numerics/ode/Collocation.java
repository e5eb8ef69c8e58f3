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
    return solver(basis, length, 0, jacobian.length, point -> jacobian);
  }

  /**
   * The same corrections for one component at Gauss's points, with z = h J. Integration is
   * tridiagonal in Legendre's coefficients, so this needs no factorisation.
   */
  public static double[] gaussNewton(LagrangeBasis gauss, double z, double[] defect) {
    double[] series = gauss.legendre(defect);
    double[] pivots = Vectors.filled(series.length, 1);
    pivots[0] -= z / 2;
    for (int k = series.length - 1; k > 0; k--) {
      double factor = z / ((4 * k + 2) * pivots[k]);
      pivots[k - 1] += factor * z / (4 * k - 2);
      series[k - 1] -= factor * series[k];
    }
    for (int k = 0; k < series.length; k++) {
      series[k] = (series[k] + (k == 0 ? 0 : z * series[k - 1] / (4 * k - 2))) / pivots[k];
    }
    return gauss.values(series);
  }

  /**
   * Solves linear equations y' = A(s) y from several starts. Components beyond the rows of A are
   * constant inputs. Where A is block triangular, its blocks are solved in turn, which is far
   * quicker.
   *
   * @param matrices A at each point
   * @param starts a column for each start
   * @return for each start, y at each point
   */
  public static double[][][] linear(
      LagrangeBasis basis, double length, double[][][] matrices, double[][] starts) {
    int n = basis.size();
    double[][][] values =
        Arrays.stream(Matrices.transposed(starts))
            .map(start -> Matrices.ofRows(n, point -> start.clone()))
            .toArray(double[][][]::new);
    double[] slopes = new double[n];
    for (int from = 0, to; from < matrices[0].length; from = to) {
      to = endOfBlock(matrices, from);
      UnaryOperator<double[]> solver = solver(basis, length, from, to, point -> matrices[point]);
      double[] defects = new double[(to - from) * n];
      for (double[][] y : values) {
        for (int c = from; c < to; c++) {
          for (int i = 0; i < n; i++) {
            slopes[i] = Vectors.dot(matrices[i][c], y[i]);
          }
          for (int i = 0; i < n; i++) {
            defects[(c - from) * n + i] = length * Vectors.dot(basis.integralTo(i), slopes);
          }
        }
        double[] corrections = Vectors.largest(defects) == 0 ? defects : solver.apply(defects);
        for (int c = from; c < to; c++) {
          for (int i = 0; i < n; i++) {
            y[i][c] += corrections[(c - from) * n + i];
          }
        }
      }
    }
    return values;
  }

  /** The end of the fewest components, from one on, whose rates read no later component. */
  private static int endOfBlock(double[][][] matrices, int from) {
    int to = from + 1;
    for (int row = from; row < to; row++) {
      for (double[][] matrix : matrices) {
        for (int column = to; column < matrix.length; column++) {
          to = matrix[row][column] == 0 ? to : column + 1;
        }
      }
    }
    return to;
  }

  /** Solves with I − h J ⊗ a, for the components from one up to another. */
  private static UnaryOperator<double[]> solver(
      LagrangeBasis basis, double length, int from, int to, IntFunction<double[][]> jacobianAt) {
    int n = basis.size();
    double[][] matrix = Matrices.ofRows((to - from) * n, row -> Vectors.unit((to - from) * n, row));
    boolean coupled = false;
    for (int j = 0; j < n; j++) {
      double[][] jacobian = jacobianAt.apply(j);
      for (int row = from; row < to; row++) {
        for (int column = from; column < to; column++) {
          double rate = length * jacobian[row][column];
          coupled |= rate != 0;
          for (int i = 0; i < n; i++) {
            matrix[(row - from) * n + i][(column - from) * n + j] -= rate * basis.integralTo(i)[j];
          }
        }
      }
    }
    return coupled ? Matrices.solver(matrix) : UnaryOperator.identity();
  }
}
