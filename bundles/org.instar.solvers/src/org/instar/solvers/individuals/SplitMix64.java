package org.instar.solvers.individuals;

import java.util.random.RandomGenerator;

/**
 * Steele, Lea and Flood's SplitMix64, with its state open to view. Each individual keeps its own
 * state, so what happens to it does not depend on how often, or how far, a step is tried.
 */
final class SplitMix64 implements RandomGenerator {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private long key;

  SplitMix64(long key) {
    this.key = key;
  }

  /** A key that is unrelated to that of any other pair. */
  static long mix(long key, long salt) {
    return scramble(scramble(key) + GOLDEN * (salt + 1));
  }

  long key() {
    return key;
  }

  SplitMix64 restart(long other) {
    key = other;
    return this;
  }

  @Override
  public long nextLong() {
    key += GOLDEN;
    return scramble(key);
  }

  /** One of the two nearest whole numbers, with the given mean. */
  long round(double mean) {
    return (long) Math.floor(mean + nextDouble());
  }

  private static long scramble(long value) {
    long z = (value ^ value >>> 30) * 0xbf58476d1ce4e5b9L;
    z = (z ^ z >>> 27) * 0x94d049bb133111ebL;
    return z ^ z >>> 31;
  }
}
