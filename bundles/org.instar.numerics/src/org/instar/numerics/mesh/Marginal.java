package org.instar.numerics.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.Legendre;

/**
 * The density of a measure along one axis. Within an interval, it is the Legendre series that has
 * the moments of the weights at the nodes.
 */
public final class Marginal {
  private final MeshAxis line;
  private final int terms;
  private final double[][] series;

  public Marginal(TensorMesh mesh, int axis, double[] measure) {
    line = mesh.axes().get(axis);
    terms = line.basis().size();
    series = new double[line.intervals()][terms];
    for (int node = 0; node < measure.length; node++) {
      double[] legendre = Legendre.values(terms, line.basis().point(mesh.point(node, axis)));
      for (int k = 0; k < terms; k++) {
        series[mesh.interval(node, axis)][k] += (2 * k + 1) * legendre[k] * measure[node];
      }
    }
  }

  /** The measure from one coordinate up to another. Either may be infinite. */
  public double between(double low, double high) {
    if (line.isPoint()) {
      return low <= line.end(1) && line.end(1) < high ? series[0][0] : 0;
    }
    double sum = 0;
    for (int i = line.interval(low, 0); i <= line.interval(high, 0); i++) {
      sum += Vectors.dot(series[i], Vectors.plus(integrals(i, high), -1, integrals(i, low)));
    }
    return sum;
  }

  private double[] integrals(int interval, double x) {
    double share = (x - line.edges()[interval]) / line.width(interval);
    return Legendre.integrals(terms, Math.clamp(share, 0, 1));
  }

  /** The intervals in which the last two terms hold more than a share of the whole measure. */
  public IntStream rough(double share) {
    double limit = share * Arrays.stream(series).mapToDouble(each -> each[0]).sum();
    return IntStream.range(0, terms < 3 ? 0 : series.length)
        .filter(i -> Math.abs(series[i][terms - 1]) + Math.abs(series[i][terms - 2]) > limit);
  }
}
