package org.instar.solvers.characteristics;

import java.util.List;
import java.util.stream.IntStream;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Kernel;
import org.instar.core.system.Signal;
import org.instar.core.system.Switch;
import org.instar.solvers.paths.PathEvents;
import org.instar.solvers.stepping.StepErrorEstimator;

/**
 * Reads individuals with a population's census kernels, and knows what stands where in a reading.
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
    readSlots =
        IntStream.concat(
                census.summands().stream()
                    .flatMapToInt(summand -> IntStream.of(summand.value(), summand.magnitude())),
                census.switches().stream()
                    .flatMapToInt(
                        s ->
                            IntStream.of(s.mode(), s.argument().value(), s.argument().magnitude())))
            .toArray();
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

  Switch[] switches() {
    return switches;
  }

  /** Whether an individual's growth, mortality or events change at a threshold. */
  boolean steers(int threshold) {
    return steering[threshold];
  }

  void place(double[] state, double[] frame) {
    for (int c = 0; c < states.length; c++) {
      frame[states[c]] = state[c];
    }
  }

  /** Reads an individual with the modes that suit its state. */
  Individual read(double[] state, double density, PathEvents trail, double[] frame) {
    return read(population.census().free(), state, density, trail, frame);
  }

  /** Reads an individual with the modes that the frame has. */
  Individual readLocked(double[] state, double density, double[] frame) {
    return read(population.census().locked(), state, density, PathEvents.NONE, frame);
  }

  private Individual read(
      Kernel kernel, double[] state, double density, PathEvents trail, double[] frame) {
    place(state, frame);
    kernel.run(frame);
    double[] reading = new double[readSlots.length];
    for (int i = 0; i < reading.length; i++) {
      reading[i] = frame[readSlots[i]];
    }
    return new Individual(state, density, Math.exp(-state[states.length]), reading, trail);
  }

  double summand(Individual individual, int moment) {
    return individual.reading()[2 * moment];
  }

  /** The size against which a summand's error counts. */
  double summandSize(Individual individual, int moment) {
    return Math.max(
        Math.abs(individual.reading()[2 * moment]),
        StepErrorEstimator.CANCELLATION * individual.reading()[2 * moment + 1]);
  }

  double mode(Individual individual, int threshold) {
    return individual.reading()[2 * moments + 3 * threshold];
  }

  double argument(Individual individual, int threshold) {
    return individual.reading()[2 * moments + 3 * threshold + 1];
  }

  double argumentMagnitude(Individual individual, int threshold) {
    return individual.reading()[2 * moments + 3 * threshold + 2];
  }

  /** Writes the moments of a crowd to a frame. */
  void sum(PopulationState crowd, double[] frame) {
    double[] sums = new double[2 * moments];
    for (List<Piece> strand : crowd.strands()) {
      for (Piece piece : strand) {
        for (int j = 1; j < Piece.LAST; j++) {
          add(piece.member(j), piece.number(j), sums);
        }
      }
    }
    for (PointCohort cohort : crowd.cohorts()) {
      add(cohort.individual(), cohort.individual().weight(), sums);
    }
    for (int k = 0; k < moments; k++) {
      Signal moment = population.census().moments().get(k);
      frame[moment.value()] = sums[2 * k];
      frame[moment.magnitude()] = sums[2 * k + 1] / StepErrorEstimator.CANCELLATION;
    }
  }

  private void add(Individual individual, double number, double[] sums) {
    for (int k = 0; k < moments && number != 0; k++) {
      sums[2 * k] += number * summand(individual, k);
      sums[2 * k + 1] += number * summandSize(individual, k);
    }
  }
}
