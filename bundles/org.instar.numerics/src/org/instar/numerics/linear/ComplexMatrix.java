package org.instar.numerics.linear;

import java.util.Arrays;
import java.util.Collections;
import org.hipparchus.complex.Complex;

/** A small complex matrix, as its real and imaginary parts by rows. */
public record ComplexMatrix(double[][] re, double[][] im) {
  public ComplexMatrix(int rows, int columns) {
    this(new double[rows][columns], new double[rows][columns]);
  }

  public void add(int row, int column, double real, double imaginary) {
    re[row][column] += real;
    im[row][column] += imaginary;
  }

  /** Adds a complex multiple of a row of a matrix to a row of this one, from a column on. */
  public void addRow(
      int row, double real, double imaginary, ComplexMatrix from, int source, int first) {
    double[] a = from.re[source];
    double[] b = from.im[source];
    for (int j = first; j < a.length; j++) {
      re[row][j] += real * a[j] - imaginary * b[j];
      im[row][j] += real * b[j] + imaginary * a[j];
    }
  }

  /**
   * Eliminates below and above the diagonal, with partial pivoting. Any columns beyond the square
   * part end as the solutions for those right-hand sides.
   *
   * @return the logarithm of the square part's determinant
   */
  public Complex eliminate() {
    int n = re.length;
    double productRe = 1;
    double productIm = 0;
    int exponent = 0;
    for (int k = 0; k < n; k++) {
      int pivot = k;
      for (int i = k + 1; i < n; i++) {
        pivot = size(i, k) > size(pivot, k) ? i : pivot;
      }
      swap(k, pivot);
      double a = re[k][k];
      double b = im[k][k];
      double square = a * a + b * b;
      if (square == 0) {
        return new Complex(Double.NEGATIVE_INFINITY, 0);
      }
      double sign = pivot == k ? 1 : -1;
      double real = sign * (productRe * a - productIm * b);
      double imaginary = sign * (productRe * b + productIm * a);
      int shift = Math.getExponent(Math.abs(real) + Math.abs(imaginary));
      productRe = Math.scalb(real, -shift);
      productIm = Math.scalb(imaginary, -shift);
      exponent += shift;
      reduce(k, a / square, -b / square);
    }
    return new Complex(
        0.5 * Math.log(productRe * productRe + productIm * productIm) + exponent * Math.log(2),
        Math.atan2(productIm, productRe));
  }

  /**
   * The logarithm of a number of moderate size, faster than one that handles every special case.
   */
  public static Complex log(Complex z) {
    double square = z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary();
    return new Complex(0.5 * Math.log(square), Math.atan2(z.getImaginary(), z.getReal()));
  }

  /** Multiplies a row by the inverse of its pivot, and clears that column with it. */
  private void reduce(int k, double inverseRe, double inverseIm) {
    for (int j = k; j < re[k].length; j++) {
      double real = re[k][j] * inverseRe - im[k][j] * inverseIm;
      im[k][j] = re[k][j] * inverseIm + im[k][j] * inverseRe;
      re[k][j] = real;
    }
    for (int i = re[k].length > re.length ? 0 : k + 1; i < re.length; i++) {
      if (i != k && size(i, k) != 0) {
        addRow(i, -re[i][k], -im[i][k], this, k, k);
      }
    }
  }

  public double size(int row, int column) {
    return Math.abs(re[row][column]) + Math.abs(im[row][column]);
  }

  private void swap(int a, int b) {
    Collections.swap(Arrays.asList(re), a, b);
    Collections.swap(Arrays.asList(im), a, b);
  }
}
