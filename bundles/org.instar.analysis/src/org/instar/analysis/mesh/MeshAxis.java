package org.instar.analysis.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * The intervals of one i-state, or of the phase in a seasonal habitat. An i-state that is the same
 * for everyone has a single edge.
 *
 * @param anchors the thresholds, birth states and ends of the range. Those within it are edges
 */
record MeshAxis(
    double[] edges, double[] anchors, LagrangeBasis basis, double[][] slopes, double[][] bends) {
  static MeshAxis of(double[] edges, double[] anchors, int points) {
    LagrangeBasis basis = LagrangeBasis.chebyshev(edges.length == 1 ? 1 : points);
    double[][] slopes = basis.differentiation();
    return new MeshAxis(edges, anchors, basis, slopes, Matrices.times(slopes, slopes));
  }

  boolean isPoint() {
    return edges.length == 1;
  }

  int intervals() {
    return Math.max(1, edges.length - 1);
  }

  double width(int interval) {
    return isPoint() ? 0 : edges[interval + 1] - edges[interval];
  }

  /** The lower end for the side −1, and the upper for 1. */
  double end(int side) {
    return side < 0 ? edges[0] : edges[edges.length - 1];
  }

  double coordinate(int interval, int point) {
    return point == basis.size() - 1 && !isPoint()
        ? edges[interval + 1]
        : edges[interval] + width(interval) * basis.point(point);
  }

  /** A distance that is negligible, and yet more than a tie. */
  static double nudge(double x, double width) {
    return 3e-11 * Math.abs(x) + 1e-12 * width;
  }

  /** The interval of a value. On an edge, it is the one on the given side. */
  int interval(double x, int side) {
    int found = Arrays.binarySearch(edges, x + side * nudge(x, 0) / 3);
    return Math.clamp(found < 0 ? -found - 2 : side < 0 ? found - 1 : found, 0, intervals() - 1);
  }

  /** This axis with each edge that is an anchor moved to its new place. */
  MeshAxis moved(double[] newAnchors) {
    if (newAnchors.length != anchors.length) {
      throw new UndefinedException("Two thresholds coincide, and a small change parts them.");
    }
    double[] shifted = edges.clone();
    for (int k = 0; k < anchors.length; k++) {
      int edge = Arrays.binarySearch(edges, anchors[k]);
      if (edge >= 0) {
        shifted[edge] = newAnchors[k];
      }
    }
    if (IntStream.range(1, edges.length).anyMatch(e -> shifted[e] <= shifted[e - 1])) {
      throw new UndefinedException("A threshold has moved too far.");
    }
    return new MeshAxis(shifted, newAnchors, basis, slopes, bends);
  }
}
