package org.instar.fisheries.elefan;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.instar.core.experiment.Interval;
import org.instar.fisheries.Findings;
import org.instar.fisheries.numerics.Grids;

/**
 * Searches over the seasons too, by differential evolution from several fresh populations. A random
 * walk over the ties then finds their range. The seed is fixed, so a run can be repeated.
 */
final class Evolution {
  private static final int MEMBERS = Integer.getInteger("m", 20);
  private static final int GENERATIONS = Integer.getInteger("g", 100);
  private static final int WALK = 3000;

  private final Summit summit;
  private final List<Interval> ranges;
  private final Findings findings;
  private final Random random = new Random();

  Evolution(Summit summit, List<Interval> ranges, Findings findings) {
    this.summit = summit;
    this.ranges = ranges;
    this.findings = findings;
  }

  void search(int populations) {
    for (int round = 0; round < populations; round++) {
      double[][] members = new double[MEMBERS][];
      boolean local = round >= populations * Integer.getInteger("l", 70) / 100;
double[] centre = local ? summit.ties().getLast() : null;
double reach = Math.pow(10, random.nextDouble(-1.5, -0.3));
Arrays.setAll(members, i -> local ? near(centre, reach) : ranges.stream().mapToDouble(this::between).toArray());
      double[] sums = Arrays.stream(members).mapToDouble(summit::visit).toArray();
      for (int generation = 0; generation < GENERATIONS; generation++) {
        findings.proceed((round + (double) generation / GENERATIONS) / (populations + 1));
        breed(members, sums);
      }
    }
    for (int step = 0; step < WALK; step++) {
      findings.proceed((populations + (double) step / WALK) / (populations + 1));
      walk();
    }
  }

  private void breed(double[][] members, double[] sums) {
    for (int i = 0; i < MEMBERS; i++) {
      double[] parent = members[i];
      double[] base = members[random.nextInt(MEMBERS)];
      double[] from = members[random.nextInt(MEMBERS)];
      double[] to = members[random.nextInt(MEMBERS)];
      double stride = random.nextDouble(0.3, 0.9);
      double[] child = new double[parent.length];
      Arrays.setAll(
          child,
          j ->
              random.nextDouble() < 0.9
                  ? inside(j, base[j] + stride * (to[j] - from[j]), parent[j])
                  : parent[j]);
      double sum = summit.visit(child);
      if (sum >= sums[i]) {
        members[i] = child;
        sums[i] = sum;
      }
    }
  }

  /** A step from a tie: along the line from another, and in any direction at any scale. */
  private void walk() {
    List<double[]> ties = summit.ties();
    double[] from = ties.get(random.nextInt(ties.size()));
    double[] other = ties.get(random.nextInt(ties.size()));
    double along = random.nextDouble();
    double scale = Math.pow(10, random.nextDouble(-5, -1));
    double[] next = new double[from.length];
    Arrays.setAll(
        next,
        j ->
            inside(
                j,
                from[j]
                    + along * (from[j] - other[j])
                    + scale * random.nextGaussian() * (ranges.get(j).high() - ranges.get(j).low()),
                from[j]));
    summit.visit(next);
  }

  /**
   * A value beyond its range goes half way from a good one to that end. The season ts wraps round.
   */
  private double inside(int axis, double value, double good) {
    Interval range = ranges.get(axis);
    if (range.contains(value)) {
      return value;
    }
    return Growth.NAMES.get(axis).equals("ts") && range.high() - range.low() == 1
        ? Grids.fraction(value)
        : (good + Math.clamp(value, range.low(), range.high())) / 2;
  }

  private double[] near(double[] centre, double reach) {
    double[] point = new double[centre.length];
    Arrays.setAll(point, j -> inside(j, centre[j] + reach * random.nextDouble(-1, 1) * (ranges.get(j).high() - ranges.get(j).low()), centre[j]));
    return point;
  }

  private double between(Interval range) {
    return range.low() + random.nextDouble() * (range.high() - range.low());
  }
}
