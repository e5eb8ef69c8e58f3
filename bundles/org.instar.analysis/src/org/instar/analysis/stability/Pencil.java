package org.instar.analysis.stability;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.instar.analysis.life.Linearisation;
import org.instar.analysis.numerics.Arnoldi;
import org.instar.analysis.numerics.Linear;
import org.instar.analysis.numerics.SparseMatrix;
import org.instar.analysis.numerics.Undefined;

/** A block without memory: (C + λ M) u = 0, whose roots are the eigenvalues of a matrix. */
final class Pencil implements Block {
  /** A larger block is taken as sparse, and only the roots near 0 are found. */
  private static final int MOST_DENSE = 400;

  private static final int BALANCING_SWEEPS = 40;
  private static final int FIRST_VECTORS = 110;
  private static final int MORE_VECTORS = 30;

  private final List<Complex> roots;

  /** The rate is one near which the roots of interest lie. */
  Pencil(int size, List<Linearisation.Entry> entries, double rate) {
    Supplier<List<Complex>> nearZero = () -> sparse(size, balanced(size, entries, rate), rate);
    List<Complex> all =
        Double.isInfinite(rate)
            ? dense(size, entries)
            : size > MOST_DENSE
                ? nearZero.get()
                : Undefined.attempt(() -> dense(size, entries)).orElseGet(nearZero);
    roots = all.stream().filter(root -> root.getImaginary() >= 0).toList();
  }

  /**
   * The same pencil with a diagonal of 1 at a shift, for unknowns in units that make them alike in
   * size.
   */
  private static List<Linearisation.Entry> balanced(
      int size, List<Linearisation.Entry> entries, double shift) {
    ToDoubleFunction<Linearisation.Entry> weight =
        entry -> Math.abs(entry.constant()) + shift * Math.abs(entry.rate());
    double[] diagonal = new double[size];
    entries.stream()
        .filter(entry -> entry.row() == entry.column())
        .forEach(entry -> diagonal[entry.row()] += weight.applyAsDouble(entry));
    Arrays.setAll(diagonal, i -> diagonal[i] > 0 ? diagonal[i] : 1);
    double[] units = Linear.filled(size, 1);
    for (int sweep = 0; sweep < BALANCING_SWEEPS; sweep++) {
      double[] rows = new double[size];
      double[] columns = new double[size];
      for (Linearisation.Entry entry : entries) {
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
              return new Linearisation.Entry(
                  entry.row(), entry.column(), factor * entry.constant(), factor * entry.rate());
            })
        .toList();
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
        .filter(value -> value.norm() * shift > 1e-3)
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
