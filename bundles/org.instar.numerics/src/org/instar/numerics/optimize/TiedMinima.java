package org.instar.numerics.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Evaluates a function for a search, and keeps all the points that tie for its lowest value so far.
 * A function with steps has a whole plateau of them.
 */
public final class TiedMinima {
  private final ToDoubleFunction<double[]> f;
  private final double tolerance;
  private final List<double[]> points = new ArrayList<>();
  private Box extent;
  private double lowest = Double.POSITIVE_INFINITY;

  /** Values tie if they differ by less than the tolerance. */
  public TiedMinima(ToDoubleFunction<double[]> f, double tolerance) {
    this.f = f;
    this.tolerance = tolerance;
  }

  double evaluate(double[] point) {
    double value = f.applyAsDouble(point);
    if (isBeatenBy(value)) {
      lowest = value;
      points.clear();
      extent = new Box(point.clone(), point.clone());
    }
    if (isMatchedBy(value)) {
      points.add(point);
      Arrays.setAll(extent.low(), j -> Math.min(extent.low()[j], point[j]));
      Arrays.setAll(extent.high(), j -> Math.max(extent.high()[j], point[j]));
    }
    return value;
  }

  boolean isBeatenBy(double value) {
    return value < lowest - tolerance;
  }

  boolean isMatchedBy(double value) {
    return value < lowest + tolerance;
  }

  List<double[]> points() {
    return points;
  }

  public double lowest() {
    return lowest;
  }

  /** The least box that holds the ties, once a search has met a finite value. */
  public Box extent() {
    return extent;
  }

  /** The tie that is nearest to the middle of that box. */
  public double[] central() {
    return Collections.min(points, Comparator.comparingDouble(this::offCentre));
  }

  private double offCentre(double[] point) {
    return IntStream.range(0, point.length)
        .filter(j -> extent.width(j) > 0)
        .mapToDouble(j -> Math.pow((point[j] - extent.low()[j]) / extent.width(j) - 0.5, 2))
        .sum();
  }
}
