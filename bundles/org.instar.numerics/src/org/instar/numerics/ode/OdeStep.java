package org.instar.numerics.ode;

/**
 * One step of an explicit Runge-Kutta method, with an error estimate and dense output. A caller
 * {@linkplain #begin begins} at a state, {@linkplain #attempt attempts} lengths until the
 * {@linkplain #error error} suits it, reads the step, and {@linkplain #proceed proceeds}. A
 * position in the step is a share from 0 to 1.
 *
 * <p>A rate that is not finite throws nothing, and makes the error of its component not finite.
 * Callers start many thousands of short trajectories, so unlike Hipparchus's integrators a step
 * allocates nothing.
 */
public abstract sealed class OdeStep permits DormandPrince853, ClassicalRungeKutta, Kutta3 {
  final OdeSystem system;
  final int coupled;
  final double[] from;
  final double[] to;
  final double[] stageState;
  final double[][] slopes;
  double start;
  double length;

  OdeStep(OdeSystem system, int size, int coupled, int stages) {
    this.system = system;
    this.coupled = coupled;
    from = new double[size];
    to = new double[size];
    stageState = new double[size];
    slopes = new double[size][stages];
  }

  /** Starts a trajectory, and evaluates stage 0 there. */
  public final void begin(double time, double[] state) {
    start = time;
    for (int c = 0; c < from.length; c++) {
      from[c] = state[c];
    }
    system.evaluate(time, from, slopes, 0);
  }

  /** Takes a step from the start, in place of any earlier attempt. */
  public abstract void attempt(double stepLength);

  /** Makes the end of the step the start of the next. */
  public abstract void proceed();

  /** The estimated absolute error of a component at the end. */
  public abstract double error(int component);

  /** The dense output: how much a component has changed at a share of the step. */
  public abstract double change(int component, double share);

  /** Writes the state at a share of the step. */
  public final void interpolate(double share, double[] state) {
    for (int c = 0; c < to.length; c++) {
      state[c] = share >= 1 ? to[c] : from[c] + change(c, share);
    }
  }

  public final double timeAt(double share) {
    return start + share * length;
  }

  public final double from(int component) {
    return from[component];
  }

  public final double to(int component) {
    return to[component];
  }

  public final double slope(int component, int stage) {
    return slopes[component][stage];
  }

  /** Proceeds without an evaluation, for a method that has a stage at the end of its step. */
  final void proceedFrom(int endStage) {
    start += length;
    for (int c = 0; c < from.length; c++) {
      from[c] = to[c];
      slopes[c][0] = slopes[c][endStage];
    }
  }
}
