package org.instar.solvers.individuals;

import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Effect;
import org.instar.core.system.Formulas;
import org.instar.core.system.Kernel;
import org.instar.core.system.Switch;
import org.instar.solvers.stepping.Frames;

/** An individual's growth, hazards and sides of its thresholds, in one state. */
final class RateSample {
  /** An argument this near to 0, against its terms, is rounding. */
  private static final double ROUNDING = 1e-13;

  private final int[] states;
  private final Kernel classify;
  private final Formulas motion;
  private final Formulas[] triggers;
  private final Switch[] switches;
  private final double[] slopes;
  private final double[] hazards;
  private final double[] modes;
  private final double[] arguments;
  private final double[] magnitudes;

  RateSample(CompiledPopulation population) {
    states = population.states();
    classify = population.census().free();
    motion = population.motion().rates();
    triggers = population.hazards().stream().map(Effect::trigger).toArray(Formulas[]::new);
    switches = population.census().switches().toArray(Switch[]::new);
    slopes = new double[population.continuous() + 1];
    hazards = new double[triggers.length + 1];
    modes = new double[switches.length];
    arguments = new double[switches.length];
    magnitudes = new double[switches.length];
  }

  /** Takes the values for a state. A negative hazard counts as 0 here; the audit reports it. */
  void read(double[] state, double[] frame) {
    Frames.place(states, state, frame);
    if (switches.length > 0) {
      classify.run(frame);
    }
    for (int k = 0; k < switches.length; k++) {
      modes[k] = frame[switches[k].mode()];
      arguments[k] = frame[switches[k].argument().value()];
      magnitudes[k] = frame[switches[k].argument().magnitude()];
    }
    motion.kernel().run(frame);
    int last = slopes.length - 1;
    for (int c = 0; c < last; c++) {
      slopes[c] = frame[motion.slots()[c]];
    }
    double mortality = frame[motion.slots()[states.length]];
    hazards[0] = mortality < 0 ? 0 : mortality;
    slopes[last] = hazards[0];
    for (int h = 0; h < triggers.length; h++) {
      triggers[h].kernel().run(frame);
      double rate = frame[triggers[h].slots()[0]];
      hazards[h + 1] = rate < 0 ? 0 : rate;
      slopes[last] += hazards[h + 1];
    }
  }

  /** The growth of an i-state; after the last comes the sum of the hazards. */
  double slope(int component) {
    return slopes[component];
  }

  /** The mortality, and then each of the population's hazards. */
  double hazard(int kind) {
    return hazards[kind];
  }

  boolean isFinite() {
    double sum = 0;
    for (double slope : slopes) {
      sum += slope;
    }
    return Double.isFinite(sum);
  }

  double argument(int threshold) {
    return arguments[threshold];
  }

  /**
   * How far another value of a threshold's argument is from leaving this state's mode. It has not
   * left if it differs by rounding only, or is undefined.
   */
  double margin(int threshold, double argument) {
    double margin = switches[threshold].margin(modes[threshold], argument);
    return margin > 0
            || Math.abs(argument - arguments[threshold]) > ROUNDING * magnitudes[threshold]
        ? margin
        : -margin;
  }

  /** The distance to the nearest of the first so many thresholds, in units of that to another. */
  double clearance(RateSample other, int thresholds) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < thresholds; k++) {
      double distance =
          switches[k].margin(modes[k], arguments[k]) / Math.abs(other.arguments[k] - arguments[k]);
      nearest = distance < nearest ? distance : nearest;
    }
    return nearest;
  }
}
