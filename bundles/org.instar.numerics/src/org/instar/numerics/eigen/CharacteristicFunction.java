package org.instar.numerics.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.instar.numerics.eigen.MatrixPencil.Entry;
import org.instar.numerics.linear.ComplexMatrix;

/**
 * The function f(λ) = det(C + λ M − delay terms), by its logarithm. Far to the right the delays
 * fade, and f tends to a polynomial.
 */
final class CharacteristicFunction {
  /** At this λ, per duration of a delay, only what acts at once is left of it. */
  private static final double FAR_RIGHT = 1e13;

  /** A λ, per the fastest rate, that is no root by coincidence. */
  private static final Complex GENERIC = new Complex(0.7, 0.3);

  /** This near to a pole, as a share of its size, the pole outweighs all else in f. */
  static final double NEAR_POLE = 1e-6;

  private final MatrixPencil pencil;
  private final List<DelayTerm> delays;
  private final int[] members;
  private final Complex logLeadingCoefficient;

  final List<Complex> polynomialRoots;

  /** The poles, which are real, each as often as its order. */
  final List<Double> poles = new ArrayList<>();

  /** The values are trustworthy to the right of this. */
  final double abscissa;

  /** The inverse of the longest delay, which is the unit of distances between roots. */
  final double slowest;

  /** The size of the polynomial's largest root. */
  final double fastest;

  /** The members are the numbers that the delays have for the pencil's rows and columns. */
  CharacteristicFunction(MatrixPencil pencil, List<DelayTerm> delays, int[] members) {
    this.pencil = pencil;
    this.delays = delays;
    this.members = members;
    abscissa = delays.stream().mapToDouble(DelayTerm::abscissa).max().orElseThrow();
    slowest = 1 / delays.stream().mapToDouble(DelayTerm::duration).max().orElseThrow();
    MatrixPencil limit = limit();
    polynomialRoots = limit.eigenvalues();
    fastest = polynomialRoots.stream().mapToDouble(Complex::norm).max().orElse(0);
    Complex probe = GENERIC.multiply(slowest + fastest);
    logLeadingCoefficient = limit.at(probe).logDeterminant().subtract(logMonic(probe));
    delays.stream()
        .flatMap(term -> term.poles().stream())
        .distinct()
        .filter(pole -> pole > abscissa)
        .forEach(pole -> poles.addAll(Collections.nCopies(order(pole), pole)));
  }

  /** The pencil whose determinant is the polynomial. */
  private MatrixPencil limit() {
    double shortest = delays.stream().mapToDouble(DelayTerm::duration).min().orElseThrow();
    int size = pencil.size();
    ComplexMatrix instant =
        minusDelays(new ComplexMatrix(size, size), new Complex(FAR_RIGHT / shortest));
    List<Entry> entries = new ArrayList<>(pencil.entries());
    for (int k = 0; k < size * size; k++) {
      entries.add(new Entry(k / size, k % size, instant.real(k / size, k % size), 0));
    }
    return new MatrixPencil(size, entries);
  }

  private ComplexMatrix minusDelays(ComplexMatrix matrix, Complex lambda) {
    for (DelayTerm term : delays) {
      ComplexMatrix values = term.at(lambda.getReal(), lambda.getImaginary());
      for (int i = 0; i < values.rows(); i++) {
        int row = Arrays.binarySearch(members, term.rows()[i]);
        for (int j = 0; j < values.columns() && row >= 0; j++) {
          int column = Arrays.binarySearch(members, term.columns()[j]);
          if (column >= 0) {
            matrix.add(row, column, -values.real(i, j), -values.imaginary(i, j));
          }
        }
      }
    }
    return matrix;
  }

  Complex log(Complex lambda) {
    return minusDelays(pencil.at(lambda), lambda).logDeterminant();
  }

  Complex logPolynomial(Complex lambda) {
    return logLeadingCoefficient.add(logMonic(lambda));
  }

  private Complex logMonic(Complex lambda) {
    return polynomialRoots.stream()
        .map(root -> ComplexMatrix.log(lambda.subtract(root)))
        .reduce(Complex.ZERO, Complex::add);
  }

  /** By how many decades |f| rises over a decade of the way to a pole. */
  private int order(double pole) {
    double gap = NEAR_POLE * (pole == 0 ? slowest : Math.abs(pole));
    Complex rise = log(new Complex(pole, gap)).subtract(log(new Complex(pole, 10 * gap)));
    return (int) Math.max(0, Math.round(rise.getReal() / Math.log(10)));
  }
}
