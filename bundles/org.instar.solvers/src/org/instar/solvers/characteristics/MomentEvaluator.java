package org.instar.solvers.characteristics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Kernel;
import org.instar.core.system.Signal;
import org.instar.core.system.Switch;
import org.instar.solvers.paths.PathHistory;
import org.instar.solvers.stepping.ErrorFloor;
import org.instar.solvers.stepping.Frames;
import org.instar.solvers.stepping.ThresholdDetector;

/**
 * Evaluates what an individual adds to the moments, and its side of each threshold. The result is
 * the individual's <em>reading</em>, whose layout only this class knows.
 */
final class MomentEvaluator {
  private final CompiledPopulation population;
  private final int[] states;
  private final int moments;
  private final Switch[] switches;
  private final boolean[] steering;
  private final int[] readSlots;

  MomentEvaluator(CompiledPopulation population) {
    this.population = population;
    states = population.states();
    CompiledPopulation.Census census = population.census();
    moments = census.summands().size();
    switches = census.switches().toArray(Switch[]::new);
    List<Integer> motionModes = population.motion().switches().stream().map(Switch::mode).toList();
    steering = new boolean[switches.length];
    for (int k = 0; k < switches.length; k++) {
      steering[k] = motionModes.contains(switches[k].mode());
    }
    IntStream thresholds =
        census.switches().stream()
            .flatMapToInt(
                s -> IntStream.of(s.mode(), s.argument().value(), s.argument().magnitude()));
    readSlots =
        IntStream.concat(Arrays.stream(Frames.slotPairs(census.summands())), thresholds).toArray();
  }

  /** The number of i-states. The components after them are whole numbers. */
  int continuous() {
    return population.continuous();
  }

  /** The number of components, which is also the index of the cumulative hazard in a state. */
  int dimension() {
    return states.length;
  }

  int moments() {
    return moments;
  }

  int thresholds() {
    return switches.length;
  }

  /** Whether an individual's growth, mortality or events change at a threshold. */
  boolean steers(int threshold) {
    return steering[threshold];
  }

  /** A new cohort, whose detectors have no modes yet. */
  PointCohort cohort(double[] state, double number, double tolerance, double[] frame) {
    return new PointCohort(
        read(Frames.freshState(state, dimension()), number, PathHistory.NONE, frame),
        ThresholdDetector.of(population.census().switches(), tolerance));
  }

  /** Reads an individual with the modes that suit its state. */
  Individual read(double[] state, double density, PathHistory history, double[] frame) {
    return read(population.census().free(), state, density, history, frame);
  }

  /** A cohort in another state, read with the modes of its detectors. */
  PointCohort read(PointCohort cohort, double[] state, double[] frame) {
    cohort.detectors().forEach(detector -> detector.lock(frame));
    double number = cohort.individual().density();
    return new PointCohort(
        read(population.census().locked(), state, number, PathHistory.NONE, frame),
        cohort.detectors());
  }

  private Individual read(
      Kernel kernel, double[] state, double density, PathHistory history, double[] frame) {
    Frames.place(states, state, frame);
    kernel.run(frame);
    double[] reading = new double[readSlots.length];
    for (int i = 0; i < reading.length; i++) {
      reading[i] = frame[readSlots[i]];
    }
    return new Individual(state, density, Math.exp(-state[states.length]), reading, history);
  }

  double summand(Individual individual, int moment) {
    return individual.reading()[2 * moment];
  }

  /** The size against which a summand's error counts. */
  double summandSize(Individual individual, int moment) {
    return Math.max(
        Math.abs(individual.reading()[2 * moment]),
        ErrorFloor.CANCELLATION * individual.reading()[2 * moment + 1]);
  }

  double mode(Individual individual, int threshold) {
    return individual.reading()[2 * moments + 3 * threshold];
  }

  double argument(Individual individual, int threshold) {
    return individual.reading()[2 * moments + 3 * threshold + 1];
  }

  /** How far an individual is from leaving the side of a threshold that another is on. */
  double margin(Individual individual, int threshold, Individual reference) {
    return switches[threshold].margin(mode(reference, threshold), argument(individual, threshold));
  }

  double argumentMagnitude(Individual individual, int threshold) {
    return individual.reading()[2 * moments + 3 * threshold + 2];
  }

  /** Writes the moments of a population to a frame. */
  void sum(PopulationState snapshot, double[] frame) {
    double[] sums = new double[2 * moments];
    snapshot.forEach(
        (individual, number) -> {
          for (int k = 0; k < moments && number != 0; k++) {
            sums[2 * k] += number * summand(individual, k);
            sums[2 * k + 1] += number * summandSize(individual, k);
          }
        });
    for (int k = 0; k < moments; k++) {
      Signal moment = population.census().moments().get(k);
      frame[moment.value()] = sums[2 * k];
      frame[moment.magnitude()] = sums[2 * k + 1] / ErrorFloor.CANCELLATION;
    }
  }
}
