package org.instar.io.figure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The cells along one side of a heat map. Each reaches halfway to its neighbours. */
final class HeatMapCells {
  /** A centre below this share of the highest edge is a 0 with a rounding error. */
  private static final double NEGLIGIBLE = 1e-9;

  /** The index of each cell, in the order of their centres. */
  private final int[] order;

  private final double[] edges;

  /** The centres may come in any order. One that is not finite has no cell. */
  HeatMapCells(double[] centres) {
    order =
        IntStream.range(0, centres.length)
            .filter(i -> Double.isFinite(centres[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> centres[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    int count = order.length;
    edges = new double[count + 1];
    for (int i = 1; i < count; i++) {
      edges[i] = centres[order[i - 1]] / 2 + centres[order[i]] / 2;
    }
    if (count > 0) {
      double first = centres[order[0]];
      double last = centres[order[count - 1]];
      double lone = first == 0 ? 0.5 : Math.abs(first) / 2;
      edges[0] = first == last ? first - lone : 2 * first - edges[1];
      edges[count] = first == last ? last + lone : 2 * last - edges[count - 1];
    }
  }

  /** The outer edges, and the first positive centre for a logarithmic axis to start at. */
  double[] extent() {
    if (order.length == 0) {
      return new double[0];
    }
    double positive =
        IntStream.range(0, order.length)
            .mapToDouble(i -> edges[i] / 2 + edges[i + 1] / 2)
            .filter(centre -> centre > NEGLIGIBLE * high())
            .findFirst()
            .orElse(high());
    return new double[] {edges[0], positive, high()};
  }

  private double high() {
    return edges[order.length];
  }

  /** The index of the centre whose cell holds a value, or -1. */
  int at(double value) {
    if (order.length == 0 || !(value >= edges[0] && value <= high())) {
      return -1;
    }
    int found = Arrays.binarySearch(edges, value);
    return order[Math.clamp(found >= 0 ? found : -found - 2, 0, order.length - 1)];
  }
}
