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
 * Newton's method with damping, after Deuflhard: a step is halved until the correction after it is
 * shorter than itself, which does not depend on how the equations are scaled. A Jacobian is kept
 * while it converges fast. All lengths are relative to the {@linkplain Jacobian#sizes sizes} of the
 * coordinates.
 */
public final class Newton {
  /**
   * How long a start is pursued.
   *
   * @param decrease a step of some share of the full one must shorten the correction by this times
   *     that share
   */
  public record Effort(int jacobians, int halvings, double decrease) {
    /** For a search, which has other starts to try. */
    public static final Effort BRIEF = new Effort(40, 10, 0.25);

    /**
     * For the only start. It leaves an infinite slope, and comes down an exponential by e a step.
     */
    public static final Effort PERSISTENT = new Effort(100, 20, 0);
  }

  /** A residual above this share of its terms is no solution, however short the step. */
  private static final double HOLDS = 1e-6;

  /** A shorter step ends the iteration, as does one below the noise of the equations. */
  private static final double PRECISION = 1e-12;

  /** Below this, steps that no longer shrink are put down to rounding. */
  private static final double ROUNDING = 1e-8;

  /** A longer step would leave all that the Jacobian knows of. */
  private static final double LONGEST_STEP = 30;

  /** A Jacobian is kept while each step is at most this share of the last. */
  private static final double FAST = 0.05;

  /** A coordinate whose size falls below this share was not resolved by the last Jacobian. */
  private static final double SHRUNK = 0.01;

  /** A coordinate that falls below this share of its largest value is on its way to 0. */
  private static final double LEAST_SIZE = 1e-20;

  /** Below this share of its largest value, it has arrived. */
  private static final double VANISHED = 1e-30;

  /** Steps and residuals can stall at so many times the noise of the equations. */
  private static final double NOISE_MARGIN = 100;

  private final EquationSystem equations;
  private final Effort effort;
  private final double precision;
  private final double rounding;
  private final double[] largest;
  private double[] point;
  private double[] sizes;

  private Newton(EquationSystem equations, double[] start, Effort effort) {
    this.effort = effort;
    this.equations = equations;
    precision = Math.max(PRECISION, equations.noise());
    rounding = Math.max(ROUNDING, NOISE_MARGIN * equations.noise());
    point = start.clone();
    largest = Arrays.stream(start).map(Math::abs).toArray();
    sizes = new double[start.length];
  }

  /** The solution that a start soon leads to, if any. */
  public static Optional<double[]> solve(EquationSystem equations, double[] start) {
    return solve(equations, start, Effort.BRIEF);
  }

  public static Optional<double[]> solve(EquationSystem equations, double[] start, Effort effort) {
    return UndefinedException.attempt(() -> new Newton(equations, start, effort).iterate())
        .flatMap(found -> found);
  }

  private Optional<double[]> iterate() {
    for (int round = 0; round < effort.jacobians(); round++) {
      if (equations.at(point).worst() == 0) {
        return Optional.of(point);
      }
      Jacobian jacobian = Jacobian.at(equations, point, sizes);
      sizes = jacobian.sizes(point);
      for (int i = 0; i < sizes.length; i++) {
        largest[i] = Math.max(largest[i], Math.abs(point[i]));
        sizes[i] = Math.max(sizes[i], LEAST_SIZE * largest[i]);
      }
      double[] rows = jacobian.rowSizes(sizes);
      UnaryOperator<double[]> solver = Matrices.solver(jacobian.scaled(sizes, rows));
      Function<Residual, double[]> correction =
          residual -> solver.apply(Vectors.scaled(-1, Vectors.quotient(residual.values(), rows)));
      double[] step = correction.apply(jacobian.residual());
      boolean near = Vectors.largest(step) < SHRUNK;
      while (Vectors.largest(step) > precision) {
        double length = Vectors.largest(step);
        Optional<double[]> next = advance(jacobian, step, correction);
        if (next.isEmpty()) {
          return length < rounding ? verified() : Optional.empty();
        }
        step = next.get();
        if (Vectors.largest(step) > Math.max(precision, FAST * length)) {
          break;
        }
      }
      if (!(Vectors.largest(step) > precision) && (near || isScaledWell())) {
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
        .allMatch(
            i ->
                now[i] > SHRUNK * sizes[i] || sizes[i] <= LEAST_SIZE * largest[i] || point[i] == 0);
  }

  /** Takes as much of a step as helps, and returns the next one. */
  private Optional<double[]> advance(
      Jacobian jacobian, double[] step, Function<Residual, double[]> correction) {
    double length = Vectors.norm(step);
    double share = Math.min(1, LONGEST_STEP / length);
    int halvings = length < rounding ? 1 : effort.halvings();
    for (int i = 0; i < halvings && Double.isFinite(length); i++, share /= 2) {
      double[] trial = moved(jacobian.whole(Vectors.scaled(share, step), sizes));
      Optional<double[]> next =
          UndefinedException.attempt(() -> correction.apply(equations.at(trial)));
      if (next.isPresent() && Vectors.norm(next.get()) < (1 - share * effort.decrease()) * length) {
        point = trial;
        return next;
      }
    }
    return Optional.empty();
  }

  private double[] moved(double[] change) {
    double[] moved = Vectors.plus(point, 1, change);
    for (int i : equations.free()) {
      moved[i] = moved[i] < 0 && equations.nonNegative().test(i) ? SHRUNK * point[i] : moved[i];
    }
    return moved;
  }

  /**
   * What is below rounding becomes 0. A jump in a residual shortens steps too, so it is checked.
   */
  private Optional<double[]> verified() {
    for (int i : equations.free()) {
      point[i] =
          Math.abs(point[i]) < EquationSystem.ROUNDING * sizes[i] + VANISHED * largest[i]
              ? 0
              : point[i];
    }
    return Optional.of(point)
        .filter(
            found ->
                equations.at(found).worst() <= Math.max(HOLDS, NOISE_MARGIN * equations.noise()));
  }
}
