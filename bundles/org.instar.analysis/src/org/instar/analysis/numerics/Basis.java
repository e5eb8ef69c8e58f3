package org.instar.analysis.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** Points in 0..1, with the polynomials through values at them. */
public final class Basis {
  private final double[] points;
  private final double[] barycentric;

  /** By degree and then by point: the coefficients of the Legendre polynomials in 2s − 1. */
  private final double[][] toLegendre;

  private final double[][] integrals;

  private Basis(double[] points) {
    this.points = points;
    int n = points.length;
    barycentric = new double[n];
    double[][] vandermonde = new double[n][];
    for (int j = 0; j < n; j++) {
      double product = 1;
      for (int m = 0; m < n; m++) {
        product *= m == j ? 1 : points[j] - points[m];
      }
      barycentric[j] = 1 / product;
      vandermonde[j] = legendreValues(n, points[j]);
    }
    toLegendre = Linear.inverse(vandermonde);
    integrals = Arrays.stream(points).mapToObj(this::integralWeights).toArray(double[][]::new);
  }

  /** The points of Gauss's rule. */
  public static Basis gauss(int n) {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(n, 0, 1);
    return new Basis(IntStream.range(0, n).mapToDouble(rule::getPoint).toArray());
  }

  /** Chebyshev's extreme points, which include both ends. A single point is in the middle. */
  public static Basis chebyshev(int n) {
    return new Basis(
        IntStream.range(0, n)
            .mapToDouble(j -> n == 1 ? 0.5 : (1 - Math.cos(Math.PI * j / (n - 1))) / 2)
            .toArray());
  }

  /** The first n Legendre polynomials at 2s − 1. */
  public static double[] legendreValues(int n, double s) {
    double[] values = new double[n];
    for (int k = 0; k < n; k++) {
      double before = k < 2 ? 0 : values[k - 2];
      values[k] = k == 0 ? 1 : ((2 * k - 1) * (2 * s - 1) * values[k - 1] - (k - 1) * before) / k;
    }
    return values;
  }

  /** Their integrals from 0 to s. */
  public static double[] legendreIntegrals(int n, double s) {
    double[] values = legendreValues(n + 1, s);
    double[] result = new double[n];
    for (int k = 0; k < n; k++) {
      result[k] = k == 0 ? s : (values[k + 1] - values[k - 1]) / (4 * k + 2);
    }
    return result;
  }

  public int size() {
    return points.length;
  }

  public double point(int index) {
    return points[index];
  }

  /** The weights that give the integral over 0..1. Do not change them. */
  public double[] weights() {
    return toLegendre[0];
  }

  /** The weights that give the integral from 0 to one of the points. Do not change them. */
  public double[] integralTo(int point) {
    return integrals[point];
  }

  /** The weights that give the integral from 0 to s. */
  public double[] integralWeights(double s) {
    return Linear.timesTransposed(toLegendre, legendreIntegrals(size(), s));
  }

  /** The weights that give the value at s. */
  public double[] valueWeights(double s) {
    double[] weights = new double[size()];
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      if (s == points[j]) {
        Arrays.fill(weights, 0);
        weights[j] = 1;
        return weights;
      }
      weights[j] = barycentric[j] / (s - points[j]);
      sum += weights[j];
    }
    return Linear.scaled(1 / sum, weights);
  }

  /** The matrix that takes values at the points to derivatives there. */
  public double[][] differentiation() {
    double[][] matrix = new double[size()][size()];
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        if (j != i) {
          matrix[i][j] = barycentric[j] / barycentric[i] / (points[i] - points[j]);
          matrix[i][i] -= matrix[i][j];
        }
      }
    }
    return matrix;
  }

  /** The coefficients of the Legendre series through values. */
  public double[] legendre(double[] values) {
    return Linear.times(toLegendre, values);
  }

  /** The size of the series' last two terms, which estimates its error as an interpolant. */
  public double tail(double[] values) {
    return size() < 3 ? 0 : pair(size() - 1, values);
  }

  /**
   * An estimate of the error of Gauss's rule. That is far below the tail if the series still decays
   * fast in its second half.
   */
  public double quadratureError(double[] values) {
    double tail = tail(values);
    return tail == 0 ? 0 : tail * Math.min(1, 10 * tail / pair(size() / 2 - 1, values));
  }

  private double pair(int degree, double[] values) {
    double last = 0;
    double before = 0;
    for (int j = 1; j < values.length; j++) {
      last += toLegendre[degree][j] * (values[j] - values[0]);
      before += toLegendre[degree - 1][j] * (values[j] - values[0]);
    }
    return Math.abs(last) + 0.3 * Math.abs(before);
  }
}
