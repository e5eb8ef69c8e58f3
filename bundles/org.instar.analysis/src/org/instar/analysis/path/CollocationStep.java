package org.instar.analysis.path;

import java.util.Arrays;
import org.instar.analysis.life.IndividualRates;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.LifeCycle.Flow;
import org.instar.core.system.SteadySystem;
import org.instar.numerics.linear.Matrices;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.ode.Collocation;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * One step of a life by Gauss collocation, under locked modes. It has the state and all rates at
 * the Gauss points, so sums over the step are accurate and thresholds can be found in it.
 */
final class CollocationStep {

  /** An iteration that is slower is better served by a shorter step. */
  private static final int MOST_SWEEPS = 30;

  /** The relative change that rounding alone makes in a sweep. */
  private static final double SETTLED = 2e-15;

  /** A slope's tail overstates the error of its integral by at least this. */
  private static final double INTEGRATION_GAIN = 0.05;

  /** A change below this that no longer halves is rounding too. */
  private static final double STALLED = 100 * SETTLED;

  /** With a smaller product of stiffness and length, plain iteration is as quick as Newton's. */
  private static final double NOT_STIFF = 0.05;

  /** With a larger one, the slopes magnify rounding, and the states are the better guide. */
  private static final double VERY_STIFF = 20;

  private final IndividualRates individual;
  private final LifeCycle cycle;
  private final LagrangeBasis basis;
  private final double[] frame;
  private final int size;
  private final boolean timed;

  final double[][] states;
  final double[][] slopes;
  final double[] losses;
  final double[][] summands;
  final double[][] flows;
  final double[][][] destinations;

  /** For each switch, at the Gauss points. */
  final double[][] arguments;

  /** For each i-state, the derivative of its growth by itself at the start. */
  final double[] stiffness;

  final double[] firstSlopes;

  private final double[] scratch;
  private double[] start;
  private double time;
  private double length;
  private boolean undefined;

  CollocationStep(IndividualRates individual, LagrangeBasis basis) {
    this.individual = individual;
    this.basis = basis;
    cycle = individual.cycle();
    frame = individual.frame();
    size = basis.size();
    timed = individual.environment().period() > 0;
    states = new double[cycle.continuous()][size];
    slopes = new double[cycle.continuous()][size];
    losses = new double[size];
    summands = new double[cycle.summands().size()][size];
    flows = new double[cycle.flows().size()][size];
    destinations = new double[cycle.flows().size()][size][cycle.states().length];
    arguments = new double[cycle.rates().switches().size()][size];
    stiffness = new double[cycle.continuous()];
    firstSlopes = new double[cycle.continuous()];
    scratch = new double[cycle.states().length];
  }

  /** Starts at a state. The frame must have the rates there. */
  void begin(double[] state, double now) {
    start = state.clone();
    time = now;
    System.arraycopy(start, 0, scratch, 0, start.length);
    int[] growth = cycle.growth();
    Arrays.setAll(firstSlopes, c -> frame[growth[c]]);
    for (int c = 0; c < growth.length; c++) {
      SteadySystem.clearTangents(frame);
      frame[SteadySystem.tangent(frame, cycle.states()[c])] = 1;
      cycle.motion().tangent().run(frame);
      double slope = frame[SteadySystem.tangent(frame, growth[c])];
      stiffness[c] = Double.isFinite(slope) ? slope : 0;
    }
  }

  double length() {
    return length;
  }

  double timeAt(double share) {
    return timed ? time + share * length : time;
  }

