package org.instar.solvers.population;

/** Counts in bins of equal width. The outer bins also take what lies beyond them. */
public final class Histogram {
  private final double low;
  private final double width;
  private final double[] counts;

  public Histogram(double low, double high, int bins) {
    this.low = low;
    width = (high - low) / bins;
    counts = new double[bins];
  }

  public int bin(double value) {
    return Math.clamp((long) Math.floor((value - low) / width), 0, counts.length - 1);
  }

  public double lowerEdge(int bin) {
    return low + bin * width;
  }

  public void add(double value, double number) {
    addToBin(bin(value), number);
  }

  public void addToBin(int bin, double number) {
    counts[bin] += number;
  }

  public double[] counts() {
    return counts;
  }
}
