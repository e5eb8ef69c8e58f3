package org.instar.numerics.nonlinear;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/**
 * Newton's method, damped until each step makes the next one shorter. A Jacobian is kept while it
 * converges fast.
 */
public final class Newton {
  /** A residual above this share of its terms is no solution, however short the step. */
  public static final double HOLDS = 1e-6;

  private static final double PRECISION = 1e-12;

  /** Below this, steps that no longer shrink are put down to rounding. */
  private static final double ROUNDING = 1e-8;

  private static final int MOST_JACOBIANS = 40;
  private static final int MOST_HALVINGS = 10;
  private static final double LONGEST_STEP = 30;

  private final EquationSystem equations;
  private final double[] largest;
  private double[] point;
  private double[] sizes;

  private Newton(EquationSystem equations, double[] start) {
    this.equations = equations;
    point = start.clone();
    largest = Arrays.stream(start).map(Math::abs).toArray();
    sizes = new double[start.length];
  }

  /** The solution that a start leads to, if any. */
  public static Optional<double[]> solve(EquationSystem equations, double[] start) {
    return UndefinedException.attempt(() -> new Newton(equations, start).iterate())
        .flatMap(found -> found);
  }

  private Optional<double[]> iterate() {
    for (int round = 0; round < MOST_JACOBIANS; round++) {
      if (equations.at(point).worst() == 0) {
        return Optional.of(point);
      }
      Jacobian jacobian = Jacobian.at(equations, point, sizes);
      sizes = jacobian.sizes(point);
      for (int i = 0; i < sizes.length; i++) {
        largest[i] = Math.max(largest[i], Math.abs(point[i]));
        sizes[i] = Math.max(sizes[i], 1e-20 * largest[i]);
      }
      double[] rows = jacobian.rowSizes(sizes);
      UnaryOperator<double[]> solver = Matrices.solver(jacobian.scaled(sizes, rows));
      Function<Residual, double[]> correction =
          residual -> solver.apply(Vectors.scaled(-1, Vectors.quotient(residual.values(), rows)));
      double[] step = correction.apply(jacobian.residual());
      while (Vectors.largest(step) > PRECISION) {
        double length = Vectors.largest(step);
        Optional<double[]> next = advance(jacobian, step, correction);
        if (next.isEmpty()) {
          return length < ROUNDING ? verified() : Optional.empty();
        }
        step = next.get();
        if (Vectors.largest(step) > Math.max(PRECISION, 0.05 * length)) {
          break;
        }
      }
      if (!(Vectors.largest(step) > PRECISION) && isScaledWell()) {
        point = moved(jacobian.whole(step, sizes));
        return verified();
      }
    }
    return Optional.empty();
  }

  /** A coordinate that has shrunk by decades needs a new Jacobian to be resolved. */
  private boolean isScaledWell() {
    double[] now = Jacobian.at(equations, point, sizes).sizes(point);
    return IntStream.of(equations.free())
        .allMatch(i -> now[i] > 0.01 * sizes[i] || sizes[i] <= 1e-20 * largest[i] || point[i] == 0);
  }

  /** Takes as much of a step as helps, and returns the next one. */
  private Optional<double[]> advance(
      Jacobian jacobian, double[] step, Function<Residual, double[]> correction) {
    double length = Vectors.norm(step);
    double share = Math.min(1, LONGEST_STEP / length);
    int halvings = length < ROUNDING ? 1 : MOST_HALVINGS;
    for (int i = 0; i < halvings && Double.isFinite(length); i++, share /= 2) {
      double[] trial = moved(jacobian.whole(Vectors.scaled(share, step), sizes));
      Optional<double[]> next =
          UndefinedException.attempt(() -> correction.apply(equations.at(trial)));
      if (next.isPresent() && Vectors.norm(next.get()) <= (1 - share / 4) * length) {
        point = trial;
        return next;
      }
    }
    return Optional.empty();
  }

  private double[] moved(double[] change) {
    double[] moved = Vectors.plus(point, 1, change);
    for (int i : equations.free()) {
      moved[i] = moved[i] < 0 && equations.nonNegative().test(i) ? point[i] / 100 : moved[i];
    }
    return moved;
  }

  /**
   * What is below rounding becomes 0. A jump in a residual shortens steps too, so it is checked.
   */
  private Optional<double[]> verified() {
    for (int i : equations.free()) {
      point[i] = Math.abs(point[i]) < 1e-14 * sizes[i] + 1e-30 * largest[i] ? 0 : point[i];
    }
    return Optional.of(point).filter(found -> equations.at(found).worst() <= HOLDS);
  }
}
