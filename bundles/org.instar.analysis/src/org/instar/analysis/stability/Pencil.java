package org.instar.analysis.stability;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.instar.analysis.life.CharacteristicMatrix;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/** A block without memory: (C + λ M) u = 0, whose roots are the eigenvalues of a matrix. */
final class Pencil implements Block {
  /** A larger block is taken as sparse, and only the roots that stand out are found. */
  private static final int MOST_DENSE = 400;

  private final List<Complex> roots;

  /** The rate is that of the slowest process. */
  Pencil(int size, List<CharacteristicMatrix.Entry> entries, double rate) {
    Supplier<List<Complex>> sparse = () -> SparseRoots.of(size, entries, rate);
    List<Complex> all =
        Double.isInfinite(rate)
            ? dense(size, entries)
            : size > MOST_DENSE
                ? sparse.get()
                : UndefinedException.attempt(() -> dense(size, entries)).orElseGet(sparse);
    roots = all.stream().filter(root -> root.getImaginary() >= 0).toList();
  }

  /**
   * With y = M u in the rows that have a rate, those rows say λ y = −C u. The other rows and the
   * definition of y give u.
   */
  static List<Complex> dense(int size, List<CharacteristicMatrix.Entry> entries) {
    double[][] constant = new double[size][size];
    double[][] rate = new double[size][size];
    for (CharacteristicMatrix.Entry entry : entries) {
      constant[entry.row()][entry.column()] += entry.constant();
      rate[entry.row()][entry.column()] += entry.rate();
    }
    int[] moving = IntStream.range(0, size).filter(row -> Vectors.largest(rate[row]) > 0).toArray();
    if (moving.length == 0) {
      return List.of();
    }
    double[][] definition = new double[size][];
    Arrays.setAll(definition, row -> Vectors.largest(rate[row]) > 0 ? rate[row] : constant[row]);
    double[] rows = Arrays.stream(definition).mapToDouble(Vectors::largest).toArray();
    Arrays.setAll(definition, row -> Vectors.scaled(1 / rows[row], definition[row]));
    UnaryOperator<double[]> solver = Matrices.solver(definition);
    double[][] matrix = new double[moving.length][];
    for (int k = 0; k < moving.length; k++) {
      double[] u = solver.apply(Vectors.with(new double[size], moving[k], -1 / rows[moving[k]]));
      matrix[k] = Vectors.select(Matrices.times(constant, u), moving);
    }
    return Matrices.eigenvalues(matrix);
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
