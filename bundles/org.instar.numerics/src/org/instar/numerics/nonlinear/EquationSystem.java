package org.instar.numerics.nonlinear;

import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Vectors;

/**
 * Equations for some of the coordinates of a point. The others stay as they are.
 *
 * @param function may throw {@link UndefinedException}
 * @param nonNegative the coordinates that a search keeps at 0 or above
 * @param noise the relative rounding error of the residuals
 */
public record EquationSystem(
    Function<double[], Residual> function,
    Derivatives derivatives,
    int[] free,
    IntPredicate nonNegative,
    double noise) {
  /** The noise of residuals that are exact but for the rounding of some dozens of operations. */
  public static final double ROUNDING = 1e-14;

  /** The exact derivatives of the residuals. */
  @FunctionalInterface
  public interface Derivatives {
    /** For equations that have none. */
    Derivatives UNKNOWN =
        (point, coordinates) ->
            Stream.generate(() -> new double[] {Double.NaN})
                .limit(coordinates.length)
                .toArray(double[][]::new);

    /** A column for each coordinate. One that has NaN is replaced by a difference. */
    double[][] columns(double[] point, int[] coordinates);
  }

  /** Equations in coordinates of either sign, whose residuals are exact to rounding. */
  public EquationSystem(
      Function<double[], Residual> function, Derivatives derivatives, int... free) {
    this(function, derivatives, free, coordinate -> false, ROUNDING);
  }

  /** The residuals, which are finite. */
  public Residual at(double[] point) {
    Residual residual = function.apply(point);
    if (!Double.isFinite(Vectors.largest(residual.values()))) {
      throw new UndefinedException("The equations have no finite value there.");
    }
    return residual;
  }

  /** The same with one coordinate held. */
  public EquationSystem pinned(int coordinate) {
    return withFree(IntStream.of(free).filter(each -> each != coordinate));
  }

  /** The same with one more coordinate free. */
  public EquationSystem freed(int coordinate) {
    return withFree(IntStream.concat(IntStream.of(free), IntStream.of(coordinate)));
  }

  private EquationSystem withFree(IntStream coordinates) {
    return new EquationSystem(function, derivatives, coordinates.toArray(), nonNegative, noise);
  }

  /**
   * The same with one more equation, of a magnitude near 1, with its own noise and with no
   * derivative.
   */
  public EquationSystem and(ToDoubleFunction<double[]> condition, double itsNoise) {
    return new EquationSystem(
        point -> function.apply(point).and(condition.applyAsDouble(point)),
        Derivatives.UNKNOWN,
        free,
        nonNegative,
        Math.max(noise, itsNoise));
  }
}
