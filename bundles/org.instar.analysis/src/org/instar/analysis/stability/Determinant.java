package org.instar.analysis.stability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.instar.analysis.life.CharacteristicMatrix;
import org.instar.numerics.linear.ComplexMatrix;

/**
 * The characteristic function f(λ) = det Δ(λ) of a block with memory. Far to the right the past is
 * forgotten, and f is a polynomial.
 */
final class Determinant {
  private final int size;
  private final List<CharacteristicMatrix.Entry> entries;
  private final List<CharacteristicMatrix.Memory> memories;

  /** For each unknown of the whole linearisation, its position in the block or −1. */
  private final int[] positions;

  private final List<Complex> polynomialRoots;
  private final Complex logLeading;
  private final List<Double> poles = new ArrayList<>();

  Determinant(
      int size,
      List<CharacteristicMatrix.Entry> entries,
      List<CharacteristicMatrix.Memory> memories,
      int[] positions) {
    this.size = size;
    this.entries = entries;
    this.memories = memories;
    this.positions = positions;
    double far =
        1e13
            / memories.stream()
                .mapToDouble(CharacteristicMatrix.Memory::duration)
                .min()
                .orElseThrow();
    List<CharacteristicMatrix.Entry> instant = new ArrayList<>(entries);
    forEachMemory(
        far,
        0,
        (row, column, re, im) -> instant.add(new CharacteristicMatrix.Entry(row, column, -re, 0)));
    polynomialRoots = Pencil.dense(size, instant);
    Complex probe = new Complex(0.7, 0.3).multiply(1 / duration() + fastest());
    logLeading = matrix(instant, probe).eliminate().subtract(logMonic(probe));
    memories.stream()
        .flatMap(memory -> memory.poles().stream())
        .distinct()
        .filter(pole -> pole > abscissa())
        .forEach(pole -> poles.addAll(Collections.nCopies(order(pole), pole)));
  }

  @FunctionalInterface
  private interface Visitor {
    void visit(int row, int column, double re, double im);
  }

  private void forEachMemory(double real, double imaginary, Visitor visitor) {
    for (CharacteristicMatrix.Memory memory : memories) {
      ComplexMatrix values = memory.at(real, imaginary);
      int[] rows = memory.rows();
      int[] columns = memory.columns();
      for (int i = 0; i < rows.length; i++) {
        for (int j = 0; j < columns.length && positions[rows[i]] >= 0; j++) {
          if (positions[columns[j]] >= 0) {
            visitor.visit(
                positions[rows[i]], positions[columns[j]], values.re()[i][j], values.im()[i][j]);
          }
        }
      }
    }
  }

  private ComplexMatrix matrix(List<CharacteristicMatrix.Entry> terms, Complex at) {
    ComplexMatrix matrix = new ComplexMatrix(size, size);
    for (CharacteristicMatrix.Entry entry : terms) {
      matrix.add(
          entry.row(),
          entry.column(),
          entry.constant() + at.getReal() * entry.rate(),
          at.getImaginary() * entry.rate());
    }
    return matrix;
  }

  /** The logarithm of f. */
  Complex log(Complex at) {
    ComplexMatrix matrix = matrix(entries, at);
    forEachMemory(
        at.getReal(),
        at.getImaginary(),
        (row, column, re, im) -> matrix.add(row, column, -re, -im));
    return matrix.eliminate();
  }

  /** The logarithm of the polynomial. */
  Complex logPolynomial(Complex at) {
    return logLeading.add(logMonic(at));
  }

  private Complex logMonic(Complex at) {
    return polynomialRoots.stream()
        .map(root -> ComplexMatrix.log(at.subtract(root)))
        .reduce(Complex.ZERO, Complex::add);
  }

  List<Complex> polynomialRoots() {
    return polynomialRoots;
  }

  /** The size of the polynomial's largest root. */
  double fastest() {
    return polynomialRoots.stream().mapToDouble(Complex::norm).max().orElse(0);
  }

  /** Each pole, as often as its order. All are real. */
  List<Double> poles() {
    return poles;
  }

  private int order(double pole) {
    double gap = 1e-6 * (pole == 0 ? 1 / duration() : Math.abs(pole));
    double rise =
        log(new Complex(pole, gap)).getReal() - log(new Complex(pole, 10 * gap)).getReal();
    return (int) Math.max(0, Math.round(rise / Math.log(10)));
  }

  /** The values are trustworthy to the right of this. */
  double abscissa() {
    return memories.stream().mapToDouble(CharacteristicMatrix.Memory::abscissa).max().orElseThrow();
  }

  /** The longest typical time for which it remembers. */
  double duration() {
    return memories.stream().mapToDouble(CharacteristicMatrix.Memory::duration).max().orElseThrow();
  }
}
