package org.instar.fisheries.elefan;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.experiment.Interval;
import org.instar.fisheries.Grids;
import org.instar.fisheries.MethodReport;

/**
 * The search for data that are too many for an exhaustive one: differential evolution from several
 * fresh populations, each followed by one close to the best curve so far. The seed is fixed, so a
 * run can be repeated.
 */
final class Evolution {
  private static final int MEMBERS = 40;
  private static final int GENERATIONS = 150;
  private static final int WALK = 3000;

  private final Summit summit;
  private final List<Interval> ranges;
  private final MethodReport report;
  private final Random random = new Random(1);

  Evolution(Summit summit, List<Interval> ranges, MethodReport report) {
    this.summit = summit;
    this.ranges = ranges;
    this.report = report;
  }

  /** It reports the second half of the progress. */
  void search(int populations) {
    for (int round = 0; round < populations; round++) {
      Supplier<double[]> founder =
          round % 2 == 0
              ? () -> ranges.stream().mapToDouble(this::between).toArray()
              : near(summit.ties().getLast(), Math.pow(10, random.nextDouble(-1.5, -0.3)));
      double[][] members = Stream.generate(founder).limit(MEMBERS).toArray(double[][]::new);
      double[] sums = Arrays.stream(members).mapToDouble(summit::visit).toArray();
      for (int generation = 0; generation < GENERATIONS; generation++) {
        report.proceed(0.5 + 0.4 * (round + (double) generation / GENERATIONS) / populations);
        breed(members, sums);
      }
    }
  }

  /** Widens the known range of the ties, by a random walk over them. */
  void explore() {
    for (int step = 0; step < WALK; step++) {
      report.proceed(0.9);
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
                from[j] + along * (from[j] - other[j]) + scale * random.nextGaussian() * width(j),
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
    return SeasonalGrowth.NAMES.get(axis).equals("ts") && width(axis) == 1
        ? Grids.fraction(value)
        : (good + Math.clamp(value, range.low(), range.high())) / 2;
  }

  /** Draws curves within a share of each range from a centre. */
  private Supplier<double[]> near(double[] centre, double reach) {
    return () ->
        IntStream.range(0, centre.length)
            .mapToDouble(
                j -> inside(j, centre[j] + reach * random.nextDouble(-1, 1) * width(j), centre[j]))
            .toArray();
  }

  private double width(int axis) {
    return ranges.get(axis).high() - ranges.get(axis).low();
  }

  private double between(Interval range) {
    return range.low() + random.nextDouble() * (range.high() - range.low());
  }
}
