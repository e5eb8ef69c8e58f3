package org.instar.solvers.ebt;

import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Kernel;
import org.instar.solvers.paths.StateScales;
import org.instar.solvers.paths.StepDrivers;

/**
 * Takes a cohort through a whole step by the classical Runge-Kutta rule, with Hermite's cubic for
 * the middle. That serves nearly all cohorts on nearly all steps.
 */
final class CohortStepper {
  private final int[] states;
  private final Kernel kernel;
  private final int[] rates;
  private final StateScales scales;
  private final double tolerance;
  private final double[][] slopes;

  CohortStepper(CompiledPopulation population, StateScales scales, double tolerance) {
    this.scales = scales;
    this.tolerance = tolerance;
    states = population.states();
    kernel = population.motion().rates().kernel();
    rates = population.motion().rates().slots();
    slopes = new double[5][rates.length];
  }

  /**
   * Fills in the states in the middle and at the end, under the frames' modes. False if they are
   * not accurate.
   */
  boolean take(double[] state, StepDrivers drivers, double[] middle, double[] last) {
    double length = drivers.step().length();
    double[] a = slopes[0];
    double[] b = slopes[1];
    double[] c = slopes[2];
    double[] d = slopes[3];
    double[] e = slopes[4];
    evaluate(drivers.at(0), state, 0, state, a);
    evaluate(drivers.at(0.5), state, length / 2, a, b);
    evaluate(drivers.at(0.5), state, length / 2, b, c);
    evaluate(drivers.at(1), state, length, c, d);
    for (int i = 0; i < rates.length; i++) {
      last[i] = state[i] + length / 6 * (a[i] + 2 * (b[i] + c[i]) + d[i]);
    }
    evaluate(drivers.at(1), last, 0, last, e);
    boolean accurate = true;
    for (int i = 0; i < rates.length; i++) {
      middle[i] = 0.5 * (state[i] + last[i]) + length / 8 * (a[i] - e[i]);
      double size = i < states.length ? scales.size(i, last[i], 0) : 1;
      // The first term is the error of an embedded rule of third order. The second is that of
      // Simpson's rule, to which both reduce where a rate does not depend on its own state.
      double bend = Math.abs(a[i] - b[i] - c[i] + e[i]);
      double relativeBend = bend / (Math.abs(a[i]) + Math.abs(e[i]) + bend + Double.MIN_NORMAL);
      accurate &=
          length * (Math.abs(d[i] - e[i]) / 6 + bend * relativeBend / 90) <= tolerance * size;
    }
    return accurate;
  }

  private void evaluate(
      double[] frame, double[] state, double duration, double[] direction, double[] result) {
    for (int i = 0; i < states.length; i++) {
      frame[states[i]] = state[i] + duration * direction[i];
    }
    kernel.run(frame);
    for (int i = 0; i < rates.length; i++) {
      result[i] = frame[rates[i]];
    }
  }
}
