package org.instar.analysis.stability;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.instar.analysis.life.Linearisation;
import org.instar.analysis.numerics.Arnoldi;
import org.instar.analysis.numerics.Linear;
import org.instar.analysis.numerics.SparseMatrix;

/** A block without memory: (C + λ M) u = 0, whose roots are the eigenvalues of a matrix. */
final class Pencil implements Block {
  /** A larger block is taken as sparse, and only the roots near 0 are found. */
  private static final int MOST_DENSE = 400;

  private static final int FIRST_VECTORS = 110;
  private static final int MORE_VECTORS = 30;

  private final List<Complex> roots;

  /** The rate is one near which the roots of interest lie. */
  Pencil(int size, List<Linearisation.Entry> entries, double rate) {
    roots =
        (size <= MOST_DENSE || Double.isInfinite(rate)
                ? dense(size, entries)
                : sparse(size, entries, rate))
            .stream().filter(root -> root.getImaginary() >= 0).toList();
  }

  /**
   * With y = M u in the rows that have a rate, those rows say λ y = −C u. The other rows and the
   * definition of y give u.
   */
  static List<Complex> dense(int size, List<Linearisation.Entry> entries) {
    double[][] constant = new double[size][size];
    double[][] rate = new double[size][size];
    for (Linearisation.Entry entry : entries) {
      constant[entry.row()][entry.column()] += entry.constant();
      rate[entry.row()][entry.column()] += entry.rate();
    }
    int[] moving = IntStream.range(0, size).filter(row -> Linear.largest(rate[row]) > 0).toArray();
    if (moving.length == 0) {
      return List.of();
    }
    double[][] definition = new double[size][];
    Arrays.setAll(definition, row -> Linear.largest(rate[row]) > 0 ? rate[row] : constant[row]);
    double[] rows = Arrays.stream(definition).mapToDouble(Linear::largest).toArray();
    Arrays.setAll(definition, row -> Linear.scaled(1 / rows[row], definition[row]));
    UnaryOperator<double[]> solver = Linear.solver(definition);
    double[][] matrix = new double[moving.length][];
    for (int k = 0; k < moving.length; k++) {
      double[] u = solver.apply(Linear.with(new double[size], moving[k], -1 / rows[moving[k]]));
      matrix[k] = Linear.select(Linear.times(constant, u), moving);
    }
    return Linear.eigenvalues(matrix);
  }

  /** Arnoldi's method on (C + s M)⁻¹ M. A root counts if more vectors leave it where it is. */
  private static List<Complex> sparse(int size, List<Linearisation.Entry> entries, double shift) {
    SparseMatrix shifted = new SparseMatrix();
    SparseMatrix rate = new SparseMatrix();
    Map<Integer, List<Linearisation.Entry>> byRow =
        entries.stream().collect(Collectors.groupingBy(Linearisation.Entry::row));
    for (int row = 0; row < size; row++) {
      for (Linearisation.Entry entry : byRow.getOrDefault(row, List.of())) {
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
    arnoldi.extend(FIRST_VECTORS);
    List<Complex> first = arnoldi.ritzValues();
    arnoldi.extend(MORE_VECTORS);
    return arnoldi.ritzValues().stream()
        .filter(value -> value.norm() * shift > 1e-5)
        .filter(
            value ->
                first.stream()
                    .anyMatch(other -> other.subtract(value).norm() < 1e-7 * value.norm()))
        .map(value -> value.reciprocal().negate().add(shift))
        .toList();
  }

  @Override
  public OptionalInt unstable() {
    return OptionalInt.of(
        Block.count(roots.stream().filter(root -> root.getReal() > 1e-10 * root.norm())));
  }

  @Override
  public Roots roots(double floor) {
    return new Roots(roots, Double.NEGATIVE_INFINITY);
  }

  @Override
  public Optional<Complex> near(Complex guess) {
    return roots.stream().min(Comparator.comparingDouble(root -> root.subtract(guess).norm()));
  }
}
