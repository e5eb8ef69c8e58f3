package org.instar.solvers.stepping;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.instar.core.model.Equation;
import org.instar.core.system.Signal;

/**
 * Judges a step by how well its polynomials describe the environment, the moments, the drivers and
 * the arguments of the watches. Each error is relative to the size of that value on that step, so a
 * population keeps its digits as it declines.
 */
public final class StepErrorEstimator {
  /** A value that is less than this share of its terms is judged against that share. */
  public static final double CANCELLATION = 0.01;

  /** Below this, doubles lose digits, so values count as 0. */
  public static final double NEGLIGIBLE = 1e-280;

  /** A value that starts from 0 or ends at it is judged against this share of its size nearby. */
  private static final double ONSET = 1e-2;

  /** The share of that size which the location of a threshold leaves uncertain. */
  private static final double RESOLUTION = 1e-10;

  /**
   * The share of the tolerance for moments and drivers, whose hidden kinks make the estimate too
   * low.
   */
  private static final double SIGNAL_SHARE = 0.2;

  /**
   * A driver below this share of its greatest size, as between spawning seasons, is judged against
   * that.
   */
  private static final double FADED = 1e-3;

  /** The relative uncertainty of the moment at which a threshold is crossed. */
  private static final double TIME_ROUNDING = 2e-11;

  /**
   * The uncertainty of the individuals' timing, as a share of the tolerance times an ordinary step.
   */
  private static final double TIMING = 1;

  /** The largest error on a step, as a multiple of what is allowed, and where it comes from. */
  record Verdict(double error, Optional<Equation> worst) {
    Verdict with(double other, Equation origin) {
      return other > error ? new Verdict(other, Optional.of(origin)) : this;
    }
  }

  private final FrameEvaluator layout;
  private final double tolerance;
  private final double end;
  private final int[] remembered;
  private final double[] nearbySize;
  private final double[] calmSize;
  private double ordinaryLength;

  StepErrorEstimator(FrameEvaluator layout, double tolerance, double end) {
    this.end = end;
    this.layout = layout;
    this.tolerance = tolerance;
    remembered =
        IntStream.concat(
                Arrays.stream(layout.state()),
                layout.interpolatedDrivers().stream().mapToInt(Signal::value))
            .distinct()
            .toArray();
    nearbySize = new double[layout.system().start().length];
    calmSize = new double[nearbySize.length];
  }

  /** The size against which a signal's error counts on a step. */
  double size(TimeStep step, Signal signal) {
    double size = Math.max(step.peak(signal.value()), CANCELLATION * step.peak(signal.magnitude()));
    return Math.max(
        size, Math.max(onsetSize(step, signal.value()), timingSize(step, signal.value())));
  }

  Verdict judgeEnvironment(TimeStep step, EnvironmentCollocation collocation) {
    Verdict verdict = new Verdict(0, Optional.empty());
    int[] variables = layout.system().environment();
    for (int v = 0; v < variables.length; v++) {
      double size = Math.max(collocation.size(v), onsetSize(step, variables[v]));
      verdict =
          verdict.with(error(step, variables[v], size), layout.system().rates().get(v).origin());
    }
    return verdict;
  }

  /** Adds to a verdict on the environment the errors of the values that can jump. */
  Verdict judgeSignals(TimeStep step, List<ThresholdDetector> watches, Verdict environment) {
    Verdict verdict = environment;
    for (Signal moment : layout.moments()) {
      verdict =
          verdict.with(
              error(step, moment.value(), SIGNAL_SHARE * size(step, moment)), moment.origin());
    }
    for (Signal driver : layout.interpolatedDrivers()) {
      double size = Math.max(size(step, driver), FADED * calmSize[driver.value()]);
      verdict = verdict.with(error(step, driver.value(), SIGNAL_SHARE * size), driver.origin());
    }
    for (ThresholdDetector watch : watches) {
      verdict = verdict.with(watch.error() / tolerance, watch.origin());
    }
    return verdict;
  }

  private double error(TimeStep step, int slot, double size) {
    return step.polynomial(slot).tail() / (tolerance * size);
  }

  /**
   * Learns the sizes of the values from a converged step.
   *
   * @param calm whether the step is of ordinary length
   */
  void remember(TimeStep step, boolean accepted, boolean calm) {
    if (accepted) {
      ordinaryLength = Math.max(step.length(), calm ? 0.99 * ordinaryLength : ordinaryLength);
    }
    for (int slot : remembered) {
      double peak = step.peak(slot);
      nearbySize[slot] = Math.max(peak, accepted ? 0.5 * nearbySize[slot] : nearbySize[slot]);
      calmSize[slot] = Math.max(calmSize[slot], calm ? peak : 0);
    }
  }

  /** Whether a value is far beyond its size on any ordinary step, as it is at a pole. */
  boolean isExploding(TimeStep step) {
    return Arrays.stream(remembered).anyMatch(slot -> isExploding(step, slot));
  }

  /**
   * A value that changes abruptly, as when a dense bunch of individuals crosses a threshold, can be
   * no more accurate than their timing. So an error also passes if a slight shift in time explains
   * it.
   */
  private double timingSize(TimeStep step, int slot) {
    double change = Math.abs(step.frame(TimeStep.STAGES)[slot] - step.frame(0)[slot]);
    double shift =
        Math.max(
            TIME_ROUNDING * Math.max(step.start(), 0.1 * end), TIMING * tolerance * ordinaryLength);
    return Double.isFinite(change) && !isExploding(step, slot)
        ? change * Math.min(1, shift / step.length()) / tolerance
        : 0;
  }

  private boolean isExploding(TimeStep step, int slot) {
    return calmSize[slot] > 0 && step.peak(slot) > 1e3 * calmSize[slot];
  }

  private double onsetSize(TimeStep step, int slot) {
    boolean touchesZero = step.frame(0)[slot] == 0 || step.frame(TimeStep.STAGES)[slot] == 0;
    return Math.max(
        NEGLIGIBLE, touchesZero ? Math.max(ONSET, RESOLUTION / tolerance) * nearbySize[slot] : 0);
  }
}
