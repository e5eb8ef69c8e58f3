package org.instar.solvers.paths;

import java.util.Arrays;
import java.util.Optional;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Kernel;
import org.instar.core.system.Switch;
import org.instar.numerics.events.Crossing;
import org.instar.numerics.events.EventLocator;
import org.instar.numerics.events.SwitchingFunctions;
import org.instar.numerics.ode.DormandPrince853;
import org.instar.numerics.ode.OdeSystem;
import org.instar.numerics.polynomial.Polynomial;
import org.instar.solvers.stepping.Frames;
import org.instar.solvers.stepping.TimeStep;

/**
 * An individual's growth and mortality under locked modes, as an ODE in shares of a time step, with
 * its thresholds as switching functions. It keeps their arguments at every stage of its stepper, so
 * looking for a crossing costs no evaluation unless there may be one.
 */
final class CharacteristicEquations implements OdeSystem, SwitchingFunctions {
  /** The stages that sample the arguments, in the order of their times. The others are rough. */
  private static final int[] SAMPLED = {0, 3, 6, 7, 5, 9, 8, 10, DormandPrince853.END};

  /** A crossing is located to this share of a Runge-Kutta step, below the finest tolerance. */
  private static final double PRECISION = 1e-11;

  private final EventLocator locator =
      new EventLocator(
          PRECISION, Arrays.stream(SAMPLED).mapToDouble(DormandPrince853::position).toArray());
  private final DormandPrince853 stepper;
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
    driverSlots = Frames.slots(motion.drivers());
    drivers = new Polynomial[driverSlots.length];
    switches = motion.switches().toArray(Switch[]::new);
    argumentSlots = motion.switches().stream().mapToInt(s -> s.argument().value()).toArray();
    arguments = new double[switches.length][DormandPrince853.STAGES];
    classifies = switches.length > 0 || !motion.reflexes().isEmpty();
    scratch = new double[rates.length];
    undefined = new double[rates.length];
    stepper = new DormandPrince853(this, rates.length, states.length);
  }

  DormandPrince853 stepper() {
    return stepper;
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
    stepper.proceed();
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

  /** Beyond a threshold a rate may be undefined, and counts as 0: the step will end before. */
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
  double firstCrossing() {
    Optional<Crossing> first = locator.first(this);
    if (first.isEmpty()) {
      return Double.NaN;
    }
    lastCrossed = switches[first.get().function()];
    // Landing a little beyond the threshold makes < and <= agree on which side that is.
    return Math.min(1, first.get().after() + PRECISION);
  }

  @Override
  public int count() {
    return switches.length;
  }

  /** A dip between the stages goes less far again than the argument travels through them. */
  @Override
  public boolean isClear(int k) {
    double[] argument = arguments[k];
    double travel = 0;
    for (int i = 1; i < SAMPLED.length; i++) {
      travel += Math.abs(argument[SAMPLED[i]] - argument[SAMPLED[i - 1]]);
    }
    return 2 * travel < switches[k].margin(frame[switches[k].mode()], argument[0]);
  }

  @Override
  public double margin(int k, double share) {
    stepper.interpolate(share, scratch);
    place(stepper.timeAt(share), scratch);
    kernel.run(frame);
    return switches[k].margin(frame[switches[k].mode()], frame[argumentSlots[k]]);
  }

  @Override
  public void sample(int k, double[] shares, double[] margins) {
    double mode = frame[switches[k].mode()];
    double low = switches[k].lowerEnd(mode);
    double high = switches[k].upperEnd(mode);
    int last = SAMPLED.length - 1;
    for (int i = 0; i < last; i++) {
      double argument = arguments[k][SAMPLED[i]];
      margins[i] = argument - low < high - argument ? argument - low : high - argument;
    }
    // The modes were chosen at the start, so even on a threshold it is inside.
    margins[0] = Math.abs(margins[0]) + Double.MIN_NORMAL;
    margins[last] = switches[k].margin(mode, arguments[k][DormandPrince853.END]);
  }

  private void place(double time, double[] state) {
    for (int d = 0; d < drivers.length; d++) {
      frame[driverSlots[d]] = drivers[d].at(time);
    }
    Frames.place(states, state, frame);
  }
}
