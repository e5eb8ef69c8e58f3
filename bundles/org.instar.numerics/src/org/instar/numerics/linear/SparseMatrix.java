package org.instar.numerics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.decomposition.lu.LuUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;
import org.instar.numerics.UndefinedException;

/** A square sparse matrix that is written row by row. */
public final class SparseMatrix {
  /** Takes one entry. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int row, int column, double value);
  }

  /** The LU factors of a matrix A. */
  public static final class Factors {
    private final DMatrixSparseCSC lower;
    private final DMatrixSparseCSC upper;
    private final DMatrixSparseCSC upperTransposed;
    private final int[] order;

    /** The factors are those of the transpose: P Aᵀ = L U. */
    private Factors(DMatrixSparseCSC transposed) {
      LuUpLooking_DSCC lu = new LuUpLooking_DSCC(null);
      if (!lu.decompose(transposed)) {
        throw new UndefinedException(
            "Some individuals never leave their state, or are pushed onto a threshold from both sides. Give them a mortality, or replace the switch by a steep ramp.");
      }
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
      double[] solution = new double[work.length];
      Arrays.setAll(solution, i -> work[order[i]]);
      return solution;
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

  private final List<int[]> columns = new ArrayList<>();
  private final List<double[]> values = new ArrayList<>();
  private final BitSet written = new BitSet();
  private double[] open = new double[16];

  /** Adds to an entry of the row that is being written. */
  public void add(int column, double value) {
    if (column >= open.length) {
      open = Arrays.copyOf(open, 2 * column);
    }
    open[column] += value;
    written.set(column, open[column] != 0);
  }

  public void endRow() {
    int[] indices = written.stream().toArray();
    double[] entries = new double[indices.length];
    for (int k = 0; k < indices.length; k++) {
      entries[k] = open[indices[k]];
      open[indices[k]] = 0;
    }
    written.clear();
    columns.add(indices);
    values.add(entries);
  }

  public int size() {
    return columns.size();
  }

  public void forEach(Visitor visitor) {
    for (int row = 0; row < size(); row++) {
      int[] indices = columns.get(row);
      double[] entries = values.get(row);
      for (int k = 0; k < indices.length; k++) {
        visitor.visit(row, indices[k], entries[k]);
      }
    }
  }

  public double[] times(double[] vector) {
    double[] result = new double[size()];
    forEach((row, column, value) -> result[row] += value * vector[column]);
    return result;
  }

  /** The rows, weighted and added up, for a matrix with so many columns. */
  public double[] timesTransposed(double[] weights, int width) {
    double[] result = new double[width];
    forEach((row, column, value) -> result[column] += value * weights[row]);
    return result;
  }

  public double[] timesTransposed(double[] weights) {
    return timesTransposed(weights, size());
  }

  /** The factors of a diagonal matrix minus this one. */
  public Factors subtractedFrom(double[] diagonal) {
    DMatrixSparseCSC transposed =
        new DMatrixSparseCSC(
            size(), size(), size() + columns.stream().mapToInt(row -> row.length).sum());
    int length = 0;
    for (int row = 0; row < size(); row++) {
      int first = length++;
      transposed.nz_rows[first] = row;
      transposed.nz_values[first] = diagonal[row];
      for (int k = 0; k < columns.get(row).length; k++) {
        int at = columns.get(row)[k] == row ? first : length++;
        transposed.nz_rows[at] = columns.get(row)[k];
        transposed.nz_values[at] -= values.get(row)[k];
      }
      transposed.col_idx[row + 1] = length;
    }
    transposed.nz_length = length;
    return new Factors(transposed);
  }
}
