package org.instar.solvers.individuals;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.instar.core.system.CompiledPopulation;
import org.instar.solvers.stepping.Frames;

/**
 * Chooses the step from the population's own rates at its start, so that its length does not depend
 * on its own random events.
 */
final class StepChooser {
  /** The events that a step may bring to the average individual. */
  private static final double EVENTS = 0.1;

  /**
   * The share of its typical size by which growth may move an i-state, and of its variance that
   * noise may add.
   */
  private static final double CHANGE = 0.05;

  /** So many individuals give the mean rates well enough. */
  private static final int SAMPLE = 256;

  /** A run has at least so many steps, as the environment is only predicted over each. */
  private static final int FEWEST_STEPS = 100;

  /**
   * Shares of the run. An i-state that starts from 0 has no typical size, and a mortality may have
   * a pole.
   */
  private static final double SHORTEST_FOR_STATES = 1e-4;

  private static final double SHORTEST = 1e-7;

  /** The share by which the number may stray from its trend in one step, beyond chance. */
  private static final double SURPRISE = 0.005;

  /**
   * Surprises shorten the step to no less than this share. Each changes it by one factor, and each
   * quiet step by the other.
   */
  private static final double MOST_REDUCTION = 1.0 / 32;

  /** Chance explains a change in the number of up to so many standard deviations. */
  private static final int DEVIATIONS = 4;

  /** The variance of an i-state counts as at least this share of its squared mean. */
  private static final double LEAST_VARIANCE = 0.01;

  private static final double SHORTER = 0.7;
  private static final double LONGER = 1.05;

  private final CompiledPopulation population;
  private final IndividualNoise noise;
  private final RateSample rates;
  private final double end;
  private final double[] typical;
  private double reduction = 1;
  private double lastTime;
  private double lastCount;
  private double trend = Double.NaN;
  private double hazard;

  StepChooser(CompiledPopulation population, IndividualNoise noise, double end) {
    this.population = population;
    this.noise = noise;
    this.end = end;
    rates = new RateSample(population);
    typical = new double[population.continuous()];
  }

  /** The greatest mean absolute value that each i-state has had. */
  double[] typical() {
    return typical;
  }

  /** Surveys the present, and gives the step from there. */
  double step(IndividualList members, double time, double[] frame) {
    List<double[]> sample = sample(members, frame);
    int continuous = typical.length;
    double[] slopes = new double[continuous + 1];
    for (double[] state : sample) {
      rates.read(state, frame);
      for (int c = 0; c <= continuous && rates.isFinite(); c++) {
        slopes[c] += Math.abs(rates.slope(c)) / sample.size();
      }
    }
    double forStates = Double.POSITIVE_INFINITY;
    for (int c = 0; c < continuous; c++) {
      typical[c] = Math.max(typical[c], mean(sample, c, Math::abs));
      forStates = slopes[c] > 0 ? Math.min(forStates, CHANGE * typical[c] / slopes[c]) : forStates;
      if (population.population().isNoisy(c)) {
        forStates = Math.min(forStates, forNoise(sample, c, frame));
      }
    }
    if (time > lastTime || time == 0) {
      review(members.length(), time);
    }
    hazard = slopes[continuous];
    double step =
        Math.min(
            Math.min(end / FEWEST_STEPS, EVENTS / hazard),
            Math.max(SHORTEST_FOR_STATES * end, forStates));
    return Math.max(SHORTEST * end, reduction * step);
  }

  /** Shortens the steps while the number keeps turning, as it does under a fast feedback. */
  private void review(int count, double time) {
    double length = time - lastTime;
    double chance =
        DEVIATIONS * Math.sqrt(1 + 2 * hazard * length * count + Math.abs(count - lastCount));
    boolean surprised = Math.abs(count - lastCount - trend * length) > chance + SURPRISE * count;
    reduction = Math.clamp(reduction * (surprised ? SHORTER : LONGER), MOST_REDUCTION, 1);
    trend = time == 0 ? Double.NaN : (count - lastCount) / length;
    lastTime = time;
    lastCount = count;
  }

  private double forNoise(List<double[]> sample, int component, double[] frame) {
    double centre = mean(sample, component, value -> value);
    double spread =
        Math.max(
            mean(sample, component, value -> (value - centre) * (value - centre)),
            LEAST_VARIANCE * centre * centre);
    double variance =
        sample.stream()
            .mapToDouble(state -> Math.pow(noise.sigma(state, component, 0, frame), 2))
            .average()
            .orElse(0);
    return variance > 0 ? CHANGE * spread / variance : Double.POSITIVE_INFINITY;
  }

  private static double mean(List<double[]> sample, int component, DoubleUnaryOperator function) {
    return sample.stream()
        .mapToDouble(state -> function.applyAsDouble(state[component]))
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  /** Members spread evenly over the list, and a recruit from each inflow. */
  private List<double[]> sample(IndividualList members, double[] frame) {
    List<double[]> sample = new ArrayList<>();
    for (int i = 0; i < members.length(); i += Math.ceilDiv(members.length(), SAMPLE)) {
      sample.add(new double[population.states().length]);
      members.read(i, sample.getLast());
    }
    population.sources().forEach(source -> sample.add(Frames.read(source.state(), frame)));
    return sample;
  }
}
