package org.instar.numerics.continuation;

import java.util.Arrays;
import java.util.Optional;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.nonlinear.EquationSystem;
import org.instar.numerics.nonlinear.Jacobian;
import org.instar.numerics.nonlinear.Residual;

/**
 * A point on a curve of solutions, where there is one free coordinate more than equations.
 *
 * @param sizes the unit of each coordinate, in which lengths and angles are measured here
 * @param tangent of length 1 in those units
 * @param orientation the sign of the Jacobian's determinant with the tangent as its last row. It
 *     changes where another curve crosses this one
 */
public record CurvePoint(
    double[] point, double[] sizes, Jacobian jacobian, double[] tangent, double orientation) {

  /** Broyden's method is superlinear, so a correction that needs more is better tried shorter. */
  private static final int MOST_CORRECTIONS = 14;

  /**
   * A coordinate far below its unit is resolved to its own size, down to this share of the unit.
   */
  private static final double FINEST = 1e-4;

  /** Corrections that stall below this, or below so many times the noise, are rounding. */
  private static final double STALL = 1e-9;

  private static final double STALL_NOISES = 1e4;

  /** Corrections also shrink at a jump of the equations, but leave a scaled residual above this. */
  private static final double JUMP = 1e-4;

  /** The point whose tangent is at an acute angle to a heading. */
  public static CurvePoint of(double[] point, double[] sizes, Jacobian jacobian, double[] heading) {
    double[][] matrix = bordered(jacobian, sizes, jacobian.rowSizes(sizes), heading);
    double[] tangent =
        Matrices.solver(matrix).apply(Vectors.unit(matrix.length, matrix.length - 1));
    if (!Double.isFinite(Vectors.norm(tangent))) {
      throw new UndefinedException("The solutions are not isolated there.");
    }
    return new CurvePoint(
        point,
        sizes,
        jacobian,
        jacobian.whole(Vectors.scaled(1 / Vectors.norm(tangent), tangent), sizes),
        Math.signum(Matrices.determinant(matrix)));
  }

  private static double[][] bordered(
      Jacobian jacobian, double[] sizes, double[] rows, double[] normal) {
    double[][] matrix = Arrays.copyOf(jacobian.scaled(sizes, rows), rows.length + 1);
    double[] last = jacobian.shares(normal, sizes);
    matrix[rows.length] = Vectors.scaled(1 / Vectors.norm(last), last);
    return matrix;
  }

  /**
   * The determinant of another point's Jacobian, in the units of this point and with its tangent.
   */
  public double determinant(Jacobian other) {
    return Matrices.determinant(bordered(other, sizes, jacobian.rowSizes(sizes), tangent));
  }

  CurvePoint reversed() {
    return new CurvePoint(point, sizes, jacobian, Vectors.scaled(-1, tangent), -orientation);
  }

  /** How fast a coordinate changes along the curve, from −1 to 1. */
  public double slope(int coordinate) {
    return tangent[coordinate] / sizes[coordinate];
  }

  public double distance(double[] from, double[] to) {
    return Vectors.norm(jacobian.shares(Vectors.plus(to, -1, from), sizes));
  }

  public double dot(double[] a, double[] b) {
    return Vectors.dot(jacobian.shares(a, sizes), jacobian.shares(b, sizes));
  }

  /**
   * Moves a nearby point onto the curve, at right angles to a normal. This is Broyden's method,
   * starting from this point's Jacobian.
   */
  Optional<double[]> correct(
      EquationSystem equations, double[] guess, double[] normal, double precision) {
    double[] rows = jacobian.rowSizes(sizes);
    double[][] matrix = bordered(jacobian, sizes, rows, normal);
    double[] fine = jacobian.shares(jacobian.sizes(point), sizes);
    Arrays.setAll(fine, k -> Math.clamp(fine[k], FINEST, 1));
    double[] at = guess;
    double[] step = null;
    double before = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MOST_CORRECTIONS; count++) {
      Residual residual = equations.at(at);
      double[] defect = Vectors.append(Vectors.quotient(residual.values(), rows), 0);
      for (int row = 0; row < rows.length && step != null; row++) {
        matrix[row] = Vectors.plus(matrix[row], defect[row] / Vectors.dot(step, step), step);
      }
      step =
          residual.worst() == 0
              ? new double[defect.length]
              : Vectors.scaled(-1, Matrices.solver(matrix).apply(defect));
      double length = Vectors.largest(Vectors.quotient(step, fine));
      boolean rounding = length > before / 2 && length < STALL_NOISES * equations.noise() + STALL;
      at = Vectors.plus(at, 1, jacobian.whole(step, sizes));
      if (length <= precision || rounding) {
        return Optional.of(snapped(at)).filter(found -> Vectors.largest(defect) < JUMP);
      }
      if (!(length < (count < 3 ? 2 : 1) * before && Vectors.largest(step) < 2)) {
        break;
      }
      before = length;
    }
    return Optional.empty();
  }

  private double[] snapped(double[] at) {
    for (int i : jacobian.free()) {
      at[i] = Math.abs(at[i]) < EquationSystem.ROUNDING * sizes[i] ? 0 : at[i];
    }
    return at;
  }
}
