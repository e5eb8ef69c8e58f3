package org.instar.solvers.stepping;

import java.util.List;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Switch;

/**
 * Sums weighted individuals into the moments. An array of sums has each moment's value and then its
 * magnitude.
 */
public final class MomentSums {
  private final int[] states;
  private final CompiledPopulation.Census census;
  private final int[] summands;
  private final int[] moments;
  private final int[] modes;

  public MomentSums(CompiledPopulation population) {
    states = population.states();
    census = population.census();
    summands = Frames.slotPairs(census.summands());
    moments = Frames.slotPairs(census.moments());
    modes = census.switches().stream().mapToInt(Switch::mode).toArray();
  }

  public double[] zero() {
    return new double[moments.length];
  }

  /** Puts an individual into a frame, with the modes that suit it and its summands. */
  public void read(double[] state, double[] frame) {
    Frames.place(states, state, frame);
    census.free().run(frame);
  }

  /** The same with the modes of its detectors, which take their values at a node of the step. */
  public void read(double[] state, List<ThresholdDetector> detectors, int node, double[] frame) {
    Frames.place(states, state, frame);
    detectors.forEach(detector -> detector.lock(frame));
    census.locked().run(frame);
    detectors.forEach(detector -> detector.read(node, frame));
  }

  /** Adds so many of the individual that a frame has read. */
  public void add(double number, double[] frame, double[] sums) {
    for (int i = 0; i < sums.length && number > 0; i++) {
      sums[i] += number * frame[summands[i]];
    }
  }

  public void write(double[] sums, double[] frame) {
    Frames.place(moments, sums, frame);
  }

  public void copyModes(double[] from, double[] to) {
    for (int mode : modes) {
      to[mode] = from[mode];
    }
  }

  /** A checksum of the modes of the individual that a frame has read. */
  public long sides(double[] frame) {
    long checksum = 0;
    for (int mode : modes) {
      checksum = 1_000_003 * checksum + (long) frame[mode];
    }
    return checksum;
  }
}
