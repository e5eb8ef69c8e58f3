package org.instar.numerics.optimize;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Global minimisation by Storn and Price's differential evolution (rand/1/bin, with dither). Runs
 * over the whole box alternate with runs close to the best point so far. It proves nothing.
 *
 * @param periodic whether an axis wraps round from one end of its range to the other
 */
public record DifferentialEvolution(
    TiedMinima minima, Box box, IntPredicate periodic, Random random) {
  /** Ten members for each of four coordinates, and the generations in which they then converge. */
  private static final int MEMBERS = 40;

  private static final int GENERATIONS = 150;

  /** A high chance of taking each new coordinate suits valleys that lie across the axes. */
  private static final double CROSSOVER = 0.9;

  /** The range of the weight of a difference, which is drawn for each trial. */
  private static final double[] WEIGHTS = {0.3, 0.9};

  /**
   * The decimal logarithms of the shares of the box that a close run spans, and a step of a walk.
   */
  private static final double[] CLOSE_DECADES = {-1.5, -0.3};

  private static final double[] WALK_DECADES = {-5, -1};

  /** Makes so many runs, each with new members. */
  public void search(int runs, DoubleConsumer progress) {
    for (int run = 0; run < runs; run++) {
      Supplier<double[]> founder =
          run % 2 == 0
              ? () -> box.point(j -> box.low()[j] + random.nextDouble() * box.width(j))
              : near(minima.points().getLast(), Math.pow(10, draw(CLOSE_DECADES)));
      double[][] members = Stream.generate(founder).limit(MEMBERS).toArray(double[][]::new);
      double[] values = Arrays.stream(members).mapToDouble(minima::evaluate).toArray();
      for (int generation = 0; generation < GENERATIONS; generation++) {
        progress.accept((run + (double) generation / GENERATIONS) / runs);
        for (int i = 0; i < MEMBERS; i++) {
          double[] trial = trial(members[i], members);
          double value = minima.evaluate(trial);
          if (value <= values[i]) {
            members[i] = trial;
            values[i] = value;
          }
        }
      }
    }
  }

  /** Tries to widen the ties by one step: away from another tie, and any way at any scale. */
  public void walk() {
    List<double[]> ties = minima.points();
    double[] from = ties.get(random.nextInt(ties.size()));
    double[] other = ties.get(random.nextInt(ties.size()));
    double along = random.nextDouble();
    double scale = Math.pow(10, draw(WALK_DECADES));
    IntToDoubleFunction next =
        j -> from[j] + along * (from[j] - other[j]) + scale * random.nextGaussian() * box.width(j);
    minima.evaluate(box.point(j -> inside(j, next.applyAsDouble(j), from)));
  }

  private double[] trial(double[] parent, double[][] members) {
    double[] base = members[random.nextInt(MEMBERS)];
    double[] from = members[random.nextInt(MEMBERS)];
    double[] to = members[random.nextInt(MEMBERS)];
    double weight = draw(WEIGHTS);
    return box.point(
        j ->
            random.nextDouble() < CROSSOVER
                ? inside(j, base[j] + weight * (to[j] - from[j]), parent)
                : parent[j]);
  }

  private Supplier<double[]> near(double[] centre, double share) {
    return () ->
        box.point(
            j -> inside(j, centre[j] + share * random.nextDouble(-1, 1) * box.width(j), centre));
  }

  /** A value beyond its range wraps round, or else goes half way from a point to that end. */
  private double inside(int axis, double value, double[] point) {
    double nearest = Math.clamp(value, box.low()[axis], box.high()[axis]);
    if (nearest == value) {
      return value;
    }
    return periodic.test(axis)
        ? value - box.width(axis) * Math.floor((value - box.low()[axis]) / box.width(axis))
        : (point[axis] + nearest) / 2;
  }

  private double draw(double[] range) {
    return random.nextDouble(range[0], range[1]);
  }
}
