package org.instar.solvers.stepping;

import org.instar.core.system.Signal;

/**
 * Solves one step. The environment follows from the moments, and the moments from the drivers that
 * the environment sets, so the two are computed in turn until the drivers stop changing.
 */
final class CouplingIteration {
  private static final int MOST_SWEEPS = 12;

  /** The drivers' last change may be this share of the tolerance. */
  private static final double SETTLED = 0.03;

  /**
   * A solved step.
   *
   * @param environment the verdict on the environment alone
   */
  record Solved(
      TimeStep step,
      StepErrorEstimator.Verdict environment,
      StepErrorEstimator.Verdict verdict,
      int sweeps) {}

  private final FrameEvaluator layout;
  private final CurrentState present;
  private final StepErrorEstimator accuracy;
  private final double tolerance;

  CouplingIteration(
      FrameEvaluator layout, CurrentState present, StepErrorEstimator accuracy, double tolerance) {
    this.layout = layout;
    this.present = present;
    this.accuracy = accuracy;
    this.tolerance = tolerance;
  }

  /**
   * Iterates until the step is solved, or until it is plain that its error is too large.
   *
   * @param evenIfRough whether to finish the iteration whatever the error
   * @throws StepFailure if the iteration does not converge
   */
  Solved solve(TimeStep step, boolean evenIfRough) {
    EnvironmentCollocation collocation = new EnvironmentCollocation(layout, step, tolerance);
    if (!present.transports().isEmpty()) {
      collocation.solve(true);
    }
    int enough = present.transports().stream().mapToInt(Transport::enoughSweeps).max().orElse(1);
    double lastChange = Double.POSITIVE_INFINITY;
    for (int sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
      double[][] drivers =
          layout.drivers().stream()
              .map(driver -> step.values(driver.value()))
              .toArray(double[][]::new);
      present.transports().forEach(transport -> transport.sweep(step));
      if (layout.system().implicit().summed()) {
        solveSummedUnknowns(step, enough < Integer.MAX_VALUE);
      }
      collocation.solve(false);
      present.readWatches(step);
      double change = change(step, drivers) / tolerance;
      StepErrorEstimator.Verdict environment = accuracy.judgeEnvironment(step, collocation);
      StepErrorEstimator.Verdict verdict =
          accuracy.judgeSignals(step, present.watches(), environment);
      boolean hopeless =
          !evenIfRough
              && verdict.error() > 3
              && change < 10 * verdict.error()
              && (change * tolerance < 0.1 || sweep > 1);
      // The individuals' own steps and cuts leave a little noise, below which nothing is gained.
      boolean stalled = change > 0.5 * lastChange && change < 10 * SETTLED;
      boolean nextIsSettled =
          change < 10 * SETTLED && change * change < SETTLED * lastChange && sweep > 1;
      // A driver that has turned out undefined needs one more sweep, in which the individuals meet
      // it.
      if (sweep >= enough && Double.isFinite(change)
          || change <= SETTLED
          || nextIsSettled
          || stalled
          || hopeless) {
        return new Solved(step, environment, verdict, sweep);
      }
      if (sweep > 3 && change > lastChange) {
        break;
      }
      lastChange = change;
    }
    throw StepFailure.unsettled();
  }

  /**
   * Where a moment depends on an unknown, each value that is tried needs a new count. Where the
   * moments are linear in time, so are the unknowns.
   */
  private void solveSummedUnknowns(TimeStep step, boolean linear) {
    for (int node = 1; node < TimeStep.STAGES && !linear; node++) {
      solveSummedUnknowns(step, node);
    }
    solveSummedUnknowns(step, TimeStep.STAGES);
    for (int node = 1; node < TimeStep.STAGES && linear; node++) {
      for (int slot : layout.system().implicit().unknowns()) {
        step.frame(node)[slot] =
            step.frame(0)[slot]
                + TimeStep.NODES.point(node)
                    * (step.frame(TimeStep.STAGES)[slot] - step.frame(0)[slot]);
      }
    }
  }

  private void solveSummedUnknowns(TimeStep step, int node) {

    double[] frame = step.frame(node);
    Runnable update =
        () -> {
          layout.complete(frame, true);
          present.transports().forEach(transport -> transport.recount(step, node));
        };
    if (!layout.unknowns().solve(frame, update) && !layout.isBeyondThreshold(frame)) {
      throw layout.unknowns().failure(frame);
    }
  }

  private double change(TimeStep step, double[][] before) {
    double change = 0;
    for (int d = 0; d < before.length; d++) {
      Signal driver = layout.drivers().get(d);
      double size = accuracy.size(step, driver);
      for (int node = 1; node <= TimeStep.STAGES; node++) {
        change =
            Math.max(change, difference(before[d][node], step.frame(node)[driver.value()], size));
      }
    }
    return change;
  }

  /** The relative difference of two values, which may be undefined. */
  static double difference(double a, double b, double size) {
    if (Double.isFinite(a) && Double.isFinite(b)) {
      return a == b ? 0 : Math.abs(a - b) / size;
    }
    return Double.isFinite(a) == Double.isFinite(b) ? 0 : Double.POSITIVE_INFINITY;
  }
}
