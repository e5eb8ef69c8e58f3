package org.instar.analysis.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.instar.core.Numbers;
import org.instar.core.experiment.Variation;

/**
 * The coordinates of the search, in which a change of 1 is a large one. A range of one sign is
 * logarithmic, and one that holds 0 is even near 0 and logarithmic far from it.
 *
 * @param knees for each range that holds 0, the size of value at which the one turns into the other
 */
record ParameterSpace(List<Variation> variations, double[] knees) {
  /** The share of a range that is even at first. */
  private static final double EVEN = 0.05;

  /** A value below this share of its knee is only a few steps of the differences from 0. */
  private static final double NEAR_ZERO = 0.03;

  /** The least share of a knee that one zoom leaves, as a value of 0 shows no scale. */
  private static final double DEEPEST_ZOOM = 1e-4;

  private static final int RUNGS = 24;
  private static final double RUNG_RATIO = 3;

  private static final int[] PRIMES = {
    2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97,
    101, 103, 107, 109, 113
  };

  static final int MOST_NAMES = PRIMES.length;

  ParameterSpace(List<Variation> variations) {
    this(
        variations,
        variations.stream()
            .mapToDouble(range -> EVEN * Math.max(-range.low(), range.high()))
            .toArray());
  }

  /** Whether a value is far down in the even part of its range. */
  boolean isNearZero(int axis, double coordinate) {
    return holdsZero(variations.get(axis))
        && Math.abs(value(axis, coordinate)) < NEAR_ZERO * knees[axis];
  }

  /** Points that differ from one in being ever nearer 0 on an axis; none if its range lacks 0. */
  Stream<double[]> ladder(int axis, double[] point) {
    Variation range = variations.get(axis);
    return IntStream.rangeClosed(1, holdsZero(range) ? RUNGS : 0)
        .mapToObj(
            rung -> {
              double[] moved = point.clone();
              moved[axis] =
                  coordinate(
                      axis, (range.high() > 0 ? 1 : -1) * knees[axis] / Math.pow(RUNG_RATIO, rung));
              return moved;
            });
  }

  /** The space in which some axes are logarithmic down to the values of a point. */
  ParameterSpace zoomed(List<Integer> axes, double[] point) {
    double[] lower = knees.clone();
    for (int axis : axes) {
      lower[axis] = Math.max(Math.abs(value(axis, point[axis])), DEEPEST_ZOOM * knees[axis]);
    }
    return new ParameterSpace(variations, lower);
  }

  int size() {
    return variations.size();
  }

  String name(int axis) {
    return variations.get(axis).name();
  }

  /** The far corner. The near one is 0. */
  double[] high() {
    return IntStream.range(0, size()).mapToDouble(axis -> Math.max(1, span(axis))).toArray();
  }

  double value(int axis, double coordinate) {
    Variation range = variations.get(axis);
    if (coordinate <= 0 || coordinate >= Math.max(1, span(axis))) {
      return coordinate <= 0 ? range.low() : range.high();
    }
    double bent = bend(axis, range.low()) + coordinate * Math.min(1, span(axis));
    double value =
        holdsZero(range)
            ? knees[axis] * Math.sinh(bent)
            : range.low() > 0 ? Math.exp(bent) : -Math.exp(-bent);
    return Math.clamp(value, range.low(), range.high());
  }

  double coordinate(int axis, double value) {
    Variation range = variations.get(axis);
    return (bend(axis, Math.clamp(value, range.low(), range.high())) - bend(axis, range.low()))
        / Math.min(1, span(axis));
  }

  /** The derivative of the value by the coordinate. */
  double slope(int axis, double coordinate) {
    Variation range = variations.get(axis);
    double value = value(axis, coordinate);
    return Math.min(1, span(axis)) * Math.hypot(value, holdsZero(range) ? knees[axis] : 0);
  }

  Map<String, Double> values(double[] point) {
    Map<String, Double> values = new LinkedHashMap<>();
    IntStream.range(0, size()).forEach(axis -> values.put(name(axis), value(axis, point[axis])));
    return values;
  }

  /** A point as a message gives it: "r = 1, K = 20". */
  String describe(double[] point) {
    return values(point).entrySet().stream()
        .map(entry -> entry.getKey() + " = " + Numbers.brief(entry.getValue()))
        .collect(Collectors.joining(", "));
  }

  /** A point of a sequence that fills the box evenly: the multiples of the roots of the primes. */
  double[] scattered(int index) {
    double[] point = high();
    Arrays.setAll(point, axis -> point[axis] * ((0.5 + index * Math.sqrt(PRIMES[axis])) % 1));
    return point;
  }

  private double span(int axis) {
    Variation range = variations.get(axis);
    return bend(axis, range.high()) - bend(axis, range.low());
  }

  private double bend(int axis, double value) {
    return holdsZero(variations.get(axis))
        ? FastMath.asinh(value / knees[axis])
        : Math.signum(value) * Math.log(Math.abs(value));
  }

  private static boolean holdsZero(Variation range) {
    return range.low() <= 0 && range.high() >= 0;
  }
}
