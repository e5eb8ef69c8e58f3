package org.instar.solvers.ebt;

import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Kernel;
import org.instar.numerics.ode.ClassicalRungeKutta;
import org.instar.numerics.ode.OdeSystem;
import org.instar.solvers.paths.StateScales;
import org.instar.solvers.paths.StepDrivers;
import org.instar.solvers.stepping.Frames;

/**
 * Takes a cohort through a whole time step by one classical Runge-Kutta step. That serves nearly
 * all cohorts on nearly all steps, for a third of the evaluations of the {@link
 * org.instar.solvers.paths.CharacteristicIntegrator}, which takes the rest.
 */
final class CohortStepper implements OdeSystem {
  private final int[] states;
  private final Kernel kernel;
  private final int[] rates;
  private final StateScales scales;
  private final double tolerance;
  private final ClassicalRungeKutta stepper;
  private StepDrivers drivers;

  CohortStepper(CompiledPopulation population, StateScales scales, double tolerance) {
    this.scales = scales;
    this.tolerance = tolerance;
    states = population.states();
    kernel = population.motion().rates().kernel();
    rates = population.motion().rates().slots();
    stepper = new ClassicalRungeKutta(this, rates.length, states.length);
  }

  /** Fills in the middle and last states, under the frames' modes. False if not accurate. */
  boolean take(double[] state, StepDrivers current, double[] middle, double[] last) {
    drivers = current;
    stepper.begin(0, state);
    stepper.attempt(1);
    boolean accurate = true;
    for (int i = 0; i < rates.length; i++) {
      middle[i] = state[i] + stepper.change(i, 0.5);
      last[i] = stepper.to(i);
      accurate &=
          stepper.error(i) <= tolerance * (i < states.length ? scales.size(i, last[i], 0) : 1);
    }
    return accurate;
  }

  @Override
  public void evaluate(double share, double[] state, double[][] slopes, int stage) {
    double[] frame = drivers.at(share);
    Frames.place(states, state, frame);
    kernel.run(frame);
    for (int i = 0; i < rates.length; i++) {
      slopes[i][stage] = drivers.step().length() * frame[rates[i]];
    }
  }
}
