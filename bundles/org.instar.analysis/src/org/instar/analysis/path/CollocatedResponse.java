package org.instar.analysis.path;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.ComplexMatrix;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LagrangeBasis;
import org.instar.numerics.polynomial.LegendreLaplaceTransform;

/**
 * How a stretch of a life carries a constant disturbance, which has λ = 0. The variational equation
 * w' = A w + B e is solved by Gauss collocation at the life's own points, so the life need not be
 * followed again. A stretch is halved where the disturbance is less smooth than the life.
 *
 * @param points the coefficients at the stretch's Gauss points
 */
record CollocatedResponse(
    VariationalCoefficients coefficients,
    LagrangeBasis basis,
    LifeSegment.Stretch stretch,
    List<VariationalCoefficients.Point> points)
    implements SegmentResponse {
  /** The relative error of an integral. It is well below what is asked of a derivative. */
  private static final double PRECISION = 1e-9;

  /** The share of a quantity that its derivative has as noise, where a name cancels out of it. */
  private static final double ROUNDING = 1e-13;

  /**
   * What stays rough after so many halvings is singular. At the start of a stretch, as with a
   * Weibull hazard, the piece that is left adds next to nothing.
   */
  private static final int MOST_HALVINGS = 20;

  @Override
  public double hazard() {
    return coefficients.discounted(stretch);
  }

  @Override
  public double age() {
    return stretch.age();
  }

  @Override
  public ComplexMatrix carry(
      double re,
      double im,
      ComplexMatrix w,
      ComplexMatrix outputs,
      LegendreLaplaceTransform laplace) {
    double[][] sums = outputs.real();
    double[][] end = carry(w.real(), sums, 0, true);
    outputs.setReal(sums);
    return new ComplexMatrix(w.rows(), w.columns()).setReal(end);
  }

  private double[][] carry(double[][] w, double[][] outputs, int halvings, boolean first) {
    double[][][] values = collocate(w);
    double[] noise = noise(values);
    double[][] end = w.clone();
    double[][] added = new double[outputs.length][];
    double[] lengths = Vectors.filled(basis.size(), stretch.length());
    double[] exposures = Vectors.product(lengths, stretch.survival(basis, coefficients.discount()));
    int states = coefficients.states;
    boolean resolved = true;
    for (int c = 0; c <= states; c++) {
      end[c] = w[c].clone();
      double size = c < states ? Vectors.largest(stretch.states()[c]) : 1;
      resolved &=
          integrate(
              rows(VariationalCoefficients.Point::motion, c, lengths),
              values,
              Vectors.scaled(size, noise),
              end[c]);
    }
    for (int o = 0; o < outputs.length; o++) {
      added[o] = outputs[o].clone();
      double[][] rows = rows(VariationalCoefficients.Point::outputs, o, exposures);
      double size = Math.max(Math.abs(rows[0][states]), Math.abs(rows[rows.length - 1][states]));
      resolved &= integrate(rows, values, Vectors.scaled(size, noise), added[o]);
    }
    if (resolved || first && halvings == MOST_HALVINGS) {
      System.arraycopy(added, 0, outputs, 0, added.length);
      return end;
    }
    if (halvings == MOST_HALVINGS) {
      throw new UndefinedException("The derivative of a life is singular.");
    }
    double[][] middle = part(0, 0.5).carry(w, outputs, halvings + 1, first);
    return part(0.5, 1).carry(middle, outputs, halvings + 1, false);
  }

  private CollocatedResponse part(double from, double to) {
    LifeSegment.Stretch part = stretch.part(basis, from, to);
    return new CollocatedResponse(coefficients, basis, part, coefficients.along(part));
  }

  /** For each input and each point, the whole disturbance there. */
  private double[][][] collocate(double[][] start) {
    int n = basis.size();
    int states = coefficients.states;
    double[][] system = new double[states * n][states * n];
    for (int row = 0; row < system.length; row++) {
      double[] integral = basis.integralTo(row % n);
      for (int column = 0; column < system.length; column++) {
        double slope = points.get(column % n).motion()[row / n][column / n];
        system[row][column] =
            (row == column ? 1 : 0) - stretch.length() * integral[column % n] * slope;
      }
    }
    UnaryOperator<double[]> solver =
        states == 0 ? UnaryOperator.identity() : Matrices.solver(system);
    return Arrays.stream(Matrices.transposed(start))
        .map(input -> collocate(input, solver))
        .toArray(double[][][]::new);
  }

  /** The shifts of the i-states are implicit. The change in number then follows by quadrature. */
  private double[][] collocate(double[] start, UnaryOperator<double[]> solver) {
    int n = basis.size();
    int states = coefficients.states;
    double[][] values = new double[n][];
    Arrays.setAll(values, i -> start.clone());
    double[] explicit = new double[states * n];
    for (int c = 0; c < states; c++) {
      System.arraycopy(rises(c, values), 0, explicit, c * n, n);
    }
    double[] shifts = solver.apply(explicit);
    for (int row = 0; row < shifts.length; row++) {
      values[row % n][row / n] += shifts[row];
    }
    double[] numbers = rises(states, values);
    IntStream.range(0, n).forEach(i -> values[i][states] += numbers[i]);
    return values;
  }

  /** The integrals of one row of A w + B e, from the start to each point. */
  private double[] rises(int row, double[][] values) {
    double[] slopes = new double[values.length];
    Arrays.setAll(slopes, i -> Vectors.dot(points.get(i).motion()[row], values[i]));
    double[] rises = new double[values.length];
    Arrays.setAll(rises, i -> stretch.length() * Vectors.dot(basis.integralTo(i), slopes));
    return rises;
  }

  /** One row of coefficients at each point, times that point's weight. */
  private double[][] rows(
      Function<VariationalCoefficients.Point, double[][]> matrix, int row, double[] weights) {
    double[][] rows = new double[weights.length][];
    Arrays.setAll(rows, i -> Vectors.scaled(weights[i], matrix.apply(points.get(i))[row]));
    return rows;
  }

  /** For each input, the relative rounding error that its disturbance can leave in a rate. */
  private double[] noise(double[][][] values) {
    int middle = basis.size() / 2;
    double[] inverseSizes = coefficients.inverseSizes(stretch.state(middle));
    return Arrays.stream(values)
        .mapToDouble(
            input -> ROUNDING * Vectors.largest(Vectors.product(input[middle], inverseSizes)))
        .toArray();
  }

  /**
   * Adds the integral of the rows times the disturbance to each input's sum, and returns whether
   * the points resolve each integrand.
   */
  private boolean integrate(double[][] rows, double[][][] values, double[] noise, double[] sums) {
    double[] integrand = new double[rows.length];
    boolean resolved = true;
    for (int input = 0; input < sums.length; input++) {
      double magnitude = 0;
      for (int i = 0; i < integrand.length; i++) {
        integrand[i] = 0;
        for (int j = 0; j < rows[i].length; j++) {
          double term = rows[i][j] * values[input][i][j];
          integrand[i] += term;
          magnitude = Math.max(magnitude, Math.abs(term));
        }
      }
      double allowed = PRECISION * (Math.abs(sums[input]) + magnitude) + noise[input];
      resolved &=
          !(magnitude > 0 && basis.quadratureError(integrand) > allowed + Double.MIN_NORMAL);
      sums[input] += Vectors.dot(basis.weights(), integrand);
    }
    return resolved;
  }
}
