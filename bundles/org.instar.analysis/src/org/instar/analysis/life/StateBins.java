package org.instar.analysis.life;

/** Individuals and their reproductive value in equal bins. The outer two take what is beyond. */
public record StateBins(double low, double high, double[] numbers, double[] values) {
  public StateBins(double low, double high, int count) {
    this(low, high, new double[count], new double[count]);
  }

  public int count() {
    return numbers.length;
  }

  public double width() {
    return (high - low) / count();
  }

  /** The lower edge of a bin. */
  public double edge(int bin) {
    return low + (high - low) * bin / count();
  }

  public int of(double x) {
    return Math.clamp((long) Math.floor((x - low) / width()), 0, count() - 1);
  }

  public void add(int bin, double number, double value) {
    numbers[bin] += number;
    values[bin] += value;
  }
}
