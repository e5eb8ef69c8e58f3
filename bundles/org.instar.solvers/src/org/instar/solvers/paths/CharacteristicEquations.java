package org.instar.solvers.paths;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Kernel;
import org.instar.core.system.Signal;
import org.instar.core.system.Switch;
import org.instar.numerics.ode.DormandPrince853;
import org.instar.numerics.polynomial.Polynomial;
import org.instar.numerics.roots.RootFinder;
import org.instar.solvers.stepping.TimeStep;

/**
 * An individual's rates on a step, as a right-hand side in shares of that step. It keeps the
 * arguments of the switches at every stage, which show where a threshold may have been crossed.
 */
final class CharacteristicEquations implements DormandPrince853.Rates {
  /** The stage that lies nearest the middle of a step. */
  private static final int MIDDLE = 9;

  private static final int[] STAGES_IN_ORDER = {3, 6, 7, 5, 9, 8, 10};

  private final Kernel kernel;
  private final Kernel classify;
  private final int[] states;
  private final int[] rates;
  private final int[] driverSlots;
  private final Polynomial[] drivers;
  private final Switch[] switches;
  private final int[] argumentSlots;
  private final double[][] arguments;
  private final double[] scratch;
  private final double[] undefined;
  private final boolean classifies;
  private boolean sawUndefined;
  private double[] frame;
  private double stepLength;
  private Switch lastCrossed;

  CharacteristicEquations(CompiledPopulation population) {
    CompiledPopulation.Motion motion = population.motion();
    kernel = motion.rates().kernel();
    classify = motion.classify();
    states = population.states();
    rates = motion.rates().slots();
    driverSlots = motion.drivers().stream().mapToInt(Signal::value).toArray();
    drivers = new Polynomial[driverSlots.length];
    switches = motion.switches().toArray(Switch[]::new);
    argumentSlots = motion.switches().stream().mapToInt(s -> s.argument().value()).toArray();
    arguments = new double[switches.length][DormandPrince853.STAGES];
    classifies = switches.length > 0 || !motion.reflexes().isEmpty();
    scratch = new double[rates.length];
    undefined = new double[rates.length];
  }

  void prepare(TimeStep step) {
    frame = step.frame(0).clone();
    stepLength = step.length();
    sawUndefined = false;
    Arrays.setAll(drivers, d -> step.polynomial(driverSlots[d]));
  }

  double[] frame() {
    return frame;
  }

  Switch lastCrossed() {
    return lastCrossed;
  }

  /** The last finite state at which a rate was not finite. */
  Optional<double[]> undefinedState() {
    return sawUndefined ? Optional.of(undefined) : Optional.empty();
  }

  /** Sets the modes to suit a state. */
  void classify(double time, double[] state) {
    if (classifies) {
      place(time, state);
      classify.run(frame);
    }
  }

  /** Makes the end of the last step the start of the next. */
  void proceed() {
    for (double[] argument : arguments) {
      argument[0] = argument[DormandPrince853.END];
    }
  }

  @Override
  public void evaluate(double time, double[] state, double[][] slopes, int stage) {
    place(time, state);
    kernel.run(frame);
    for (int c = 0; c < rates.length; c++) {
      double rate = frame[rates[c]];
      slopes[c][stage] = stepLength * (Double.isFinite(rate) ? rate : whereUndefined(rate, state));
    }
    for (int k = 0; k < argumentSlots.length; k++) {
      arguments[k][stage] = frame[argumentSlots[k]];
    }
  }

  /**
   * Beyond a threshold a rate may well be undefined, and counts as 0: the step will end before it.
   */
  private double whereUndefined(double rate, double[] state) {
    if (Arrays.stream(switches).anyMatch(threshold -> threshold.isCrossed(frame))) {
      return 0;
    }
    if (Arrays.stream(state, 0, states.length).allMatch(Double::isFinite)) {
      System.arraycopy(state, 0, undefined, 0, states.length);
      sawUndefined = true;
    }
    return rate;
  }

  /** The share of the stepper's last step just past its first crossing; NaN if it has none. */
  double firstCrossing(DormandPrince853 stepper, double start, double length, double precision) {
    double first = Double.POSITIVE_INFINITY;
    for (int k = 0; k < switches.length; k++) {
      Switch threshold = switches[k];
      double mode = frame[threshold.mode()];
      double suspect = suspect(threshold, mode, arguments[k]);
      double atEnd = threshold.margin(mode, arguments[k][DormandPrince853.END]);
      if (suspect == 1 && atEnd > 0) {
        continue;
      }
      DoubleUnaryOperator margin =
          share -> {
            stepper.interpolate(share, scratch);
            place(start + share * length, scratch);
            kernel.run(frame);
            return threshold.margin(mode, frame[threshold.argument().value()]);
          };
      double outside = suspect;
      double atOutside = suspect < 1 ? margin.applyAsDouble(suspect) : atEnd;
      double inside = atOutside > 0 ? suspect : 0;
      double atInside =
          atOutside > 0 ? atOutside : Math.abs(threshold.margin(mode, arguments[k][0]));
      if (atOutside > 0) {
        outside = 1;
        atOutside = atEnd;
      }
      double share =
          atOutside < 0
              ? RootFinder.crossing(margin, inside, atInside, outside, atOutside, precision)
              : first;
      if (share < first) {
        first = share;
        lastCrossed = threshold;
      }
    }
    // Landing a little beyond the threshold makes < and <= agree on which side that is.
    return first <= 1 ? Math.min(1, first + precision) : Double.NaN;
  }

  /**
   * A place inside the step where the argument may have left its mode: the first stage at which it
   * has, or else the vertex of a parabola through it if that comes near. It is 1 if there is none.
   */
  private static double suspect(Switch threshold, double mode, double[] argument) {
    double low = threshold.lowerEnd(mode);
    double high = threshold.upperEnd(mode);
    for (int stage : STAGES_IN_ORDER) {
      if (argument[stage] < low || argument[stage] > high) {
        return DormandPrince853.position(stage);
      }
    }
    double middle = DormandPrince853.position(MIDDLE);
    double rise = argument[DormandPrince853.END] - argument[0];
    double curvature = (rise - (argument[MIDDLE] - argument[0]) / middle) / (1 - middle);
    double vertex = 0.5 - 0.5 * rise / curvature;
    double extreme = argument[0] - 1.2 * curvature * vertex * vertex;
    return vertex > 0 && vertex < 1 && (extreme < low || extreme > high) ? vertex : 1;
  }

  private void place(double time, double[] state) {
    for (int d = 0; d < drivers.length; d++) {
      frame[driverSlots[d]] = drivers[d].at(time);
    }
    for (int c = 0; c < states.length; c++) {
      frame[states[c]] = state[c];
    }
  }
}
