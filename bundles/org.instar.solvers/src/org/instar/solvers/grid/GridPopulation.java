package org.instar.solvers.grid;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import org.instar.core.simulation.Snapshot;
import org.instar.solvers.population.Histogram;
import org.instar.solvers.population.OccupiedRange;

/**
 * A population on the grid.
 *
 * @param contents what each occupied cell holds, with the bounds of that
 * @param parcels the same individuals, ready to move
 */
record GridPopulation(List<Parcel> contents, List<Parcel> parcels) implements Snapshot {
  @Override
  public void forEachPoint(ObjDoubleConsumer<double[]> visitor) {
    parcels.forEach(parcel -> visit(parcel, visitor));
  }

  static void visit(Parcel parcel, ObjDoubleConsumer<double[]> visitor) {
    double[][] points = parcel.points();
    for (double[] point : points) {
      visitor.accept(point, parcel.number() / points.length);
    }
  }

  @Override
  public Optional<double[]> extent(int state) {
    OccupiedRange extent = new OccupiedRange(contents.stream().mapToDouble(Parcel::number).sum());
    for (Parcel cell : contents) {
      extent.add(cell.low()[state], cell.number());
      extent.add(cell.high()[state], cell.number());
    }
    return extent.ends();
  }

  @Override
  public double[] count(int state, double low, double high, int bins) {
    Histogram histogram = new Histogram(low, high, bins);
    for (Parcel cell : contents) {
      if (!addSmoothly(cell, state, histogram)) {
        cell.confine(cell.low(), cell.high(), part -> addEvenly(part, state, histogram));
      }
    }
    return histogram.counts();
  }

  /** Uses the quadratic density with the cell's mean and variance, if it is nowhere negative. */
  private static boolean addSmoothly(Parcel cell, int state, Histogram histogram) {
    double half = (cell.high()[state] - cell.low()[state]) / 2;
    double first = (cell.mean()[state] - cell.low()[state]) / half - 1;
    double second = (3 * (cell.variance(state) / half / half + first * first) - 1) / 2;
    DoubleUnaryOperator density = z -> 1 + 3 * first * z + 2.5 * second * (3 * z * z - 1);
    if (!DoubleStream.of(
            -1, 1, Math.max(-1, Math.min(1, -first / (5 * second + Double.MIN_NORMAL))))
        .allMatch(z -> density.applyAsDouble(z) >= 0)) {
      return false;
    }
    add(
        cell.number(),
        cell.low()[state] + half,
        half,
        z -> (z + 1) / 2 + 0.75 * first * (z * z - 1) + 1.25 * second * (z * z * z - z),
        histogram);
    return true;
  }

  private static void addEvenly(Parcel part, int state, Histogram histogram) {
    add(
        part.number(),
        part.mean()[state],
        Parcel.ROOT_3 * Math.sqrt(part.variance(state)),
        z -> (z + 1) / 2,
        histogram);
  }

  /** The share is the cumulative one, from z = −1 to z = 1. */
  private static void add(
      double number, double middle, double half, DoubleUnaryOperator share, Histogram histogram) {
    int last = histogram.bin(middle + half);
    double before = 0;
    for (int bin = histogram.bin(middle - half); bin <= last; bin++) {
      double upTo =
          bin == last
              ? 1
              : Math.clamp(
                  share.applyAsDouble((histogram.lowerEdge(bin + 1) - middle) / half), before, 1);
      histogram.addToBin(bin, number * (upTo - before));
      before = upTo;
    }
  }
}
