package org.instar.analysis.path;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.instar.analysis.path.LifeSegment.Stretch;
import org.instar.analysis.path.VariationalCoefficients.Point;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.ode.Collocation;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * How a stretch of a life carries a constant disturbance, which has λ = 0. The variational equation
 * w' = A w + B e is solved by Gauss collocation at the life's own points, so the life need not be
 * followed again. A stretch is halved where the disturbance is less smooth than the life.
 *
 * @param points the coefficients at the stretch's Gauss points
 */
record CollocatedResponse(
    VariationalCoefficients coefficients, LagrangeBasis basis, Stretch stretch, List<Point> points)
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
  public void carry(Disturbance d) {
    double[][] sums = d.outputs.real();
    d.w.setReal(carry(d.w.real(), sums, 0, true));
    d.outputs.setReal(sums);
  }

  private double[][] carry(double[][] w, double[][] outputs, int halvings, boolean first) {
    double[][][] values = Collocation.linear(basis, stretch.length(), Point.motions(points), w);
    double[] noise = noise(values);
    double[][] end = w.clone();
    double[][] added = new double[outputs.length][];
    double[] lengths = Vectors.filled(basis.size(), stretch.length());
    double[] exposures =
        Vectors.scaled(
            stretch.length() * Math.exp(-hazard()),
            stretch.survival(basis, coefficients.discount()));
    int states = coefficients.states;
    boolean resolved = true;
    for (int c = 0; c <= states; c++) {
      end[c] = w[c].clone();
      double size = c < states ? Vectors.largest(stretch.states()[c]) : 1;
      resolved &=
          integrate(rows(Point::motion, c, lengths), values, Vectors.scaled(size, noise), end[c]);
    }
    for (int o = 0; o < outputs.length; o++) {
      added[o] = outputs[o].clone();
      double[][] rows = rows(Point::outputs, o, exposures);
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
    Stretch part = stretch.part(basis, from, to);
    return new CollocatedResponse(coefficients, basis, part, coefficients.along(part));
  }

  /** One row of coefficients at each point, times that point's weight. */
  private double[][] rows(Function<Point, double[][]> matrix, int row, double[] weights) {
    return Matrices.ofRows(
        weights.length, i -> Vectors.scaled(weights[i], matrix.apply(points.get(i))[row]));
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
