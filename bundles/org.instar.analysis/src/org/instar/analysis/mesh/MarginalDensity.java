package org.instar.analysis.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.instar.analysis.life.StateBins;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.Legendre;

/**
 * A generation's density along one axis, with that of its reproductive value. Within an interval,
 * each is the polynomial that has the moments of the weights at the nodes.
 *
 * @param numbers for each interval, the coefficients of a Legendre series
 */
record MarginalDensity(MeshAxis axis, double[][] numbers, double[][] worth) {
  /** The counts and the values are those at the nodes. */
  static MarginalDensity of(TensorMesh mesh, int state, double[] counts, double[] values) {
    MeshAxis axis = mesh.axes().get(state);
    int n = axis.basis().size();
    MarginalDensity density =
        new MarginalDensity(axis, new double[axis.intervals()][n], new double[axis.intervals()][n]);
    for (int node = 0; node < counts.length; node++) {
      double[] legendre = Legendre.values(n, axis.basis().point(mesh.point(node, state)));
      for (int k = 0; k < n; k++) {
        double moment = (2 * k + 1) * legendre[k] * counts[node];
        density.numbers[mesh.interval(node, state)][k] += moment;
        density.worth[mesh.interval(node, state)][k] += moment * values[node];
      }
    }
    return density;
  }

  /** The intervals in which the series' last terms hold more than a share of all individuals. */
  IntStream rough(double share) {
    double all = Arrays.stream(numbers).mapToDouble(series -> series[0]).sum();
    int n = axis.basis().size();
    return IntStream.range(0, n < 3 ? 0 : numbers.length)
        .filter(
            interval ->
                Math.abs(numbers[interval][n - 1]) + Math.abs(numbers[interval][n - 2])
                    > share * all);
  }

  void addTo(StateBins bins) {
    int n = axis.basis().size();
    for (int interval = 0; interval < numbers.length; interval++) {
      double low = axis.edges()[interval];
      double width = axis.width(interval);
      double[] before = new double[n];
      int last = bins.of(low + width);
      for (int bin = bins.of(low); bin <= last; bin++) {
        double[] upTo = Legendre.integrals(n, bin == last ? 1 : (bins.edge(bin + 1) - low) / width);
        double[] part = Vectors.plus(upTo, -1, before);
        bins.add(bin, Vectors.dot(part, numbers[interval]), Vectors.dot(part, worth[interval]));
        before = upTo;
      }
    }
  }
}
