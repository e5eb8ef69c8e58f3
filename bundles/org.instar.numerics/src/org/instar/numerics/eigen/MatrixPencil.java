package org.instar.numerics.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.instar.numerics.linear.ComplexMatrix;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;

/** A square matrix C + λ M. Its entries are in any order, and those at one place add up. */
public record MatrixPencil(int size, List<Entry> entries) {
  /** The entry constant + λ · rate. */
  public record Entry(int row, int column, double constant, double rate) {}

  ComplexMatrix at(Complex lambda) {
    ComplexMatrix matrix = new ComplexMatrix(size, size);
    for (Entry entry : entries) {
      double real = entry.constant + lambda.getReal() * entry.rate;
      matrix.add(entry.row, entry.column, real, lambda.getImaginary() * entry.rate);
    }
    return matrix;
  }

  /**
   * All finite eigenvalues, by the QR algorithm. With y = M u, the rows that have a rate say λ y =
   * −C u. The other rows and the definition of y must determine u: the pencil has index 1.
   */
  List<Complex> eigenvalues() {
    double[][] constant = new double[size][size];
    double[][] rate = new double[size][size];
    for (Entry entry : entries) {
      constant[entry.row][entry.column] += entry.constant;
      rate[entry.row][entry.column] += entry.rate;
    }
    int[] moving = IntStream.range(0, size).filter(row -> Vectors.largest(rate[row]) > 0).toArray();
    if (moving.length == 0) {
      return List.of();
    }
    double[][] definition =
        Matrices.ofRows(size, row -> Vectors.largest(rate[row]) > 0 ? rate[row] : constant[row]);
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

  /** The strongly connected components of the entries' graph, each in increasing order. */
  List<int[]> irreducibleBlocks() {
    List<BitSet> reads = Stream.generate(BitSet::new).limit(size).toList();
    List<BitSet> readBy = Stream.generate(BitSet::new).limit(size).toList();
    for (Entry entry : entries) {
      reads.get(entry.row).set(entry.column);
      readBy.get(entry.column).set(entry.row);
    }
    List<int[]> blocks = new ArrayList<>();
    BitSet left = new BitSet();
    left.set(0, size);
    for (int first = left.nextSetBit(0); first >= 0; first = left.nextSetBit(0)) {
      BitSet block = reached(readBy, first, reached(reads, first, left));
      left.andNot(block);
      blocks.add(block.stream().toArray());
    }
    return blocks;
  }

  private static BitSet reached(List<BitSet> links, int start, BitSet within) {
    BitSet seen = new BitSet();
    BitSet open = new BitSet();
    for (int next = start; next >= 0; next = open.nextSetBit(0)) {
      seen.set(next);
      open.or(links.get(next));
      open.and(within);
      open.andNot(seen);
    }
    return seen;
  }

  /** The pencil of some rows and the same columns, which are given in increasing order. */
  MatrixPencil block(int[] members) {
    List<Entry> kept = new ArrayList<>();
    for (Entry entry : entries) {
      int row = Arrays.binarySearch(members, entry.row);
      int column = row < 0 ? -1 : Arrays.binarySearch(members, entry.column);
      if (column >= 0) {
        kept.add(new Entry(row, column, entry.constant, entry.rate));
      }
    }
    return new MatrixPencil(members.length, kept);
  }
}
