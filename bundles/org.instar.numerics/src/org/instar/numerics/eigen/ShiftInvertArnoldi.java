package org.instar.numerics.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.eigen.MatrixPencil.Entry;
import org.instar.numerics.linear.SparseMatrix;
import org.instar.numerics.linear.Vectors;

/**
 * The eigenvalues of a large sparse pencil that decide its stability, by Arnoldi's method on (C + s
 * M)⁻¹ M. That maps the left half-plane into a disc, and an unstable eigenvalue stands out of it
 * only if its size is like s. So the shift s climbs from the slowest rate to beyond the fastest.
 */
final class ShiftInvertArnoldi {
  // The dimensions of the Krylov space. The slowest eigenvalues crowd together, and need more.
  private static final int VECTORS = 56;
  private static final int SLOWEST_VECTORS = 112;

  /** Each shift serves about a decade. */
  private static final double SHIFT_RATIO = 10;

  /** A Ritz value has converged if a quarter more vectors move it by less than this share. */
  private static final double CONVERGED = 1e-7;

  /** An eigenvalue so many shifts away cannot be told from an infinite one. */
  private static final double FARTHEST = 1e3;

  /** Eigenvalues from two shifts are the same if they differ by less than this share. */
  private static final double SAME = 1e-4;

  /** Balancing need not converge: this many sweeps even out tens of decades. */
  private static final int BALANCING_SWEEPS = 40;

  private ShiftInvertArnoldi() {}

  static List<Complex> eigenvalues(MatrixPencil pencil, double slowest) {
    List<Complex> found = new ArrayList<>(near(pencil, slowest, SLOWEST_VECTORS));
    double[] rates =
        Vectors.quotient(diagonal(pencil, Entry::constant), diagonal(pencil, Entry::rate));
    double fastest = Vectors.largest(Arrays.stream(rates).filter(Double::isFinite).toArray());
    for (double s = SHIFT_RATIO * slowest; s < SHIFT_RATIO * fastest; s *= SHIFT_RATIO) {
      found.addAll(near(pencil, s, VECTORS).stream().filter(z -> !has(found, z, SAME)).toList());
    }
    return found;
  }

  private static boolean has(List<Complex> values, Complex value, double share) {
    return values.stream().anyMatch(other -> other.subtract(value).norm() < share * value.norm());
  }

  private static double[] diagonal(MatrixPencil pencil, ToDoubleFunction<Entry> part) {
    double[] diagonal = new double[pencil.size()];
    for (Entry entry : pencil.entries()) {
      diagonal[entry.row()] += entry.row() == entry.column() ? part.applyAsDouble(entry) : 0;
    }
    return diagonal;
  }

  private static List<Complex> near(MatrixPencil pencil, double shift, int vectors) {
    UnaryOperator<double[]> operator = operator(pencil, shift);
    double[] start = new Random(1).doubles(pencil.size()).toArray();
    Arnoldi arnoldi = new Arnoldi(operator, operator.apply(operator.apply(start)));
    arnoldi.extend(vectors);
    List<Complex> first = arnoldi.ritzValues();
    arnoldi.extend(vectors / 4);
    return arnoldi.ritzValues().stream()
        .filter(value -> value.norm() * shift * FARTHEST > 1 && has(first, value, CONVERGED))
        .map(value -> value.reciprocal().negate().add(shift))
        .toList();
  }

  /** (C + s M)⁻¹ M, for rows scaled to a diagonal of 1 and unknowns in balanced units. */
  private static UnaryOperator<double[]> operator(MatrixPencil pencil, double shift) {
    ToDoubleFunction<Entry> size = e -> Math.abs(e.constant()) + shift * Math.abs(e.rate());
    double[] diagonal = Arrays.stream(diagonal(pencil, size)).map(d -> d > 0 ? d : 1).toArray();
    double[] units = balancing(pencil, e -> size.applyAsDouble(e) / diagonal[e.row()]);
    SparseMatrix negated = new SparseMatrix();
    SparseMatrix rate = new SparseMatrix();
    for (Entry e : pencil.entries().stream().sorted(Comparator.comparingInt(Entry::row)).toList()) {
      double factor = units[e.column()] / units[e.row()] / diagonal[e.row()];
      negated.add(e.row(), e.column(), -factor * (e.constant() + shift * e.rate()));
      rate.add(e.row(), e.column(), factor * e.rate());
    }
    SparseMatrix.Factors factors =
        negated
            .subtractedFrom(new double[pencil.size()])
            .orElseThrow(() -> new UndefinedException("The linearised equations are singular."));
    return u -> factors.solve(rate.times(u));
  }

  /** Osborne's balancing, with damped simultaneous updates, which need no access by columns. */
  private static double[] balancing(MatrixPencil pencil, ToDoubleFunction<Entry> size) {
    double[] units = Vectors.filled(pencil.size(), 1);
    for (int sweep = 0; sweep < BALANCING_SWEEPS; sweep++) {
      double[] rows = new double[units.length];
      double[] columns = new double[units.length];
      for (Entry e : pencil.entries()) {
        double scaled = size.applyAsDouble(e) * units[e.column()] / units[e.row()];
        rows[e.row()] += e.row() == e.column() ? 0 : scaled;
        columns[e.column()] += e.row() == e.column() ? 0 : scaled;
      }
      for (int i = 0; i < units.length; i++) {
        units[i] *= rows[i] > 0 && columns[i] > 0 ? Math.pow(rows[i] / columns[i], 0.25) : 1;
      }
    }
    return units;
  }
}
