package org.instar.analysis.fit;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.instar.analysis.fit.Likelihood.Point;
import org.instar.analysis.nested.InnerExperiments;
import org.instar.analysis.nested.RangeScale;
import org.instar.core.experiment.Variation;
import org.instar.core.result.Table.Column;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.optimize.Box;

/**
 * The coordinates of a fit's search, in which a change of 1 is a large one. A range of one sign is
 * logarithmic. One that holds 0 follows asinh, which is linear near 0 and logarithmic far from it.
 *
 * @param knees for each range that holds 0, the size of value at which the one turns into the other
 */
record ParameterSpace(List<Variation> variations, double[] knees) {
  /** The share of a range that is linear at first. */
  private static final double LINEAR_SHARE = 0.05;

  /** A value below this share of its knee is only a few steps of the differences from 0. */
  private static final double NEAR_ZERO = 0.03;

  /** The least share of a knee that one zoom leaves, as a value of 0 shows no scale. */
  private static final double DEEPEST_ZOOM = 1e-4;

  /** The probes towards 0 fall by this ratio, and so cover eleven decades below the knee. */
  private static final double PROBE_RATIO = 3;

  private static final int PROBES = 24;

  ParameterSpace(List<Variation> variations) {
    this(
        variations,
        variations.stream()
            .mapToDouble(range -> LINEAR_SHARE * Math.max(-range.low(), range.high()))
            .toArray());
  }

  /** Whether a value is far down in the linear part of its range. */
  boolean isNearZero(int axis, double coordinate) {
    return RangeScale.holdsZero(variations.get(axis))
        && Math.abs(value(axis, coordinate)) < NEAR_ZERO * knees[axis];
  }

  /** Points that differ from one in being ever nearer 0 on an axis; none if its range lacks 0. */
  Stream<double[]> towardsZero(int axis, double[] point) {
    Variation range = variations.get(axis);
    double knee = range.high() > 0 ? knees[axis] : -knees[axis];
    return IntStream.rangeClosed(1, RangeScale.holdsZero(range) ? PROBES : 0)
        .mapToObj(
            i -> Vectors.with(point, axis, coordinate(axis, knee / Math.pow(PROBE_RATIO, i))));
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

  /** The ranges of the coordinates, which start at 0. */
  Box box() {
    return new Box(new double[size()], Vectors.of(size(), axis -> Math.max(1, span(axis))));
  }

  double value(int axis, double coordinate) {
    Variation range = variations.get(axis);
    if (coordinate <= 0 || coordinate >= Math.max(1, span(axis))) {
      return coordinate <= 0 ? range.low() : range.high();
    }
    double shifted = transformed(axis, range.low()) + coordinate * Math.min(1, span(axis));
    double value =
        RangeScale.holdsZero(range)
            ? knees[axis] * Math.sinh(shifted)
            : range.low() > 0 ? Math.exp(shifted) : -Math.exp(-shifted);
    return Math.clamp(value, range.low(), range.high());
  }

  double coordinate(int axis, double value) {
    Variation range = variations.get(axis);
    return (transformed(axis, Math.clamp(value, range.low(), range.high()))
            - transformed(axis, range.low()))
        / Math.min(1, span(axis));
  }

  /** The derivative of the value by the coordinate. */
  double slope(int axis, double coordinate) {
    Variation range = variations.get(axis);
    double value = value(axis, coordinate);
    return Math.min(1, span(axis))
        * Math.hypot(value, RangeScale.holdsZero(range) ? knees[axis] : 0);
  }

  Map<String, Double> values(double[] point) {
    return InnerExperiments.assign(variations, axis -> value(axis, point[axis]));
  }

  String describe(double[] point) {
    return InnerExperiments.describe(values(point));
  }

  /** The values of one name at some points. */
  Column column(int axis, List<Point> points) {
    double[] values = points.stream().mapToDouble(point -> value(axis, point.at()[axis])).toArray();
    return new Column(variations.get(axis).quantity(), values);
  }

  private double span(int axis) {
    Variation range = variations.get(axis);
    return transformed(axis, range.high()) - transformed(axis, range.low());
  }

  private double transformed(int axis, double value) {
    return RangeScale.holdsZero(variations.get(axis))
        ? FastMath.asinh(value / knees[axis])
        : Math.signum(value) * Math.log(Math.abs(value));
  }
}
