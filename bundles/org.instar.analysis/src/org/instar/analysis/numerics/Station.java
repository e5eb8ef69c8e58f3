package org.instar.analysis.numerics;

import java.util.Arrays;
import java.util.Optional;

/**
 * A point on a curve of solutions, where there is one free coordinate more than equations.
 *
 * @param sizes the unit of each coordinate, in which lengths and angles are measured here
 * @param tangent of length 1 in those units
 * @param orientation the sign of the Jacobian's determinant with the tangent as its last row. It
 *     changes where another curve crosses this one
 */
public record Station(
    double[] point, double[] sizes, Jacobian jacobian, double[] tangent, double orientation) {
  private static final int MOST_CORRECTIONS = 14;

  /** The station whose tangent is at an acute angle to a heading. */
  public static Station of(double[] point, double[] sizes, Jacobian jacobian, double[] heading) {
    double[][] matrix = bordered(jacobian, sizes, jacobian.rowSizes(sizes), heading);
    double[] tangent = Linear.solver(matrix).apply(Linear.unit(matrix.length, matrix.length - 1));
    if (!Double.isFinite(Linear.norm(tangent))) {
      throw new Undefined("The equilibria are not isolated there.");
    }
    return new Station(
        point,
        sizes,
        jacobian,
        jacobian.whole(Linear.scaled(1 / Linear.norm(tangent), tangent), sizes),
        Math.signum(Linear.determinant(matrix)));
  }

  private static double[][] bordered(
      Jacobian jacobian, double[] sizes, double[] rows, double[] normal) {
    double[][] matrix = Arrays.copyOf(jacobian.scaled(sizes, rows), rows.length + 1);
    double[] last = jacobian.shares(normal, sizes);
    matrix[rows.length] = Linear.scaled(1 / Linear.norm(last), last);
    return matrix;
  }

  /**
   * The determinant of another point's Jacobian, in the units of this station and with its tangent.
   */
  public double determinant(Jacobian other) {
    return Linear.determinant(bordered(other, sizes, jacobian.rowSizes(sizes), tangent));
  }

  Station reversed() {
    return new Station(point, sizes, jacobian, Linear.scaled(-1, tangent), -orientation);
  }

  /** How fast a coordinate changes along the curve, from −1 to 1. */
  public double slope(int coordinate) {
    return tangent[coordinate] / sizes[coordinate];
  }

  public double distance(double[] from, double[] to) {
    return Linear.norm(jacobian.shares(Linear.plus(to, -1, from), sizes));
  }

  public double dot(double[] a, double[] b) {
    return Linear.dot(jacobian.shares(a, sizes), jacobian.shares(b, sizes));
  }

  /**
   * Moves a nearby point onto the curve, at right angles to a normal. This is Broyden's method,
   * starting from this station's Jacobian.
   */
  Optional<double[]> correct(
      Equations equations, double[] guess, double[] normal, double precision) {
    double[] rows = jacobian.rowSizes(sizes);
    double[][] matrix = bordered(jacobian, sizes, rows, normal);
    double[] fine = jacobian.shares(jacobian.sizes(point), sizes);
    Arrays.setAll(fine, k -> Math.clamp(fine[k], 1e-4, 1));
    double[] at = guess;
    double[] step = null;
    double before = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MOST_CORRECTIONS; count++) {
      Residual residual = equations.at(at);
      double[] defect = Linear.append(Linear.quotient(residual.values(), rows), 0);
      for (int row = 0; row < rows.length && step != null; row++) {
        matrix[row] = Linear.plus(matrix[row], defect[row] / Linear.dot(step, step), step);
      }
      step =
          residual.worst() == 0
              ? new double[defect.length]
              : Linear.scaled(-1, Linear.solver(matrix).apply(defect));
      double length = Linear.largest(Linear.quotient(step, fine));
      boolean rounding = length > before / 2 && length < 1e4 * equations.noise() + 1e-9;
      at = Linear.plus(at, 1, jacobian.whole(step, sizes));
      if (length <= precision || rounding) {
        return Optional.of(snapped(at)).filter(found -> Linear.largest(defect) < 1e-4);
      }
      if (!(length < (count < 3 ? 2 : 1) * before && Linear.largest(step) < 2)) {
        break;
      }
      before = length;
    }
    return Optional.empty();
  }

  private double[] snapped(double[] at) {
    for (int i : jacobian.free()) {
      at[i] = Math.abs(at[i]) < 1e-14 * sizes[i] ? 0 : at[i];
    }
    return at;
  }
}
