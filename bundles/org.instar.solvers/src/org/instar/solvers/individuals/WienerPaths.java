package org.instar.solvers.individuals;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * What has been decided of the Wiener paths ahead. A path's rise from now to each knot is a sum of
 * numbered standard normals; the weights are common to all individuals, and each has its own
 * normals. A shorter try of a step is a Brownian bridge on the longer one, so that rejecting a step
 * selects nothing.
 *
 * @param drawn how many normals have been numbered
 */
record WienerPaths(double now, NavigableMap<Double, Map<Long, Double>> knots, long drawn) {
  static WienerPaths start() {
    return new WienerPaths(0, new TreeMap<>(), 0);
  }

  /** These paths with a knot at a time. */
  WienerPaths with(double time) {
    if (knots.containsKey(time)) {
      return this;
    }
    Map.Entry<Double, Map<Long, Double>> before =
        Objects.requireNonNullElse(knots.lowerEntry(time), Map.entry(now, Map.of()));
    Map.Entry<Double, Map<Long, Double>> after = knots.higherEntry(time);
    double gap = Math.max(0, time - before.getKey());
    double share = after == null || gap == 0 ? 0 : gap / (after.getKey() - before.getKey());
    Map<Long, Double> weights =
        combine(1 - share, before.getValue(), share, after == null ? Map.of() : after.getValue());
    weights.put(drawn, Math.sqrt(gap * (1 - share)));
    NavigableMap<Double, Map<Long, Double>> more = new TreeMap<>(knots);
    more.put(time, weights);
    return new WienerPaths(now, more, drawn + 1);
  }

  /** The paths from a knot on. */
  WienerPaths after(double time) {
    NavigableMap<Double, Map<Long, Double>> rest = new TreeMap<>();
    knots
        .tailMap(time, false)
        .forEach((later, weights) -> rest.put(later, combine(1, weights, -1, knots.get(time))));
    return new WienerPaths(time, rest, drawn);
  }

  private static Map<Long, Double> combine(
      double a, Map<Long, Double> first, double b, Map<Long, Double> second) {
    Map<Long, Double> sum = new TreeMap<>();
    first.forEach((normal, weight) -> sum.put(normal, a * weight));
    second.forEach((normal, weight) -> sum.merge(normal, b * weight, Double::sum));
    sum.values().removeIf(weight -> weight == 0);
    return sum;
  }
}
