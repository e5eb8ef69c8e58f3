package org.instar.solvers.individuals;

import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import org.instar.core.experiment.Messages;
import org.instar.core.system.CompiledPopulation;
import org.instar.solvers.population.PointSnapshot;

/**
 * A list of individuals. Each has a whole state, a <em>clock</em> with the cumulative hazard that
 * is left until its next random event, and the key to its own random numbers.
 */
final class IndividualList implements PointSnapshot {
  /** More individuals than this would not fit the default memory. */
  static final int MOST = 2_000_000;

  private final CompiledPopulation population;
  private final double size;
  private final int width;
  private double[] rows;
  private long[] keys;
  private int count;

  /** An empty list, whose individuals each weigh 1 / size. */
  IndividualList(CompiledPopulation population, double size, int capacity) {
    this.population = population;
    this.size = size;
    width = population.states().length + 1;
    keys = new long[capacity + capacity / 16 + 16];
    rows = new double[keys.length * width];
  }

  /** An empty list with room for as many. */
  IndividualList successor() {
    return new IndividualList(population, size, count);
  }

  int length() {
    return count;
  }

  double size() {
    return size;
  }

  /** Throws {@link ModelException} if a population cannot have so many individuals. */
  void requireRoom(double individuals, double time) {
    if (individuals > MOST) {
      throw Messages.error(
          population.population().location(),
          "At t = %s, %s needs more than %s simulated individuals. Give a 'size' below %s, or look for growth without limit.",
          time,
          population.population().name(),
          MOST,
          size);
    }
  }

  void add(double[] state, double clock, long key) {
    if (count == keys.length) {
      keys = Arrays.copyOf(keys, count + count / 2);
      rows = Arrays.copyOf(rows, keys.length * width);
    }
    System.arraycopy(state, 0, rows, count * width, width - 1);
    rows[count * width + width - 1] = clock;
    keys[count++] = key;
  }

  /** Adds a new individual, with a fresh clock and key. */
  void add(double[] state, SplitMix64 random) {
    add(state, random.nextExponential(), random.nextLong());
  }

  /** Copies an individual's whole state. */
  void read(int individual, double[] state) {
    System.arraycopy(rows, individual * width, state, 0, width - 1);
  }

  double clock(int individual) {
    return rows[individual * width + width - 1];
  }

  long key(int individual) {
    return keys[individual];
  }

  @Override
  public void forEachPoint(ObjDoubleConsumer<double[]> visitor) {
    for (int i = 0; i < count; i++) {
      double[] state = new double[width];
      read(i, state);
      visitor.accept(state, 1 / size);
    }
  }
}
