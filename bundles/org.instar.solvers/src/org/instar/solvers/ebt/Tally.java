package org.instar.solvers.ebt;

import java.util.List;
import java.util.stream.IntStream;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Signal;
import org.instar.core.system.Switch;

/**
 * Sums cohorts into the moments. An array of sums has each moment's value and then its magnitude.
 */
final class Tally {
  private final int[] states;
  private final CompiledPopulation.Census census;
  private final int[] summands;
  private final int[] moments;
  private final int[] modes;

  Tally(CompiledPopulation population) {
    states = population.states();
    census = population.census();
    summands = slots(census.summands());
    moments = slots(census.moments());
    modes = census.switches().stream().mapToInt(Switch::mode).toArray();
  }

  private static int[] slots(List<Signal> signals) {
    return signals.stream()
        .flatMapToInt(signal -> IntStream.of(signal.value(), signal.magnitude()))
        .toArray();
  }

  double[] zero() {
    return new double[moments.length];
  }

  /** Puts an individual into a frame, with the modes that suit it and its summands. */
  void read(double[] state, double[] frame) {
    place(state, frame);
    census.free().run(frame);
  }

  /** Adds so many of the individual that a frame has read. */
  void add(double number, double[] frame, double[] sums) {
    if (number > 0) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += number * frame[summands[i]];
      }
    }
  }

  /** Adds a cohort. Its watches set its modes, and take their values at a node. */
  void add(EbtCohort cohort, int node, double[] frame, double[] sums) {
    if (cohort.isWatched()) {
      place(cohort.state(), frame);
      cohort.watches().forEach(watch -> watch.lock(frame));
      census.locked().run(frame);
      cohort.watches().forEach(watch -> watch.read(node, frame));
    } else {
      read(cohort.state(), frame);
    }
    add(cohort.number(), frame, sums);
  }

  void write(double[] sums, double[] frame) {
    for (int i = 0; i < sums.length; i++) {
      frame[moments[i]] = sums[i];
    }
  }

  void copyModes(double[] from, double[] to) {
    for (int mode : modes) {
      to[mode] = from[mode];
    }
  }

  /** A checksum of the modes of the individual that a frame has read. */
  long sides(double[] frame) {
    long checksum = 0;
    for (int mode : modes) {
      checksum = 1_000_003 * checksum + (long) frame[mode];
    }
    return checksum;
  }

  private void place(double[] state, double[] frame) {
    for (int c = 0; c < states.length; c++) {
      frame[states[c]] = state[c];
    }
  }
}
