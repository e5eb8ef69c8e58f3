package org.instar.solvers.stepping;

import java.util.List;
import java.util.Optional;
import org.instar.core.model.Equation;
import org.instar.core.system.Switch;
import org.instar.numerics.polynomial.Polynomial;

/**
 * A threshold whose mode stays locked during a step, so that the step must end where it is crossed.
 * Right after a crossing the argument <em>lingers</em> within a narrow band around the threshold,
 * and noise there does not count as crossing back.
 */
public final class ThresholdDetector {
  /** Where in a step the argument leaves the mode, and by which end. */
  record Crossing(ThresholdDetector watch, double share, double threshold, boolean upward) {}

  private static final int MOST_REVERSALS = 40;

  private final Switch threshold;
  private final double tolerance;
  private final double[] arguments = new double[TimeStep.NODES.size()];
  private final double[] magnitudes = new double[TimeStep.NODES.size()];
  private double mode = Double.NaN;
  private double lingersAt = Double.NaN;
  private double residual;
  private int reversals;

  public ThresholdDetector(Switch threshold, double tolerance) {
    this.threshold = threshold;
    this.tolerance = tolerance;
  }

  Equation origin() {
    return threshold.argument().origin();
  }

  /** Puts the mode into a frame. */
  public void lock(double[] frame) {
    frame[threshold.mode()] = mode;
  }

  /** Takes the argument at a node from a frame. Node 0 is the present. */
  public void read(int node, double[] frame) {
    arguments[node] = frame[threshold.argument().value()];
    magnitudes[node] = frame[threshold.argument().magnitude()];
  }

  double argument() {
    return arguments[0];
  }

  /** Gives it the mode of its present argument, unless that lingers. True if the mode changed. */
  boolean settle() {
    if (Math.abs(arguments[0] - lingersAt) <= band()) {
      return false;
    }
    release();
    double level = threshold.kind().level(arguments[0]);
    if (Double.compare(level + 0.0, mode + 0.0) == 0) {
      return false;
    }
    if (!Double.isNaN(mode)) {
      lingersAt = level > mode ? threshold.lowerEnd(level) : threshold.upperEnd(level);
    }
    mode = level;
    return true;
  }

  /** Ends the lingering, as when an event has moved the argument. */
  void release() {
    lingersAt = Double.NaN;
    residual = 0;
    reversals = 0;
  }

  /** Takes the mode that holds exactly on the threshold, where {@code a == b} is true. */
  void touch(Crossing crossing) {
    reversals = lingersAt == crossing.threshold() ? reversals + 1 : 0;
    lingersAt = crossing.threshold();
    residual = Math.abs(arguments[0] - lingersAt);
    mode = threshold.kind().level(lingersAt);
  }

  /**
   * Takes the mode beyond the threshold, unless an event has moved the argument. True if it
   * changed.
   */
  boolean pass(Crossing crossing) {
    double beyond =
        threshold
            .kind()
            .level(
                crossing.upward()
                    ? Math.nextUp(crossing.threshold())
                    : Math.nextDown(crossing.threshold()));
    boolean changes = lingersAt == crossing.threshold() && beyond != mode;
    mode = changes ? beyond : mode;
    return changes;
  }

  /** Whether each side keeps driving the argument straight back to the other. */
  boolean isTrapped() {
    return reversals > MOST_REVERSALS;
  }

  /** The error of the argument's polynomial, relative to its size; 0 where it is undefined. */
  double error() {
    double size = Double.MIN_NORMAL;
    for (int node = 0; node < arguments.length; node++) {
      size =
          Math.max(
              size,
              Math.max(
                  Math.abs(arguments[node]), StepErrorEstimator.CANCELLATION * magnitudes[node]));
    }
    double error = TimeStep.NODES.fit(arguments).tail() / size;
    return Double.isNaN(error) ? 0 : error;
  }

  /** The first crossing in the step whose arguments it has read. */
  Optional<Crossing> crossing() {
    Polynomial argument = TimeStep.NODES.fit(definedArguments());
    double low = threshold.lowerEnd(mode);
    double high = threshold.upperEnd(mode);
    if (Double.isNaN(mode) || argument.isSurelyBetween(low, high)) {
      return Optional.empty();
    }
    double noise = band() + 1e-13 * Math.abs(argument.at(1) - argument.at(0));
    boolean lingering = !Double.isNaN(lingersAt);
    List<Double> breaks = argument.monotoneBreaks();
    for (int i = 1; i < breaks.size(); i++) {
      double value = argument.at(breaks.get(i));
      boolean upward = value > high;
      double end = upward ? high : low;
      lingering &= Math.abs(value - lingersAt) <= noise || value < low || upward;
      if ((upward || value < low)
          && !(lingering && end == lingersAt && Math.abs(value - end) <= noise)) {
        double before = argument.at(breaks.get(i - 1));
        boolean already = upward ? before >= end : before <= end;
        double share =
            already ? breaks.get(i - 1) : argument.reach(end, breaks.get(i - 1), breaks.get(i));
        return Optional.of(new Crossing(this, share, end, upward));
      }
    }
    return Optional.empty();
  }

  /** Notes how far the argument went in an accepted step, which may end the lingering. */
  void leave() {
    for (double argument : arguments) {
      if (Math.abs(argument - lingersAt) > 4 * band()) {
        release();
      }
    }
  }

  private double band() {
    return (Double.isFinite(magnitudes[0]) ? Math.max(1e-14, 1e-3 * tolerance) * magnitudes[0] : 0)
        + 2 * residual;
  }

  /** An argument can be undefined where another switch guards it; its neighbours stand in. */
  private double[] definedArguments() {
    double[] values = arguments.clone();
    for (int node = 1; node < values.length; node++) {
      values[node] = Double.isFinite(values[node]) ? values[node] : values[node - 1];
    }
    for (int node = values.length - 2; node >= 0; node--) {
      values[node] = Double.isFinite(values[node]) ? values[node] : values[node + 1];
    }
    return values;
  }
}
