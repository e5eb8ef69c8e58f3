package org.instar.numerics.polynomial;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/**
 * Increasing points in 0..1, with the polynomial through values at them. It gives that polynomial's
 * values, integrals and derivatives as weights, so a basis is also a quadrature rule.
 */
public final class LagrangeBasis {
  /** The decay of a series is trusted to go on only to within this factor. */
  private static final int DECAY_SAFETY = 10;

  private final double[] points;
  private final double[] barycentric;

  /** By degree and then by point: the coefficients of the Legendre polynomials in 2s − 1. */
  private final double[][] toLegendre;

  /** Its inverse. */
  private final double[][] fromLegendre;

  /** By power and then by point: the coefficients of the powers of 2s − 1. */
  private final double[][] toPowers;

  private final double[][] integrals;

  private LagrangeBasis(double[] points) {
    this.points = points;
    int n = points.length;
    barycentric = new double[n];
    double[][] powers = new double[n][];
    fromLegendre = new double[n][];
    for (int j = 0; j < n; j++) {
      double product = 1;
      for (int m = 0; m < n; m++) {
        product *= m == j ? 1 : points[j] - points[m];
      }
      barycentric[j] = 1 / product;
      powers[j] = lagrangePowers(j);
      fromLegendre[j] = Legendre.values(n, points[j]);
    }
    toLegendre = Matrices.inverse(fromLegendre);
    toPowers = Matrices.transposed(powers);
    integrals = Arrays.stream(points).mapToObj(this::integralWeights).toArray(double[][]::new);
  }

  /** The polynomial that is 1 at one point and 0 at the others, multiplied out factor by factor. */
  private double[] lagrangePowers(int j) {
    double[] product = Vectors.unit(size(), 0);
    for (int m = 0; m < size(); m++) {
      for (int k = size() - 1; m != j && k >= 0; k--) {
        product[k] =
            ((k > 0 ? product[k - 1] : 0) - (2 * points[m] - 1) * product[k])
                / (2 * (points[j] - points[m]));
      }
    }
    return product;
  }

  /** The points of Gauss's rule. */
  public static LagrangeBasis gauss(int n) {
    return new LagrangeBasis(Legendre.zeros(n));
  }

  /** The points of Radau's rule, which end at 1. */
  public static LagrangeBasis radau(int n) {
    return new LagrangeBasis(Legendre.radauZeros(n));
  }

  /** Chebyshev's extreme points, which include both ends. A single point is in the middle. */
  public static LagrangeBasis chebyshev(int n) {
    return new LagrangeBasis(
        Vectors.of(n, j -> n == 1 ? 0.5 : (1 - Math.cos(Math.PI * j / (n - 1))) / 2));
  }

  /** These points with some more. */
  public LagrangeBasis with(double... more) {
    return new LagrangeBasis(
        DoubleStream.concat(Arrays.stream(points), Arrays.stream(more)).sorted().toArray());
  }

  public int size() {
    return points.length;
  }

  public double point(int index) {
    return points[index];
  }

  public DoubleStream points() {
    return Arrays.stream(points);
  }

  /** The weights that give the integral over 0..1. Do not change them. */
  public double[] weights() {
    return toLegendre[0];
  }

  /** The integral of a function by this rule on each of some equal panels. */
  public double integrate(DoubleUnaryOperator f, double from, double to, int panels) {
    double sum = 0;
    for (int panel = 0; panel < panels; panel++) {
      for (int j = 0; j < size(); j++) {
        sum +=
            weights()[j]
                / panels
                * f.applyAsDouble(from + (to - from) * (panel + points[j]) / panels);
      }
    }
    return (to - from) * sum;
  }

  /** The weights that give the integral from 0 to one of the points. Do not change them. */
  public double[] integralTo(int point) {
    return integrals[point];
  }

  /** The weights that give the integral from 0 to s. */
  public double[] integralWeights(double s) {
    return Matrices.timesTransposed(toLegendre, Legendre.integrals(size(), s));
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
    return Vectors.scaled(1 / sum, weights);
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

  /** The polynomial through values at the points. It is exact for equal values. */
  public Polynomial fit(double[] values) {
    double[] coefficients = new double[points.length];
    for (int k = 0; k < coefficients.length; k++) {
      double[] row = toPowers[k];
      double sum = 0;
      for (int j = 1; j < row.length; j++) {
        sum += row[j] * (values[j] - values[0]);
      }
      coefficients[k] = sum;
    }
    coefficients[0] += values[0];
    return new Polynomial(coefficients);
  }

  /** The coefficients of the Legendre series through values. */
  public double[] legendre(double[] values) {
    return Matrices.times(toLegendre, values);
  }

  /** The values of such a series at the points. */
  public double[] values(double[] series) {
    return Matrices.times(fromLegendre, series);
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
    return tail == 0 ? 0 : tail * Math.min(1, DECAY_SAFETY * tail / pair(size() / 2 - 1, values));
  }

  private double pair(int degree, double[] values) {
    double last = 0;
    double before = 0;
    for (int j = 1; j < values.length; j++) {
      last += toLegendre[degree][j] * (values[j] - values[0]);
      before += toLegendre[degree - 1][j] * (values[j] - values[0]);
    }
    return Math.abs(last) + Polynomial.PENULTIMATE_WEIGHT * Math.abs(before);
  }
}
