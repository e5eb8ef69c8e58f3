package org.instar.solvers.numerics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Fixed points in 0..1, in increasing order, with the polynomials through values at them. */
public final class Nodes {
  private final double[] points;

  /** The coefficients of the Lagrange polynomials, by power and then by node. */
  private final double[][] lagrange;

  public Nodes(double... points) {
    this.points = points.clone();
    int n = points.length;
    lagrange = new double[n][n];
    for (int j = 0; j < n; j++) {
      double[] product = new double[n];
      product[0] = 1;
      for (int m = 0; m < n; m++) {
        for (int k = n - 1; m != j && k >= 0; k--) {
          product[k] =
              ((k > 0 ? product[k - 1] : 0) - (2 * points[m] - 1) * product[k])
                  / (2 * (points[j] - points[m]));
        }
      }
      for (int k = 0; k < n; k++) {
        lagrange[k][j] = product[k];
      }
    }
  }

  /** The points of Gauss's rule: the zeros of the Legendre polynomial P(n). */
  public static Nodes gauss(int n) {
    return new Nodes(zeros(s -> legendre(n, s)).toArray());
  }

  /** The points of Radau's rule, which end at 1: the zeros of P(n) − P(n − 1). */
  public static Nodes radau(int n) {
    return new Nodes(
        DoubleStream.concat(zeros(s -> legendre(n, s) - legendre(n - 1, s)), DoubleStream.of(1))
            .toArray());
  }

  /** These points with some more. */
  public Nodes with(double... more) {
    return new Nodes(
        DoubleStream.concat(Arrays.stream(points), Arrays.stream(more)).sorted().toArray());
  }

  public int count() {
    return points.length;
  }

  public double point(int index) {
    return points[index];
  }

  /** The polynomial through values at the points. It is exact for equal values. */
  public Polynomial fit(double[] values) {
    double[] coefficients = new double[points.length];
    for (int k = 0; k < coefficients.length; k++) {
      double[] row = lagrange[k];
      double sum = 0;
      for (int j = 1; j < row.length; j++) {
        sum += row[j] * (values[j] - values[0]);
      }
      coefficients[k] = sum;
    }
    coefficients[0] += values[0];
    return new Polynomial(coefficients);
  }

  /** The weights that give the polynomial's value at s from the values at the points. */
  public double[] valueWeights(double s) {
    return IntStream.range(0, count()).mapToDouble(j -> basis(j).at(s)).toArray();
  }

  /** The weights that give its integral from 0 to s. */
  public double[] integralWeights(double s) {
    return IntStream.range(0, count()).mapToDouble(j -> basis(j).integral(s)).toArray();
  }

  private Polynomial basis(int node) {
    double[] coefficients = new double[count()];
    Arrays.setAll(coefficients, k -> lagrange[k][node]);
    return new Polynomial(coefficients);
  }

  /** The zeros strictly inside 0..1. The grid is finer than their spacing, and misses 1/2. */
  private static DoubleStream zeros(DoubleUnaryOperator f) {
    int grid = 501;
    DoubleStream.Builder zeros = DoubleStream.builder();
    for (int i = 1; i < grid; i++) {
      double a = (i - 1.0) / grid;
      double b = (double) i / grid;
      double fa = f.applyAsDouble(a);
      double fb = f.applyAsDouble(b);
      if (fa * fb < 0) {
        zeros.add(
            fa > 0
                ? Bracket.crossing(f, a, fa, b, fb, 2e-16)
                : Bracket.crossing(f, b, fb, a, fa, 2e-16));
      }
    }
    return zeros.build();
  }

  private static double legendre(int degree, double s) {
    double previous = 0;
    double value = 1;
    for (int k = 0; k < degree; k++) {
      double next = ((2 * k + 1) * (2 * s - 1) * value - k * previous) / (k + 1);
      previous = value;
      value = next;
    }
    return value;
  }
}
