package org.instar.analysis.path;

import java.util.ArrayList;
import java.util.List;
import org.instar.analysis.path.LifeSegment.Stretch;
import org.instar.analysis.path.SegmentResponse.Smooth;
import org.instar.analysis.path.SegmentResponse.Transform;
import org.instar.analysis.path.VariationalCoefficients.Point;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.ode.Collocation;
import org.instar.numerics.polynomial.LagrangeBasis;
import org.instar.numerics.polynomial.LegendreLaplaceTransform;

/** Writes the response of a stretch of a life to a disturbance exp(λ t) as Laplace transforms. */
final class LaplaceLineariser {

  private final VariationalCoefficients coefficients;
  private final LagrangeBasis basis;
  private final LegendreLaplaceTransform laplace;
  private final int size;

  /** For each lag and each point after it, the weights for the values there and one lag before. */
  private final double[][][] later;

  private final double[][][] earlier;

  LaplaceLineariser(VariationalCoefficients coefficients, LagrangeBasis basis) {
    this.coefficients = coefficients;
    this.basis = basis;
    size = coefficients.states + 1;
    int n = basis.size();
    laplace = new LegendreLaplaceTransform(n);
    later = new double[n][n][];
    earlier = new double[n][n][];
    for (int i = 0; i < n; i++) {
      for (int q = 0; q < n; q++) {
        double before = (1 - basis.point(i)) * basis.point(q);
        later[i][q] = basis.valueWeights(basis.point(i) + before);
        earlier[i][q] = basis.valueWeights(before);
      }
    }
  }

  /**
   * With Φ' = A Φ, the disturbance is exp(−λ s) Φ(s) w + ∫ exp(−λ (s − u)) Φ(s) Φ⁻¹(u) B(u) e du.
   * Every sum over the stretch is then the Laplace transform of a function that is free of λ.
   */
  SegmentResponse smooth(Stretch stretch, List<Point> points) {
    int n = basis.size();
    double h = stretch.length();
    double[][][] flow = fundamental(points, h);
    double[][][] seen = new double[coefficients.outputs][size][n];
    double[][][] pushed = new double[coefficients.drivers][size][n];
    double[][] direct = new double[coefficients.outputs][coefficients.columns];
    for (int i = 0; i < n; i++) {
      double weight = h * Math.exp(-stretch.hazards()[i]);
      double[][] inverse = Matrices.inverse(flow[i]);
      for (int o = 0; o < seen.length; o++) {
        double[] row = points.get(i).outputs()[o];
        double[] response = Matrices.timesTransposed(flow[i], row);
        for (int c = 0; c < size; c++) {
          seen[o][c][i] = weight * response[c];
        }
        for (int j = size + 1; j < row.length; j++) {
          direct[o][j] += weight * basis.weights()[i] * row[j];
        }
      }
      double[][] push = Matrices.times(inverse, points.get(i).motion());
      for (int e = 0; e < pushed.length; e++) {
        for (int c = 0; c < size; c++) {
          pushed[e][c][i] = h * push[c][size + 1 + e];
        }
      }
    }
    List<Transform> observed = new ArrayList<>();
    List<Transform> driven = new ArrayList<>();
    for (int o = 0; o < seen.length; o++) {
      for (int c = 0; c < size; c++) {
        addTransform(observed, o, c, seen[o][c]);
      }
      for (int e = 0; e < pushed.length; e++) {
        addTransform(observed, o, size + 1 + e, correlation(seen[o], pushed[e]));
      }
    }
    for (int e = 0; e < pushed.length; e++) {
      double[][] atEnd = Matrices.times(flow[n], pushed[e]);
      for (int c = 0; c < size; c++) {
        double[] values = atEnd[c];
        addTransform(driven, c, size + 1 + e, Vectors.of(n, i -> values[n - 1 - i]));
      }
    }
    return new Smooth(
        stretch.age(), stretch.hazard(), h, flow[n], driven, observed, direct, laplace);
  }

  private void addTransform(List<Transform> list, int to, int from, double[] values) {
    if (Vectors.largest(values) != 0) {
      list.add(new Transform(to, from, basis.legendre(values)));
    }
  }

  /** For each lag, ∫ seen(s) · pushed(s − lag) ds. */
  private double[] correlation(double[][] seen, double[][] pushed) {
    double[] result = new double[basis.size()];
    for (int c = 0; c < size; c++) {
      if (Vectors.largest(seen[c]) == 0 || Vectors.largest(pushed[c]) == 0) {
        continue;
      }
      for (int i = 0; i < result.length; i++) {
        double[] products =
            Vectors.product(
                Matrices.times(later[i], seen[c]), Matrices.times(earlier[i], pushed[c]));
        result[i] += (1 - basis.point(i)) * Vectors.dot(basis.weights(), products);
      }
    }
    return result;
  }

  /** Φ at each point and then at the end. */
  private double[][][] fundamental(List<Point> points, double length) {
    int n = basis.size();
    double[][] identity =
        Matrices.ofRows(
            coefficients.columns, row -> row < size ? Vectors.unit(size, row) : new double[size]);
    double[][][] columns = Collocation.linear(basis, length, Point.motions(points), identity);
    double[][][] flow = new double[n + 1][size][size];
    for (int column = 0; column < size; column++) {
      flow[n][column][column] = 1;
      for (int i = 0; i < n; i++) {
        double[] slopes = Matrices.times(points.get(i).motion(), columns[column][i]);
        for (int c = 0; c < size; c++) {
          flow[i][c][column] = columns[column][i][c];
          flow[n][c][column] += length * basis.weights()[i] * slopes[c];
        }
      }
    }
    return flow;
  }
}
