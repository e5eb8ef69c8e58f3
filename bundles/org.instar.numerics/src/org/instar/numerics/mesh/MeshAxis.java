package org.instar.numerics.mesh;

import java.util.Arrays;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * Intervals between increasing edges, each with the same Chebyshev points. An axis with a single
 * edge is a point, on which nothing varies.
 *
 * @param slopes the matrix of the first derivative, on an interval of width 1
 * @param bends that of the second
 */
public record MeshAxis(double[] edges, LagrangeBasis basis, double[][] slopes, double[][] bends) {
  // Shares of a coordinate and of a width that are negligible, and yet far above their rounding.
  private static final double NUDGE = 3e-11;
  private static final double WIDTH_NUDGE = 1e-12;

  public static MeshAxis of(double[] edges, int points) {
    LagrangeBasis basis = LagrangeBasis.chebyshev(edges.length == 1 ? 1 : points);
    double[][] slopes = basis.differentiation();
    return new MeshAxis(edges, basis, slopes, Matrices.times(slopes, slopes));
  }

  /** A distance that takes a coordinate clearly to one side of an edge, and no further. */
  public static double nudge(double x, double width) {
    return NUDGE * Math.abs(x) + WIDTH_NUDGE * width;
  }

  public boolean isPoint() {
    return edges.length == 1;
  }

  public int intervals() {
    return Math.max(1, edges.length - 1);
  }

  public double width(int interval) {
    return isPoint() ? 0 : edges[interval + 1] - edges[interval];
  }

  /** The lower end for the side −1, and the upper for 1. */
  public double end(int side) {
    return side < 0 ? edges[0] : edges[edges.length - 1];
  }

  /** The interval at that end. */
  public int outermost(int side) {
    return side < 0 ? 0 : intervals() - 1;
  }

  public double length() {
    return end(1) - end(-1);
  }

  double coordinate(int interval, int point) {
    return point == basis.size() - 1 && !isPoint()
        ? edges[interval + 1]
        : edges[interval] + width(interval) * basis.point(point);
  }

  /** The interval of a coordinate. On an edge, it is the one on the given side. */
  int interval(double x, int side) {
    int found = Arrays.binarySearch(edges, side == 0 ? x : x + side * nudge(x, 0) / 3);
    return Math.clamp(found < 0 ? -found - 2 : side < 0 ? found - 1 : found, 0, intervals() - 1);
  }

  /** The weights of the value at x. Within a few nudges of a point, they are that point's. */
  double[] weights(int interval, double x) {
    double near = 3 * nudge(x, 100 * width(interval));
    for (int point = 0; point < basis.size(); point++) {
      if (isPoint() || Math.abs(x - coordinate(interval, point)) <= near) {
        return Vectors.unit(basis.size(), point);
      }
    }
    return basis.valueWeights((x - edges[interval]) / width(interval));
  }
}
