package org.instar.solvers.grid;

import java.util.ArrayList;
import java.util.List;

/**
 * The offspring of a parcel's points, sorted so that each point's first litter goes with the
 * others' first, and so on.
 */
final class LitterTable {
  /** A state and a number for each point; the number is 0 where it has no such litter. */
  record Litter(double[] times, double[][] states, double[] numbers) {}

  private final double[][] points;
  private final int[] counts;
  private final List<Litter> litters = new ArrayList<>();

  LitterTable(double[][] points) {
    this.points = points;
    counts = new int[points.length];
  }

  void add(int point, double time, double[] state, double number) {
    if (counts[point] == litters.size()) {
      litters.add(new Litter(new double[points.length], points.clone(), new double[points.length]));
    }
    Litter litter = litters.get(counts[point]++);
    litter.times()[point] = time;
    litter.states()[point] = state;
    litter.numbers()[point] = number;
  }

  List<Litter> all() {
    return litters;
  }
}
