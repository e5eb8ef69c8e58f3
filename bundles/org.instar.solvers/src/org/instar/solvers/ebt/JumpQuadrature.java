package org.instar.solvers.ebt;

import org.instar.solvers.paths.CharacteristicIntegrator;
import org.instar.solvers.paths.StepDrivers;
import org.instar.solvers.stepping.MomentSums;

/**
 * The mean over a step of what a cohort adds to the moments, where that jumps at a threshold or an
 * event. It is the trapezoidal rule on panels, of which those that hold a jump are divided again.
 */
record JumpQuadrature(
    CharacteristicIntegrator integrator, MomentSums moments, StepDrivers drivers) {
  /** So many panels, divided so many times, place a jump to 4e-6 of the step. */
  private static final int PANELS = 8;

  private static final int DEPTH = 6;

  /** A smaller jump, against the magnitude, costs no more than a kink does. */
  private static final double LEAST_JUMP = 1e-4;

  double[] mean(EbtCohort cohort) {
    double[] mean = moments.zero();
    integrate(cohort, 0, 1, DEPTH, mean);
    return mean;
  }

  private void integrate(
      EbtCohort cohort, double from, double width, int depth, double[] integral) {
    double panel = width / PANELS;
    double[][] values = new double[PANELS + 1][];
    long[] sides = new long[PANELS + 1];
    integrator.start(0, cohort.state(), 1, CharacteristicIntegrator.FREE);
    for (int k = 0; k <= PANELS; k++) {
      double[] state = integrator.stateAt(from + k * panel);
      double[] frame = drivers.at(from + k * panel);
      moments.read(state, frame);
      values[k] = moments.zero();
      moments.add(cohort.number() * Math.exp(-state[state.length - 1]), frame, values[k]);
      sides[k] = moments.sides(frame) + 31 * integrator.history().checksum();
    }
    for (int k = 0; k < PANELS; k++) {
      if (sides[k] != sides[k + 1] && depth > 1 && jumps(values, k)) {
        integrate(cohort, from + k * panel, panel, depth - 1, integral);
      } else {
        for (int i = 0; i < integral.length; i++) {
          integral[i] += 0.5 * panel * (values[k][i] + values[k + 1][i]);
        }
      }
    }
  }

  /** Whether a value changes more on a panel than its neighbours, or a mere kink, explain. */
  private static boolean jumps(double[][] values, int panel) {
    int neighbour = panel > 0 ? panel - 1 : panel + 1;
    for (int i = 0; i < values[panel].length; i += 2) {
      double excess =
          values[panel + 1][i]
              - values[panel][i]
              - (values[neighbour + 1][i] - values[neighbour][i]);
      if (Math.abs(excess) > LEAST_JUMP * Math.abs(values[panel][i + 1])) {
        return true;
      }
    }
    return false;
  }
}
