package org.instar.numerics.nonlinear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/**
 * The derivatives of equations by their free coordinates. They are exact where the equations give
 * them, and otherwise come from differences.
 *
 * @param matrix a row for each equation, and a column for each free coordinate
 * @param naturalScale for each coordinate, the change that alters some residual by its whole
 *     magnitude; infinite if it has no effect
 */
public record Jacobian(int[] free, Residual residual, double[][] matrix, double[] naturalScale) {

  /**
   * A coordinate whose whole value has less effect than this is next to 0, or on a plateau. Its
   * slope there says nothing of its scale, which only a difference of growing length can find.
   */
  private static final double LEAST_EFFECT = 1e-6;

  /**
   * A smaller singular value, as a share of the largest, can be the error of a central difference.
   */
  private static final double SINGULAR = 3e-9;

  /** The share of a parameter's unit whose effect counts as a magnitude. */
  private static final double PARAMETER_SHARE = 0.1;

  /**
   * With forward differences where need be. A hint is a typical size of a coordinate, or 0 if none
   * is known.
   */
  public static Jacobian at(EquationSystem equations, double[] point, double[] hints) {
    return at(equations, point, hints, false);
  }

  /** With central differences, which are good to two more digits. */
  public static Jacobian precise(EquationSystem equations, double[] point, double[] hints) {
    return at(equations, point, hints, true);
  }

  private static Jacobian at(
      EquationSystem equations, double[] point, double[] hints, boolean central) {
    int[] free = equations.free();
    Residual residual = equations.at(point);
    double[][] matrix = new double[residual.values().length][free.length];
    double[] naturalScale = new double[point.length];
    double[][] exact = equations.derivatives().columns(point, free);
    for (int k = 0; k < free.length; k++) {
      double[] slopes = exact[k];
      double value = Math.abs(point[free[k]]);
      double effect = Double.isFinite(Vectors.largest(slopes)) ? residual.effect(slopes) : 0;
      if (value * effect >= LEAST_EFFECT) {
        naturalScale[free[k]] =
            residual.movesAnEmptyEquation(slopes)
                ? Math.min(1 / effect, Math.max(value, hints[free[k]]))
                : 1 / effect;
      } else {
        DifferenceColumn column =
            DifferenceColumn.of(equations, point, residual, free[k], hints[free[k]], central);
        slopes = column.slopes();
        naturalScale[free[k]] = column.naturalScale();
      }
      for (int row = 0; row < matrix.length; row++) {
        matrix[row][k] = slopes[row];
      }
    }
    return new Jacobian(free, residual, matrix, naturalScale);
  }

  /**
   * The same with natural scales that allow for a parameter's effect over some unit. Where
   * parameters cancel, as births and deaths do at an invasion, a magnitude alone is next to
   * nothing.
   */
  public Jacobian allowingFor(int parameter, double unit) {
    int column =
        IntStream.range(0, free.length).filter(k -> free[k] == parameter).findFirst().orElseThrow();
    double[] wider = naturalScale.clone();
    for (int k = 0; k < free.length; k++) {
      double least = Double.POSITIVE_INFINITY;
      for (int row = 0; row < matrix.length; row++) {
        double magnitude =
            Math.max(
                residual.magnitudes()[row], PARAMETER_SHARE * unit * Math.abs(matrix[row][column]));
        least = magnitude > 0 ? Math.min(least, magnitude / Math.abs(matrix[row][k])) : least;
      }
      wider[free[k]] =
          k == column || Double.isInfinite(least)
              ? naturalScale[free[k]]
              : Math.max(least, naturalScale[free[k]]);
    }
    return new Jacobian(free, residual, matrix, wider);
  }

  /** For each coordinate, the larger of its value and its natural scale. None is 0. */
  public double[] sizes(double[] point) {
    double[] sizes = new double[point.length];
    for (int i = 0; i < sizes.length; i++) {
      double size =
          Math.max(Math.abs(point[i]), Double.isFinite(naturalScale[i]) ? naturalScale[i] : 0);
      sizes[i] = size > 0 ? size : 1;
    }
    return sizes;
  }

  /** For each row, its largest entry for coordinates that are measured in some sizes. */
  public double[] rowSizes(double[] sizes) {
    double[] own = Vectors.select(sizes, free);
    return Arrays.stream(matrix)
        .mapToDouble(row -> Vectors.largest(Vectors.product(row, own)))
        .map(largest -> largest > 0 ? largest : 1)
        .toArray();
  }

  /** The matrix for coordinates and residuals that are measured in these sizes. */
  public double[][] scaled(double[] sizes, double[] rowSizes) {
    double[] own = Vectors.select(sizes, free);
    return Matrices.ofRows(
        matrix.length, row -> Vectors.scaled(1 / rowSizes[row], Vectors.product(matrix[row], own)));
  }

  /** A whole vector, from its free coordinates as shares of their sizes. */
  public double[] whole(double[] shares, double[] sizes) {
    double[] vector = new double[sizes.length];
    for (int k = 0; k < free.length; k++) {
      vector[free[k]] = shares[k] * sizes[free[k]];
    }
    return vector;
  }

  /** The free coordinates of a vector, as shares of their sizes. */
  public double[] shares(double[] vector, double[] sizes) {
    return Vectors.quotient(Vectors.select(vector, free), Vectors.select(sizes, free));
  }

  /** Whether the square matrix is singular, as far as a precise Jacobian can tell. */
  public boolean isSingular(double[] point) {
    double[] sizes = sizes(point);
    return free.length > 0
        && !Matrices.nullVectors(scaled(sizes, rowSizes(sizes)), share -> share < SINGULAR)
            .isEmpty();
  }
}
