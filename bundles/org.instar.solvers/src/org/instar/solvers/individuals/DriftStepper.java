package org.instar.solvers.individuals;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.instar.core.system.CompiledPopulation;
import org.instar.numerics.events.Crossing;
import org.instar.numerics.events.EventLocator;
import org.instar.numerics.events.SwitchingFunctions;
import org.instar.numerics.ode.Kutta3;
import org.instar.numerics.ode.OdeSystem;
import org.instar.numerics.polynomial.Polynomial;
import org.instar.numerics.roots.RootFinder;
import org.instar.solvers.paths.StepDrivers;

/**
 * One substep of an individual's growth and cumulative hazard, by Kutta's rule of third order. Time
 * is a share of the time step. The modes are not locked, as noise moves an individual across
 * thresholds anyway. The thresholds' arguments are the parabolas through the three stages.
 */
final class DriftStepper implements OdeSystem, SwitchingFunctions {
  /** The error allowed on a substep: relative in an i-state, and absolute in the hazard. */
  private static final double ERROR = 1e-4;

  /** Near 0, an i-state's error counts against this share of its typical size. */
  private static final double FLOOR = 0.01;

  /** Thresholds and random events are located to this share of a substep, far below its error. */
  private static final double PRECISION = 1e-7;

  private final int continuous;
  private final int thresholds;
  private final IndividualNoise noise;
  private final StepDrivers drivers;
  private final RateSample[] stages = new RateSample[Kutta3.STAGES];
  private final Kutta3 stepper;
  private final EventLocator locator = new EventLocator(PRECISION, 0, 0.5, 1);

  /** Whether the stepper's state needs its whole-number components added, or to be confined. */
  private final boolean copies;

  private final double[] confined;
  private double[] trial;
  private final double duration;
  private double length;
  private boolean euler;

  DriftStepper(CompiledPopulation population, IndividualNoise noise, StepDrivers drivers) {
    this.noise = noise;
    this.drivers = drivers;
    duration = drivers.step().length();
    continuous = population.continuous();
    thresholds = population.census().switches().size();
    Arrays.setAll(stages, stage -> new RateSample(population));
    stepper = new Kutta3(this, continuous + 1, continuous);
    confined = new double[population.states().length];
    copies = noise.isPresent() || confined.length > continuous;
  }

  /** Takes the rates at the start of a substep. */
  RateSample begin(double[] state, double from) {
    for (int c = continuous; c < confined.length; c++) {
      confined[c] = state[c];
    }
    stepper.begin(from, state);
    return stages[0];
  }

  /** Tries a substep from the state that it began with. */
  void attempt(double share) {
    length = share;
    euler = false;
    stepper.attempt(share);
  }

  @Override
  public void evaluate(double time, double[] state, double[][] slopes, int stage) {
    double[] whole = state;
    if (copies) {
      System.arraycopy(state, 0, confined, 0, continuous);
      whole = noise.confine(confined);
    }
    RateSample rates = stages[stage];
    rates.read(whole, drivers.at(time));
    for (int c = 0; c <= continuous; c++) {
      slopes[c][stage] = duration * rates.slope(c);
    }
    if (stage == 1) {
      trial = rates.isFinite() ? whole : whole.clone();
    }
  }

  /** Keeps the first rates throughout, as on the short substep across a threshold. */
  void freeze() {
    euler = true;
  }

  boolean isFinite() {
    return stages[1].isFinite() && stages[2].isFinite();
  }

  /** The state in the middle of the attempt if its rates were undefined, or else the last. */
  double[] trial() {
    return trial;
  }

  /** The first crossing of one of the population's thresholds, in shares of the substep. */
  Optional<Crossing> crossing() {
    return locator.first(this);
  }

  @Override
  public int count() {
    return thresholds;
  }

  /** The parabola moves by less than the two later stages do together. */
  @Override
  public boolean isClear(int k) {
    double first = stages[0].argument(k);
    return Math.abs(stages[1].argument(k) - first) + Math.abs(stages[2].argument(k) - first)
        < stages[0].margin(k, first);
  }

  @Override
  public double margin(int k, double share) {
    double first = stages[0].argument(k);
    double middle = stages[1].argument(k);
    double last = stages[2].argument(k);
    // Beyond the threshold the rates, and so the last stage, may be undefined.
    return stages[0].margin(
        k,
        Double.isFinite(last)
            ? Polynomial.parabola(first, middle, last, share)
            : first + 2 * share * (middle - first));
  }

  @Override
  public void sample(int k, double[] shares, double[] margins) {
    for (int stage = 0; stage < margins.length; stage++) {
      margins[stage] = stages[0].margin(k, stages[stage].argument(k));
    }
  }

  /** Whether the error is small against each i-state and its typical size. */
  boolean isAccurate(double[] typical) {
    for (int c = 0; c <= continuous; c++) {
      double error = stepper.error(c);
      double size = c < continuous ? Math.abs(stepper.from(c)) + FLOOR * typical[c] : 1;
      double rise = Math.abs(length * stepper.slope(c, 1));
      // From exactly 0, a state can rise in a way that no substep follows to relative accuracy.
      if (!(Double.isFinite(error)
          && (error <= ERROR * (size + rise) || size == 0 && error <= rise))) {
        return false;
      }
    }
    return true;
  }

  /** The rise over a share of the substep of an i-state or, last, of the cumulative hazard. */
  double rise(int component, double share) {
    return euler ? length * share * stepper.slope(component, 0) : stepper.change(component, share);
  }

  /** The share of the substep at which the cumulative hazard has risen by a given amount. */
  double reach(double hazard) {
    DoubleUnaryOperator left = share -> hazard - rise(continuous, share);
    return RootFinder.crossing(left, 0, hazard, 1, left.applyAsDouble(1), PRECISION);
  }

  /** One kind of hazard at a share of the substep. */
  double hazard(int kind, double share) {
    double first = stages[0].hazard(kind);
    return euler
        ? first
        : Math.max(
            0, Polynomial.parabola(first, stages[1].hazard(kind), stages[2].hazard(kind), share));
  }
}
