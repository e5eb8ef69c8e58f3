package org.instar.numerics.nonlinear;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/**
 * The derivatives of equations by their free coordinates, from differences. Coordinates span many
 * decades and may be 0, so each step is chosen by its effect on the residuals.
 *
 * @param matrix a row for each equation, and a column for each free coordinate
 * @param reach for each coordinate, the change that alters some residual by its whole magnitude;
 *     infinite if it has no effect
 */
public record Jacobian(int[] free, Residual residual, double[][] matrix, double[] reach) {
  private static final int MOST_TRIES = 9;

  /** An effect within this factor of the best one will do. */
  private static final double LEEWAY = 100;

  private record Column(double[] slopes, double reach) {}

  /** By forward differences. A hint is a typical size of a coordinate, or 0 if none is known. */
  public static Jacobian at(EquationSystem equations, double[] point, double[] hints) {
    return at(equations, point, hints, false);
  }

  /** By central differences, which are good to two more digits. */
  public static Jacobian precise(EquationSystem equations, double[] point, double[] hints) {
    return at(equations, point, hints, true);
  }

  private static Jacobian at(
      EquationSystem equations, double[] point, double[] hints, boolean central) {
    int[] free = equations.free();
    Residual residual = equations.at(point);
    double[][] matrix = new double[residual.values().length][free.length];
    double[] reach = new double[point.length];
    for (int k = 0; k < free.length; k++) {
      Column column = column(equations, point, residual, free[k], hints[free[k]], central);
      reach[free[k]] = column.reach();
      for (int row = 0; row < matrix.length; row++) {
        matrix[row][k] = column.slopes()[row];
      }
    }
    return new Jacobian(free, residual, matrix, reach);
  }

  private static Column column(
      EquationSystem equations,
      double[] point,
      Residual here,
      int at,
      double hint,
      boolean central) {
    double best = central ? Math.cbrt(equations.noise()) / 4 : Math.sqrt(equations.noise());
    double size = Math.max(Math.abs(point[at]), hint);
    // A derivative vanishes at a fold, and a longer step would only spoil it.
    double longest = hint == 0 ? Double.POSITIVE_INFINITY : best * size;
    double shortest = 1e-12 * Math.abs(point[at]);
    double step = best * (size == 0 ? 1 : size);
    for (int tries = 1; ; tries++) {
      Optional<double[]> found = slopes(equations, point, here, at, step, central);
      double effect = found.map(slopes -> effect(slopes, here)).orElse(Double.NaN) * step;
      boolean unscaled = found.isPresent() && movesAnEmptyEquation(found.get(), here);
      double next = step;
      if (found.isEmpty() || effect > LEEWAY * best) {
        next = Math.max(shortest, step * (found.isEmpty() ? 1e-3 : best / effect));
      } else if (effect < best / LEEWAY && !unscaled) {
        next = Math.min(longest, step * Math.min(1e5, best / effect));
      }
      if (next == step || tries == MOST_TRIES) {
        return new Column(
            found.orElseThrow(
                () -> new UndefinedException("The equations have no derivative there.")),
            Math.min(
                effect > 100 * equations.noise() ? step / effect : Double.POSITIVE_INFINITY,
                unscaled ? step / best : Double.POSITIVE_INFINITY));
      }
      step = next;
    }
  }

  /** A difference quotient, which is one-sided where the other side has no value. */
  private static Optional<double[]> slopes(
      EquationSystem equations,
      double[] point,
      Residual here,
      int at,
      double step,
      boolean central) {
    double[] ends = {point[at], point[at]};
    double[][] values = {here.values(), here.values()};
    for (int side = 0; side < 2 && (central || ends[0] == ends[1]); side++) {
      double[] moved = point.clone();
      moved[at] += side == 0 ? step : -step;
      Optional<Residual> there = UndefinedException.attempt(() -> equations.at(moved));
      if (there.isPresent()) {
        ends[side] = moved[at];
        values[side] = there.get().values();
      }
    }
    return ends[0] == ends[1]
        ? Optional.empty()
        : Optional.of(
            Vectors.scaled(1 / (ends[0] - ends[1]), Vectors.plus(values[0], -1, values[1])));
  }

  private static double effect(double[] slopes, Residual here) {
    double effect = 0;
    for (int row = 0; row < slopes.length; row++) {
      double magnitude = here.magnitudes()[row];
      effect = magnitude > 0 ? Math.max(effect, Math.abs(slopes[row]) / magnitude) : effect;
    }
    return effect;
  }

  private static boolean movesAnEmptyEquation(double[] slopes, Residual here) {
    return IntStream.range(0, slopes.length)
        .anyMatch(row -> slopes[row] != 0 && here.magnitudes()[row] == 0);
  }

  /**
   * The same with reaches that allow for a parameter's effect over some unit. Where parameters
   * cancel, as births and deaths do at an invasion, a magnitude alone is next to nothing.
   */
  public Jacobian beside(int parameter, double unit) {
    int column =
        IntStream.range(0, free.length).filter(k -> free[k] == parameter).findFirst().orElseThrow();
    double[] wider = reach.clone();
    for (int k = 0; k < free.length; k++) {
      double least = Double.POSITIVE_INFINITY;
      for (int row = 0; row < matrix.length; row++) {
        double magnitude =
            Math.max(residual.magnitudes()[row], 0.1 * unit * Math.abs(matrix[row][column]));
        least = magnitude > 0 ? Math.min(least, magnitude / Math.abs(matrix[row][k])) : least;
      }
      wider[free[k]] =
          k == column || Double.isInfinite(least)
              ? reach[free[k]]
              : Math.max(least, reach[free[k]]);
    }
    return new Jacobian(free, residual, matrix, wider);
  }

  /** For each coordinate, the larger of its value and its reach. None is 0. */
  public double[] sizes(double[] point) {
    double[] sizes = new double[point.length];
    for (int i = 0; i < sizes.length; i++) {
      double size = Math.max(Math.abs(point[i]), Double.isFinite(reach[i]) ? reach[i] : 0);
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
    double[][] scaled = new double[matrix.length][];
    Arrays.setAll(
        scaled, row -> Vectors.scaled(1 / rowSizes[row], Vectors.product(matrix[row], own)));
    return scaled;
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

  /** Whether the square matrix is singular, as far as precise differences can tell. */
  public boolean isSingular(double[] point) {
    double[] sizes = sizes(point);
    return free.length > 0
        && !Matrices.nullVectors(scaled(sizes, rowSizes(sizes)), share -> share < 3e-9).isEmpty();
  }
}
