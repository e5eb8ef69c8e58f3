package org.instar.numerics.eigen;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;

/**
 * Muller's method for a zero of an analytic function that is real on the real axis. It works with
 * the function's logarithm, as a determinant can overflow.
 *
 * @param unit a typical distance between zeros
 * @param abscissa the function has values only to the right of this
 */
record Muller(UnaryOperator<Complex> log, double unit, double abscissa) {
  /** The order is 1.84, so a start that needs more is not near a zero. */
  private static final int MOST_ITERATIONS = 30;

  /** The last step, as a share of the zero's size. The error is far smaller. */
  private static final double PRECISION = 1e-10;

  /** A zero below this share of the unit is found as precisely as one of that size. */
  private static final double LEAST_SIZE = 0.01;

  /** A step is at most the unit, or so many times the one before. */
  private static final double MOST_GROWTH = 10;

  // Steps also stall by a pole. At a true zero, a move of this share multiplies |f| by so much.
  private static final double PROBE = 1e-4;
  private static final double LEAST_RISE = 300;

  /** A smaller share of a zero is no imaginary part: a double zero has only half the digits. */
  private static final double REAL = 1e-7;

  /** The zero that three points within a step of a start lead to, or its conjugate above. */
  Optional<Complex> zero(Complex start, double step) {
    Complex[] places = {
      start.add(0.3 * step), start.add(new Complex(0.2, 0.3).multiply(step)), start.add(0.1 * step)
    };
    Complex[] logs = {log.apply(places[0]), log.apply(places[1]), log.apply(places[2])};
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      Complex change = change(places, logs);
      double size = places[2].norm() + LEAST_SIZE * unit;
      if (change.norm() < PRECISION * size) {
        Complex zero = places[2].add(change);
        double height = Math.abs(zero.getImaginary());
        double beside = log.apply(zero.add(PROBE * size)).getReal();
        return log.apply(zero).getReal() < beside - Math.log(LEAST_RISE)
            ? Optional.of(new Complex(zero.getReal(), height < REAL * size ? 0 : height))
            : Optional.empty();
      }
      double longest = Math.max(MOST_GROWTH * places[2].subtract(places[1]).norm(), unit);
      Complex next = places[2].add(change.multiply(Math.min(1, longest / change.norm())));
      if (!(next.getReal() > abscissa)) {
        break;
      }
      places = new Complex[] {places[1], places[2], next};
      logs = new Complex[] {logs[1], logs[2], log.apply(next)};
    }
    return Optional.empty();
  }

  /** The way from the last place to the nearer zero of the parabola through all three. */
  private static Complex change(Complex[] places, Complex[] logs) {
    if (logs[2].getReal() == Double.NEGATIVE_INFINITY) {
      return Complex.ZERO;
    }
    Complex first = logs[0].subtract(logs[2]).exp();
    Complex second = logs[1].subtract(logs[2]).exp();
    Complex last = places[2].subtract(places[1]);
    Complex earlier = second.subtract(first).divide(places[1].subtract(places[0]));
    Complex later = Complex.ONE.subtract(second).divide(last);
    Complex bend = later.subtract(earlier).divide(places[2].subtract(places[0]));
    Complex slope = later.add(bend.multiply(last));
    Complex root = slope.multiply(slope).subtract(bend.multiply(4)).sqrt();
    Complex sum = slope.add(root);
    Complex difference = slope.subtract(root);
    return (sum.norm() > difference.norm() ? sum : difference).reciprocal().multiply(-2);
  }
}
