package org.instar.analysis.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.instar.analysis.life.CharacteristicMatrix;
import org.instar.numerics.eigen.Arnoldi;
import org.instar.numerics.linear.SparseMatrix;
import org.instar.numerics.linear.Vectors;

/**
 * The roots of a large pencil that decide its stability, by Arnoldi's method on (C + s M)⁻¹ M. That
 * maps the decaying roots into a disc, and a growing one stands out of it only if its size is like
 * s. An epidemic can grow ten thousand times faster than its hosts die, so s climbs from the
 * slowest rate to beyond the fastest.
 */
final class SparseRoots {
  private static final int BALANCING_SWEEPS = 40;

  /** The slowest roots crowd together, and need more vectors. */
  private static final int SLOWEST_VECTORS = 112;

  private static final int VECTORS = 56;
  private static final double SHIFT_RATIO = 10;

  private SparseRoots() {}

  static List<Complex> of(int size, List<CharacteristicMatrix.Entry> entries, double slowest) {
    List<Complex> roots = new ArrayList<>(near(size, entries, slowest, SLOWEST_VECTORS));
    double top = SHIFT_RATIO * fastest(size, entries);
    for (double shift = SHIFT_RATIO * slowest; shift < top; shift *= SHIFT_RATIO) {
      roots.addAll(
          near(size, entries, shift, VECTORS).stream()
              .filter(
                  root ->
                      roots.stream()
                          .noneMatch(known -> known.subtract(root).norm() < 1e-4 * root.norm()))
              .toList());
    }
    return roots;
  }

  /** The highest rate at which an unknown changes by itself. */
  private static double fastest(int size, List<CharacteristicMatrix.Entry> entries) {
    double[] constant = new double[size];
    double[] rate = new double[size];
    for (CharacteristicMatrix.Entry entry : entries) {
      if (entry.row() == entry.column()) {
        constant[entry.row()] += entry.constant();
        rate[entry.row()] += entry.rate();
      }
    }
    return IntStream.range(0, size)
        .mapToDouble(i -> Math.abs(constant[i] / rate[i]))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /** A root counts if more vectors leave it where it is. */
  private static List<Complex> near(
      int size, List<CharacteristicMatrix.Entry> entries, double shift, int vectors) {
    SparseMatrix shifted = new SparseMatrix();
    SparseMatrix rate = new SparseMatrix();
    Map<Integer, List<CharacteristicMatrix.Entry>> byRow =
        balanced(size, entries, shift).stream()
            .collect(Collectors.groupingBy(CharacteristicMatrix.Entry::row));
    for (int row = 0; row < size; row++) {
      for (CharacteristicMatrix.Entry entry : byRow.getOrDefault(row, List.of())) {
        shifted.add(entry.column(), -entry.constant() - shift * entry.rate());
        rate.add(entry.column(), entry.rate());
      }
      shifted.endRow();
      rate.endRow();
    }
    SparseMatrix.Factors factors = shifted.subtractedFrom(new double[size]);
    UnaryOperator<double[]> operator = u -> factors.solve(rate.times(u));
    Arnoldi arnoldi =
        new Arnoldi(
            operator, operator.apply(operator.apply(new Random(1).doubles(size).toArray())));
    arnoldi.extend(vectors);
    List<Complex> first = arnoldi.ritzValues();
    arnoldi.extend(vectors / 4);
    return arnoldi.ritzValues().stream()
        .filter(value -> value.norm() * shift > 1e-3)
        .filter(
            value ->
                first.stream()
                    .anyMatch(other -> other.subtract(value).norm() < 1e-7 * value.norm()))
        .map(value -> value.reciprocal().negate().add(shift))
        .toList();
  }

  /**
   * The same pencil with a diagonal of 1 at a shift, for unknowns in units that make them alike in
   * size.
   */
  private static List<CharacteristicMatrix.Entry> balanced(
      int size, List<CharacteristicMatrix.Entry> entries, double shift) {
    ToDoubleFunction<CharacteristicMatrix.Entry> weight =
        entry -> Math.abs(entry.constant()) + shift * Math.abs(entry.rate());
    double[] diagonal = new double[size];
    entries.stream()
        .filter(entry -> entry.row() == entry.column())
        .forEach(entry -> diagonal[entry.row()] += weight.applyAsDouble(entry));
    Arrays.setAll(diagonal, i -> diagonal[i] > 0 ? diagonal[i] : 1);
    double[] units = Vectors.filled(size, 1);
    for (int sweep = 0; sweep < BALANCING_SWEEPS; sweep++) {
      double[] rows = new double[size];
      double[] columns = new double[size];
      for (CharacteristicMatrix.Entry entry : entries) {
        double scaled =
            entry.row() == entry.column()
                ? 0
                : weight.applyAsDouble(entry)
                    / diagonal[entry.row()]
                    * units[entry.column()]
                    / units[entry.row()];
        rows[entry.row()] += scaled;
        columns[entry.column()] += scaled;
      }
      Arrays.setAll(
          units,
          i ->
              units[i]
                  * (rows[i] > 0 && columns[i] > 0 ? Math.pow(rows[i] / columns[i], 0.25) : 1));
    }
    return entries.stream()
        .map(
            entry -> {
              double factor = units[entry.column()] / units[entry.row()] / diagonal[entry.row()];
              return new CharacteristicMatrix.Entry(
                  entry.row(), entry.column(), factor * entry.constant(), factor * entry.rate());
            })
        .toList();
  }
}
