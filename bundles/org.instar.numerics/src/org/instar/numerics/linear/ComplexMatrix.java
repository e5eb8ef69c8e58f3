package org.instar.numerics.linear;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.decompose.lu.LUDecompositionAlt_ZDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_ZDRM;
import org.hipparchus.complex.Complex;

/** EJML's dense complex matrix, with what it lacks: row operations, and a determinant's log. */
public final class ComplexMatrix {
  private final ZMatrixRMaj entries;

  public ComplexMatrix(int rows, int columns) {
    entries = new ZMatrixRMaj(rows, columns);
  }

  public int rows() {
    return entries.numRows;
  }

  public int columns() {
    return entries.numCols;
  }

  public double real(int row, int column) {
    return entries.getReal(row, column);
  }

  /** A copy of the real part, by rows. */
  public double[][] real() {
    double[][] real = new double[rows()][columns()];
    for (int k = 0; k < rows() * columns(); k++) {
      real[k / columns()][k % columns()] = entries.data[2 * k];
    }
    return real;
  }

  /** Replaces the real part, and returns this matrix. */
  public ComplexMatrix setReal(double[][] real) {
    for (int k = 0; k < rows() * columns(); k++) {
      entries.data[2 * k] = real[k / columns()][k % columns()];
    }
    return this;
  }

  public double imaginary(int row, int column) {
    return entries.getImag(row, column);
  }

  public void add(int row, int column, double real, double imaginary) {
    int at = entries.getIndex(row, column);
    entries.data[at] += real;
    entries.data[at + 1] += imaginary;
  }

  /** Adds a complex multiple of a row of another matrix, which is as wide, to a row of this. */
  public void addRow(int row, double real, double imaginary, ComplexMatrix from, int source) {
    double[] sum = entries.data;
    double[] term = from.entries.data;
    int width = entries.getRowStride();
    for (int i = row * width, j = source * width; i < (row + 1) * width; i += 2, j += 2) {
      sum[i] += real * term[j] - imaginary * term[j + 1];
      sum[i + 1] += real * term[j + 1] + imaginary * term[j];
    }
  }

  /** Adds a complex multiple of the product of a real matrix and a complex one to the top rows. */
  public void addProduct(double real, double imaginary, double[][] left, ComplexMatrix right) {
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j < left[i].length; j++) {
        if (left[i][j] != 0) {
          addRow(i, real * left[i][j], imaginary * left[i][j], right, j);
        }
      }
    }
  }

  /** A copy with 0 in so many rows at the top. */
  public ComplexMatrix withZeroRows(int count) {
    ComplexMatrix copy = new ComplexMatrix(rows(), columns());
    int first = count * entries.getRowStride();
    System.arraycopy(entries.data, first, copy.entries.data, first, entries.data.length - first);
    return copy;
  }

  /** The X with A X = B. It has values that are not finite if this matrix A is singular. */
  public ComplexMatrix solve(ComplexMatrix right) {
    LinearSolverLu_ZDRM solver = new LinearSolverLu_ZDRM(new LUDecompositionAlt_ZDRM());
    ComplexMatrix solution = new ComplexMatrix(right.rows(), right.columns());
    solver.setA(entries);
    solver.solve(right.entries, solution.entries);
    return solution;
  }

  /** The log of the determinant, which itself may overflow. Its real part is −∞ if that is 0. */
  public Complex logDeterminant() {
    LUDecompositionAlt_ZDRM lu = new LUDecompositionAlt_ZDRM();
    lu.decompose(entries);
    Complex product = Complex.ONE;
    int exponent = 0;
    for (int k = 0; k < rows(); k++) {
      Complex pivot = new Complex(lu.getLU().getReal(k, k), lu.getLU().getImag(k, k));
      product = product.multiply(lu.getIndx()[k] == k ? pivot : pivot.negate());
      int shift = Math.getExponent(Math.abs(product.getReal()) + Math.abs(product.getImaginary()));
      product = product.multiply(Math.scalb(1.0, -shift));
      exponent += shift;
    }
    return log(product).add(exponent * Math.log(2));
  }

  /** The log of a number of moderate size. It is faster than one that handles every other too. */
  public static Complex log(Complex z) {
    double square = z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary();
    return new Complex(0.5 * Math.log(square), Math.atan2(z.getImaginary(), z.getReal()));
  }
}
