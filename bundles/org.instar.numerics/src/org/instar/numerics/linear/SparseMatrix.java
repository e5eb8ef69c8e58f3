package org.instar.numerics.linear;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.decomposition.lu.LuUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * A sparse matrix that is written in the order of its rows. It has no size of its own, so that it
 * can grow with a mesh: it is as large as the vector that it multiplies.
 */
public final class SparseMatrix {
  /** Takes one entry. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int row, int column, double value);
  }

  /** The LU factors of a matrix A, which solve with A and with its transpose. */
  public static final class Factors {
    private final DMatrixSparseCSC lower;
    private final DMatrixSparseCSC upper;
    private final DMatrixSparseCSC upperTransposed;
    private final int[] order;

    /** The decomposition is that of the transpose: P Aᵀ = L U. */
    private Factors(LuUpLooking_DSCC lu) {
      lower = lu.getL();
      upper = lu.getU();
      upperTransposed = CommonOps_DSCC.transpose(upper, null, null);
      order = lu.getPinv();
    }

    /** The x with A x = b. */
    public double[] solve(double[] right) {
      double[] work = right.clone();
      TriangularSolver_DSCC.solveL(upperTransposed, work);
      TriangularSolver_DSCC.solveTranL(lower, work);
      return Vectors.select(work, order);
    }

    /** The x with Aᵀ x = b. */
    public double[] solveTransposed(double[] right) {
      double[] work = new double[right.length];
      for (int i = 0; i < work.length; i++) {
        work[order[i]] = right[i];
      }
      TriangularSolver_DSCC.solveL(lower, work);
      TriangularSolver_DSCC.solveU(upper, work);
      return work;
    }
  }

  private int[] rows = new int[0];
  private int[] columns = new int[0];
  private double[] values = new double[0];
  private int count;

  /** For each column, how many entries there were once its latest had been made. */
  private int[] latest = new int[0];

  /** Adds to an entry. No later row may have been written. */
  public void add(int row, int column, double value) {
    if (count > 0 && row < rows[count - 1]) {
      throw new IllegalArgumentException("Row " + row + " is out of order.");
    }
    if (column >= latest.length) {
      latest = Arrays.copyOf(latest, 2 * column + 1);
    }
    if (latest[column] > 0 && rows[latest[column] - 1] == row) {
      values[latest[column] - 1] += value;
    } else if (value != 0) {
      if (count == rows.length) {
        rows = Arrays.copyOf(rows, 2 * count + 1);
        columns = Arrays.copyOf(columns, rows.length);
        values = Arrays.copyOf(values, rows.length);
      }
      rows[count] = row;
      columns[count] = column;
      values[count++] = value;
      latest[column] = count;
    }
  }

  public void forEach(Visitor visitor) {
    for (int k = 0; k < count; k++) {
      visitor.visit(rows[k], columns[k], values[k]);
    }
  }

  public double[] times(double[] vector) {
    return product(rows, columns, vector);
  }

  public double[] timesTransposed(double[] vector) {
    return product(columns, rows, vector);
  }

  private double[] product(int[] to, int[] from, double[] vector) {
    double[] result = new double[vector.length];
    for (int k = 0; k < count; k++) {
      result[to[k]] += values[k] * vector[from[k]];
    }
    return result;
  }

  /** The factors of a diagonal matrix minus this one; nothing if that is singular. */
  public Optional<Factors> subtractedFrom(double[] diagonal) {
    int size = diagonal.length;
    DMatrixSparseCSC transposed = new DMatrixSparseCSC(size, size, size + count);
    for (int row = 0, k = 0; row < size; row++) {
      int first = transposed.nz_length++;
      transposed.nz_rows[first] = row;
      transposed.nz_values[first] = diagonal[row];
      for (; k < count && rows[k] == row; k++) {
        int at = columns[k] == row ? first : transposed.nz_length++;
        transposed.nz_rows[at] = columns[k];
        transposed.nz_values[at] -= values[k];
      }
      transposed.col_idx[row + 1] = transposed.nz_length;
    }
    LuUpLooking_DSCC lu = new LuUpLooking_DSCC(null);
    return lu.decompose(transposed) ? Optional.of(new Factors(lu)) : Optional.empty();
  }
}
