package org.instar.numerics.polynomial;

import org.instar.numerics.roots.RootFinder;

/** The Legendre polynomials P(k, 2s − 1), which are orthogonal on 0..1. */
public final class Legendre {
  /** The spacing of doubles just below 1, halved. */
  private static final double ZERO_PRECISION = 5e-17;

  private Legendre() {}

  /** The first n polynomials at s, by Bonnet's recurrence. */
  public static double[] values(int n, double s) {
    double[] values = new double[n];
    for (int k = 0; k < n; k++) {
      double before = k < 2 ? 0 : values[k - 2];
      values[k] = k == 0 ? 1 : ((2 * k - 1) * (2 * s - 1) * values[k - 1] - (k - 1) * before) / k;
    }
    return values;
  }

  /** Their integrals from 0 to s. */
  public static double[] integrals(int n, double s) {
    double[] values = values(n + 1, s);
    double[] result = new double[n];
    for (int k = 0; k < n; k++) {
      result[k] = k == 0 ? s : (values[k + 1] - values[k - 1]) / (4 * k + 2);
    }
    return result;
  }

  /** The zeros of P(n), in order. Bruns's inequality gives a bracket for each. */
  static double[] zeros(int n) {
    double[] zeros = new double[n];
    double angle = Math.PI / (n + 0.5);
    for (int j = 0; j < (n + 1) / 2; j++) {
      zeros[j] =
          2 * j + 1 == n
              ? 0.5
              : RootFinder.between(
                  s -> values(n + 1, s)[n],
                  (1 - Math.cos((j + 0.5) * angle)) / 2,
                  (1 - Math.cos((j + 1) * angle)) / 2,
                  ZERO_PRECISION);
      zeros[n - 1 - j] = 1 - zeros[j];
    }
    return zeros;
  }

  /** The zeros of P(n) − P(n − 1). One lies between each two zeros of P(n), and the last is 1. */
  static double[] radauZeros(int n) {
    double[] brackets = zeros(n);
    double[] zeros = new double[n];
    for (int j = 0; j < n - 1; j++) {
      zeros[j] =
          RootFinder.between(
              s -> values(n + 1, s)[n] - values(n, s)[n - 1],
              brackets[j],
              brackets[j + 1],
              ZERO_PRECISION);
    }
    zeros[n - 1] = 1;
    return zeros;
  }
}
