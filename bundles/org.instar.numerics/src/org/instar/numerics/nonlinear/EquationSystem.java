package org.instar.numerics.nonlinear;

import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
    Function<double[], Residual> function, int[] free, IntPredicate nonNegative, double noise) {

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
    return new EquationSystem(function, coordinates.toArray(), nonNegative, noise);
  }

  /** The same with one more equation, of a magnitude near 1 and with its own noise. */
  public EquationSystem and(ToDoubleFunction<double[]> condition, double itsNoise) {
    return new EquationSystem(
        point -> function.apply(point).and(condition.applyAsDouble(point)),
        free,
        nonNegative,
        Math.max(noise, itsNoise));
  }
}
