package org.instar.solvers.stepping;

import org.instar.core.system.Signal;
import org.instar.solvers.stepping.StepErrorEstimator.StepError;

/**
 * Solves one step by waveform relaxation. The environment follows from the moments, and the moments
 * from the drivers that the environment sets, so <em>sweeps</em> compute the two in turn until the
 * drivers stop changing.
 */
record CouplingIteration(
    FrameEvaluator evaluator,
    CurrentState present,
    StepErrorEstimator estimator,
    double tolerance) {
  /** A step that needs more is better halved. */
  private static final int MOST_SWEEPS = 12;

  /** The drivers' last change may be this share of the tolerance. */
  private static final double SETTLED = 0.03;

  /** A change below this share of the tolerance will do if it has stalled, or is falling fast. */
  private static final double NEARLY_SETTLED = 0.3;

  /** An error of so many tolerances will not come within one through more sweeps. */
  private static final int HOPELESS_ERROR = 3;

  /** That holds only once the drivers change by less than this multiple of the error. */
  private static final int HOPELESS_CHANGE = 10;

  /** After a first sweep that changes the drivers by this share, the error means nothing. */
  private static final double WILD_CHANGE = 0.1;

  /** After so many sweeps, a change that grows shows that the iteration diverges. */
  private static final int FREE_SWEEPS = 3;

  /**
   * A solved step.
   *
   * @param environment the error of the environment alone
   */
  record Solved(TimeStep step, StepError environment, StepError error, int sweeps) {}

  /**
   * Iterates until the step is solved, or until it is plain that its error is too large.
   *
   * @param evenIfRough whether to finish the iteration whatever the error
   * @throws StepFailure if the iteration does not converge
   */
  Solved solve(TimeStep step, boolean evenIfRough) {
    EnvironmentCollocation collocation = new EnvironmentCollocation(evaluator, step, tolerance);
    if (!present.transports().isEmpty()) {
      collocation.solve(true);
    }
    int enough = present.transports().stream().mapToInt(Transport::enoughSweeps).max().orElse(1);
    double lastChange = Double.POSITIVE_INFINITY;
    for (int sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
      double[][] drivers =
          evaluator.drivers().stream()
              .map(driver -> step.values(driver.value()))
              .toArray(double[][]::new);
      present.transports().forEach(transport -> transport.sweep(step));
      if (evaluator.system().implicit().summed()) {
        solveSummedUnknowns(step, enough < Integer.MAX_VALUE);
      }
      collocation.solve(false);
      present.readDetectors(step);
      double change = change(step, drivers) / tolerance;
      StepError environment = estimator.ofEnvironment(step, collocation);
      StepError error = estimator.ofSignals(step, present.detectors(), environment);
      boolean hopeless =
          !evenIfRough
              && error.ratio() > HOPELESS_ERROR
              && change < HOPELESS_CHANGE * error.ratio()
              && (change * tolerance < WILD_CHANGE || sweep > 1);
      // The individuals' own steps and cuts leave a little noise, below which nothing is gained.
      boolean stalled = change > 0.5 * lastChange && change < NEARLY_SETTLED;
      boolean nextIsSettled =
          change < NEARLY_SETTLED && change * change < SETTLED * lastChange && sweep > 1;
      // A driver that has turned out undefined needs one more sweep, in which the individuals meet
      // it.
      if (sweep >= enough && Double.isFinite(change)
          || change <= SETTLED
          || nextIsSettled
          || stalled
          || hopeless) {
        return new Solved(step, environment, error, sweep);
      }
      if (sweep > FREE_SWEEPS && change > lastChange) {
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
      for (int slot : evaluator.system().implicit().unknowns()) {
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
          evaluator.complete(frame, true);
          present.transports().forEach(transport -> transport.recount(step, node));
        };
    if (!evaluator.unknowns().solve(frame, update) && !evaluator.isBeyondThreshold(frame)) {
      throw evaluator.unknowns().failure(frame);
    }
  }

  private double change(TimeStep step, double[][] before) {
    double change = 0;
    for (int d = 0; d < before.length; d++) {
      Signal driver = evaluator.drivers().get(d);
      double size = estimator.size(step, driver);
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