  /**
   * Tries a step. The sweeps are Newton's method with the stiffness for a Jacobian.
   *
   * @return the largest error of an i-state as a share of its scale; infinite if it did not settle
   */
  double solve(double stepLength, double[] scales) {
    length = stepLength;
    undefined = false;

    for (int c = 0; c < states.length; c++) {

      Arrays.fill(states[c], start[c]);
      Arrays.fill(slopes[c], firstSlopes[c]);
    }
    double before = Double.POSITIVE_INFINITY;
    for (int sweep = 0; ; sweep++) {
      double change = 0;
      for (int c = 0; c < states.length; c++) {
        double[] defect = Collocation.defect(basis, start[c], length, states[c], slopes[c]);
        double z = stiffness[c] * length;
        double[] correction =
            Math.abs(z) < NOT_STIFF ? defect : Collocation.gaussNewton(basis, z, defect);
        states[c] = Vectors.plus(states[c], 1, correction);
        change = Math.max(change, Vectors.largest(correction) / scale(c, scales));
      }
      if (sweep > 0 && (change <= SETTLED || change < STALLED && change > before / 2)) {
        break;
      }
      if (sweep == MOST_SWEEPS || sweep > 4 && change > before || !move()) {
        return Double.POSITIVE_INFINITY;
      }
      before = change;
    }
    if (!measure()) {
      return Double.POSITIVE_INFINITY;
    }
    double error = 0;
    for (int c = 0; c < states.length; c++) {
      double span = length / Math.max(1, -INTEGRATION_GAIN * stiffness[c] * length);
      error = Math.max(error, INTEGRATION_GAIN * span * basis.tail(slopes[c]) / scale(c, scales));
    }
    return error;
  }

  private double scale(int c, double[] scales) {
    return Math.max(Math.max(scales[c], Vectors.largest(states[c])), Double.MIN_NORMAL);
  }

  /** The error of the hazard over the step. */
  double hazardError() {
    return INTEGRATION_GAIN * length * basis.tail(losses);
  }

  /** Computes the growth at the points. */
  private boolean move() {
    int[] growth = cycle.growth();
    for (int i = 0; i < size; i++) {
      place(i);
      cycle.motion().run(frame);
      for (int c = 0; c < growth.length; c++) {
        slopes[c][i] = defined(growth[c]);
      }
      if (undefined) {
        return false;
      }
    }
    return true;
  }

  /** Computes all rates at the points. */
  private boolean measure() {
    for (int i = 0; i < size; i++) {
      place(i);
      cycle.rates().values().run(frame);
      for (int c = 0; c < slopes.length; c++) {
        slopes[c][i] = defined(cycle.growth()[c]);
      }
      losses[i] = defined(cycle.loss());
      for (int f = 0; f < flows.length; f++) {
        Flow flow = cycle.flows().get(f);
        flows[f][i] = defined(flow.rate());
        for (int c = 0; c < scratch.length && flows[f][i] != 0; c++) {
          destinations[f][i][c] = defined(flow.state()[c]);
        }
      }
      for (int m = 0; m < summands.length; m++) {
        summands[m][i] = frame[cycle.summands().get(m).value()];
      }
      for (int k = 0; k < arguments.length; k++) {
        arguments[k][i] = frame[cycle.rates().switches().get(k).argument().value()];
      }
      if (undefined) {
        return false;
      }
    }
    return true;
  }

  /** Beyond a threshold a rate may well be undefined, and counts as 0: the step will end before. */
  private double defined(int slot) {
    double value = frame[slot];
    if (Double.isFinite(value)) {
      return value;
    }
    cycle.rates().values().run(frame);
    undefined |= cycle.rates().switches().stream().noneMatch(each -> each.isCrossed(frame));
    return 0;
  }

  private void place(int point) {
    for (int c = 0; c < states.length; c++) {
      scratch[c] = states[c][point];
    }
    individual.place(scratch, timeAt(basis.point(point)));
  }

  /** The whole state at a share of the step. */
  double[] stateAt(double share) {
    double[] state = start.clone();
    if (share == 0) {
      return state;
    }
    double[] weights = share == 1 ? basis.weights() : basis.integralWeights(share);
    for (int c = 0; c < states.length; c++) {

      state[c] =
          stiffness[c] * length < -VERY_STIFF
              ? Vectors.dot(basis.valueWeights(share), states[c])
              : start[c] + length * Vectors.dot(weights, slopes[c]);
    }
    return state;
  }

  /** Keeps only the first share of the step. */
  boolean cut(double share) {
    double[][] kept = Matrices.ofRows(size, i -> stateAt(share * basis.point(i)));
    for (int c = 0; c < states.length; c++) {
      for (int i = 0; i < size; i++) {
        states[c][i] = kept[i][c];
      }
    }
    length *= share;
    return measure();
  }
}
