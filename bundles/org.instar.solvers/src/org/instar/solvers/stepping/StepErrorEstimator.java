package org.instar.solvers.stepping;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.instar.core.model.Equation;
import org.instar.core.system.Signal;

/**
 * Estimates a step's error from the tails of its polynomials: those of the environment, the
 * moments, the drivers and the arguments of the thresholds. Each error is relative to the size of
 * that value on that step, so a population keeps its digits as it declines.
 */
final class StepErrorEstimator {
  /** A value that starts from 0 or ends at it is judged against this share of its size nearby. */
  private static final double ONSET = 1e-2;

  /** The share of that size which the location of a threshold leaves uncertain. */
  private static final double RESOLUTION = 1e-10;

  /** The tolerance's share for moments and drivers, whose hidden kinks make the estimate low. */
  private static final double SIGNAL_SHARE = 0.2;

  /** A driver counts as at least this share of its greatest size, as between spawning seasons. */
  private static final double FADED = 1e-3;

  /** The relative uncertainty of the moment at which a threshold is crossed. */
  private static final double TIME_ROUNDING = 2e-11;

  /** The ordinary length falls by at most this factor a step, so short ones barely count. */
  private static final double LENGTH_MEMORY = 0.99;

  /** The size nearby falls by at most this factor a step. */
  private static final double SIZE_MEMORY = 0.5;

  /** Before this share of the run, times are taken to be as uncertain as they are then. */
  private static final double EARLY = 0.1;

  /** No jump is so many times a value's size on ordinary steps, but a pole is. */
  private static final double EXPLOSION = 1e3;

  /** The largest error on a step, as a multiple of what is allowed, and where it comes from. */
  record StepError(double ratio, Optional<Equation> worst) {
    StepError with(double other, Equation origin) {
      return other > ratio ? new StepError(other, Optional.of(origin)) : this;
    }
  }

  private final FrameEvaluator evaluator;
  private final double tolerance;
  private final double end;
  private final int[] remembered;
  private final double[] nearbySize;
  private final double[] ordinarySize;
  private double ordinaryLength;

  StepErrorEstimator(FrameEvaluator evaluator, double tolerance, double end) {
    this.end = end;
    this.evaluator = evaluator;
    this.tolerance = tolerance;
    remembered =
        IntStream.concat(
                Arrays.stream(evaluator.state()),
                evaluator.interpolatedDrivers().stream().mapToInt(Signal::value))
            .distinct()
            .toArray();
    nearbySize = new double[evaluator.system().start().length];
    ordinarySize = new double[nearbySize.length];
  }

  /** The size against which a signal's error counts on a step. */
  double size(TimeStep step, Signal signal) {
    double size =
        Math.max(
            step.peak(signal.value()), ErrorFloor.CANCELLATION * step.peak(signal.magnitude()));
    return Math.max(
        size, Math.max(onsetSize(step, signal.value()), timingSize(step, signal.value())));
  }

  StepError ofEnvironment(TimeStep step, EnvironmentCollocation collocation) {
    StepError largest = new StepError(0, Optional.empty());
    int[] variables = evaluator.system().environment();
    for (int v = 0; v < variables.length; v++) {
      double size = Math.max(collocation.size(v), onsetSize(step, variables[v]));
      largest =
          largest.with(error(step, variables[v], size), evaluator.system().rates().get(v).origin());
    }
    return largest;
  }

  /** Adds to the environment's error those of the values that can jump. */
  StepError ofSignals(TimeStep step, List<ThresholdDetector> detectors, StepError environment) {
    StepError largest = environment;
    for (Signal moment : evaluator.moments()) {
      largest =
          largest.with(
              error(step, moment.value(), SIGNAL_SHARE * size(step, moment)), moment.origin());
    }
    for (Signal driver : evaluator.interpolatedDrivers()) {
      double size = Math.max(size(step, driver), FADED * ordinarySize[driver.value()]);
      largest = largest.with(error(step, driver.value(), SIGNAL_SHARE * size), driver.origin());
    }
    for (ThresholdDetector detector : detectors) {
      largest = largest.with(detector.error() / tolerance, detector.origin());
    }
    return largest;
  }

  private double error(TimeStep step, int slot, double size) {
    return step.polynomial(slot).tail() / (tolerance * size);
  }

  /**
   * Learns the sizes of the values from a converged step.
   *
   * @param ordinary whether the step is of ordinary length
   */
  void remember(TimeStep step, boolean accepted, boolean ordinary) {
    if (accepted) {
      ordinaryLength =
          Math.max(step.length(), ordinary ? LENGTH_MEMORY * ordinaryLength : ordinaryLength);
    }
    for (int slot : remembered) {
      double peak = step.peak(slot);
      nearbySize[slot] =
          Math.max(peak, accepted ? SIZE_MEMORY * nearbySize[slot] : nearbySize[slot]);
      ordinarySize[slot] = Math.max(ordinarySize[slot], ordinary ? peak : 0);
    }
  }

  /** Whether a value is far beyond its size on any ordinary step, as it is at a pole. */
  boolean isExploding(TimeStep step) {
    return Arrays.stream(remembered).anyMatch(slot -> isExploding(step, slot));
  }

  /**
   * A value that changes abruptly, as when a dense bunch of individuals crosses a threshold, can be
   * no more accurate than their timing. So an error also passes if a shift in time explains it, by
   * rounding or by the tolerance times an ordinary step.
   */
  private double timingSize(TimeStep step, int slot) {
    double change = Math.abs(step.frame(TimeStep.STAGES)[slot] - step.frame(0)[slot]);
    double shift =
        Math.max(TIME_ROUNDING * Math.max(step.start(), EARLY * end), tolerance * ordinaryLength);
    return Double.isFinite(change) && !isExploding(step, slot)
        ? change * Math.min(1, shift / step.length()) / tolerance
        : 0;
  }

  private boolean isExploding(TimeStep step, int slot) {
    return ordinarySize[slot] > 0 && step.peak(slot) > EXPLOSION * ordinarySize[slot];
  }

  private double onsetSize(TimeStep step, int slot) {
    boolean touchesZero = step.frame(0)[slot] == 0 || step.frame(TimeStep.STAGES)[slot] == 0;
    return Math.max(
        ErrorFloor.NEGLIGIBLE,
        touchesZero ? Math.max(ONSET, RESOLUTION / tolerance) * nearbySize[slot] : 0);
  }
}
