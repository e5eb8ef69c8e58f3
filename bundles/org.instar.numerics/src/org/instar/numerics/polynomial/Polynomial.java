package org.instar.numerics.polynomial;

import java.util.ArrayList;
import java.util.List;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.roots.RootFinder;

/** A polynomial on 0..1, held in powers of z = 2s − 1, which are well conditioned at low degree. */
public final class Polynomial {
  /** A few roundings of a point in 0..1. */
  private static final double ROOT_PRECISION = 1e-15;

  /** An error in a turning point changes the value there only by its square. */
  private static final double TURN_PRECISION = 1e-8;

  /** A tail counts this much of the term before the last, in case the last is small by chance. */
  static final double PENULTIMATE_WEIGHT = 0.3;

  private final double[] coefficients;

  Polynomial(double[] coefficients) {
    this.coefficients = coefficients;
  }

  /** The value at s of the parabola that has these values at 0, ½ and 1. */
  public static double parabola(double first, double middle, double last, double s) {
    return first + s * (4 * (1 - s) * (middle - first) + (2 * s - 1) * (last - first));
  }

  public double at(double s) {
    double z = 2 * s - 1;
    double[] c = coefficients;
    if (c.length == 8 || c.length == 10) {
      // Estrin's scheme for the two degrees that the solvers' innermost loops read.
      double square = z * z;
      double fourth = square * square;
      double low = c[0] + c[1] * z + square * (c[2] + c[3] * z);
      double high = c[4] + c[5] * z + square * (c[6] + c[7] * z);
      return low + fourth * (c.length == 8 ? high : high + fourth * (c[8] + c[9] * z));
    }
    double value = 0;
    for (int k = c.length - 1; k >= 0; k--) {
      value = value * z + c[k];
    }
    return value;
  }

  /** An estimate of its error as an interpolant, from its last two Chebyshev coefficients. */
  public double tail() {
    int degree = coefficients.length - 1;
    return (Math.abs(coefficients[degree])
            + PENULTIMATE_WEIGHT * Math.abs(coefficients[degree - 1]))
        / (1 << degree - 1);
  }

  /** Whether a quick bound shows that it stays strictly between two values. */
  public boolean isSurelyBetween(double low, double high) {
    double reach = 0;
    for (int k = 1; k < coefficients.length; k++) {
      reach += Math.abs(coefficients[k]);
    }
    return coefficients[0] - reach > low && coefficients[0] + reach < high;
  }

  /** Points from 0 to 1, both included, between which it is monotone. */
  public List<Double> monotoneBreaks() {
    List<Double> breaks = new ArrayList<>(List.of(0.0));
    Polynomial slope = slope();
    if (coefficients.length > 2
        && !slope.isSurelyBetween(0, Double.MAX_VALUE)
        && !slope.isSurelyBetween(-Double.MAX_VALUE, 0)) {
      List<Double> inner = slope.monotoneBreaks();
      for (int i = 1; i < inner.size(); i++) {
        if (Math.signum(slope.at(inner.get(i - 1))) * Math.signum(slope.at(inner.get(i))) < 0) {
          breaks.add(slope.reach(0, inner.get(i - 1), inner.get(i), TURN_PRECISION));
        }
      }
    }
    breaks.add(1.0);
    return breaks;
  }

  /** The point just past where it reaches a level that it passes between two points. */
  public double reach(double level, double from, double to) {
    return reach(level, from, to, ROOT_PRECISION);
  }

  /** The same, to a given precision. */
  public double reach(double level, double from, double to, double precision) {
    double sign = Math.signum(level - at(to));
    return RootFinder.crossing(
        s -> sign * (at(s) - level),
        from,
        sign * (at(from) - level),
        to,
        sign * (at(to) - level),
        precision);
  }

  private Polynomial slope() {
    double[] slope = Vectors.of(coefficients.length - 1, k -> 2 * (k + 1) * coefficients[k + 1]);
    return new Polynomial(slope);
  }

  /** The integral from 0 to s. */
  public double integral(double s) {
    double z = 2 * s - 1;
    double upper = 0;
    double lower = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      upper = (upper + coefficients[k] / (k + 1)) * z;
      lower = -(lower + coefficients[k] / (k + 1));
    }
    return (upper - lower) / 2;
  }
}
