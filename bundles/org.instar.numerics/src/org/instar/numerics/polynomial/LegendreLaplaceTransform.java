package org.instar.numerics.polynomial;

import org.instar.numerics.linear.Vectors;

/**
 * The transforms ∫ P(k, 2s − 1) exp(−z s) ds over 0..1 of the Legendre polynomials. They are
 * spherical Bessel functions, so a series is transformed exactly at any frequency.
 */
public final class LegendreLaplaceTransform {
  /** A z whose squared size is below this counts as 0, as dividing by it could overflow. */
  private static final double ORIGIN = 1e-200;

  /** The continued fraction starts this many terms further out for each unit of the size of z. */
  private static final double EXTRA_TERMS = 0.6;

  private final double[] re;
  private final double[] im;
  private double decayRe;
  private double decayIm;

  public LegendreLaplaceTransform(int terms) {
    re = new double[terms];
    im = new double[terms];
  }

  /** Makes ready for z = a + i b. */
  public void at(double a, double b) {
    double sine = Math.sin(b / 2);
    double cosine = Math.cos(b / 2);
    double lost = Math.expm1(-a);
    double size = a > 1 ? Math.exp(-a) : 1 + lost;
    decayRe = size * (1 - 2 * sine * sine);
    decayIm = -size * 2 * sine * cosine;
    double square = a * a + b * b;
    double gone = 2 * sine * sine * size - lost;
    re[0] = square < ORIGIN ? 1 : (gone * a - decayIm * b) / square;
    im[0] = square < ORIGIN ? 0 : (-decayIm * a - gone * b) / square;
    if (square > 4.0 * re.length * re.length) {
      upwards(a / square, -b / square);
    } else {
      downwards(a, b, (int) (EXTRA_TERMS * Math.sqrt(square)));
    }
  }

  /** W(k + 1) = W(k − 1) + (4k + 2) W(k) / z, which is stable while k is below |z| / 2. */
  private void upwards(double inverseRe, double inverseIm) {
    double real = 2 * re[0] - 1 - decayRe;
    double imaginary = 2 * im[0] - decayIm;
    re[1] = real * inverseRe - imaginary * inverseIm;
    im[1] = real * inverseIm + imaginary * inverseRe;
    for (int k = 1; k + 1 < re.length; k++) {
      re[k + 1] = re[k - 1] + (4 * k + 2) * (re[k] * inverseRe - im[k] * inverseIm);
      im[k + 1] = im[k - 1] + (4 * k + 2) * (re[k] * inverseIm + im[k] * inverseRe);
    }
  }

  /** The same recurrence as a continued fraction for W(k) / W(k − 1). */
  private void downwards(double a, double b, int extra) {
    double ratioRe = 0;
    double ratioIm = 0;
    for (int k = re.length + extra + 3; k >= 1; k--) {
      double real = a * ratioRe - b * ratioIm - (4 * k + 2);
      double imaginary = a * ratioIm + b * ratioRe;
      double inverse = 1 / (real * real + imaginary * imaginary);
      ratioRe = (a * real + b * imaginary) * inverse;
      ratioIm = (b * real - a * imaginary) * inverse;
      if (k < re.length) {
        re[k] = ratioRe;
        im[k] = ratioIm;
      }
    }
    for (int k = 1; k < re.length; k++) {
      double real = re[k] * re[k - 1] - im[k] * im[k - 1];
      im[k] = re[k] * im[k - 1] + im[k] * re[k - 1];
      re[k] = real;
    }
  }

  /** The real part of the transform of a Legendre series. */
  public double real(double[] series) {
    return Vectors.dot(series, re);
  }

  public double imaginary(double[] series) {
    return Vectors.dot(series, im);
  }

  /** The real part of exp(−z). */
  public double decayRe() {
    return decayRe;
  }

  public double decayIm() {
    return decayIm;
  }
}
