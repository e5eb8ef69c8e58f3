package org.instar.analysis.life;

/**
 * Sums over the survivors of one newborn, by age. Dividing by the survival gives their means.
 *
 * @param states for each i-state
 * @param fecundity the rate of births, without those of {@code when} and {@code every} events
 * @param offspring all births up to that age
 * @param value the reproductive value
 */
public record LifeTable(
    double[] survival, double[][] states, double[] fecundity, double[] offspring, double[] value) {
  public LifeTable(int states, int rows) {
    this(
        new double[rows],
        new double[states][rows],
        new double[rows],
        new double[rows],
        new double[rows]);
  }
}
