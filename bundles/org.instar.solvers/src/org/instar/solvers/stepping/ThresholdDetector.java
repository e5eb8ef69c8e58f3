package org.instar.solvers.stepping;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.instar.core.model.Equation;
import org.instar.core.system.Switch;
import org.instar.numerics.events.EventLocator;
import org.instar.numerics.events.SwitchingFunctions;
import org.instar.numerics.polynomial.Polynomial;

/**
 * Detects where a threshold's argument leaves its mode. The mode stays locked during a step, so the
 * step must end there. Right after a crossing the argument <em>lingers</em> within a narrow band
 * around the threshold, and noise there does not count as crossing back.
 */
public final class ThresholdDetector {
  /** Where in a step the argument leaves the mode, and by which end. */
  record ModeChange(ThresholdDetector detector, double share, double threshold, boolean upward) {}

  /** The margins of an argument from the lower and the upper end of its mode. */
  private record Exits(Polynomial argument, double low, double high) implements SwitchingFunctions {
    @Override
    public int count() {
      return 2;
    }

    @Override
    public double margin(int end, double share) {
      return end == 0 ? argument.at(share) - low : high - argument.at(share);
    }
  }

  /** An argument that crosses back so often without leaving the band is trapped. */
  private static final int MOST_REVERSALS = 40;

  /** The band's half width against the argument's terms, as a share of the tolerance. */
  private static final double BAND_SHARE = 1e-3;

  /** The least such width, which rounding alone fills. */
  private static final double ROUNDING = 1e-14;

  /** The rounding of the argument's polynomial, as a share of its change over the step. */
  private static final double FIT_ROUNDING = 1e-13;

  /** An argument that gets so many bands away has stopped lingering. */
  private static final int ESCAPE = 4;

  /** A crossing is located to a few roundings of a share. */
  private static final double PRECISION = 1e-15;

  private final Switch threshold;
  private final double tolerance;
  private final double[] arguments = new double[TimeStep.NODES.size()];
  private final double[] magnitudes = new double[TimeStep.NODES.size()];
  private double mode = Double.NaN;
  private double lingersAt = Double.NaN;
  private double residual;
  private int reversals;

  private ThresholdDetector(Switch threshold, double tolerance) {
    this.threshold = threshold;
    this.tolerance = tolerance;
  }

  /** A detector for each threshold, with no mode yet. */
  public static List<ThresholdDetector> of(List<Switch> thresholds, double tolerance) {
    return thresholds.stream()
        .map(threshold -> new ThresholdDetector(threshold, tolerance))
        .toList();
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
  void touch(ModeChange crossing) {
    reversals = lingersAt == crossing.threshold() ? reversals + 1 : 0;
    lingersAt = crossing.threshold();
    residual = Math.abs(arguments[0] - lingersAt);
    mode = threshold.kind().level(lingersAt);
  }

  /** Takes the mode beyond the threshold, unless an event moved the argument. True if it did. */
  boolean pass(ModeChange crossing) {
    double end = crossing.threshold();
    double beyond =
        threshold.kind().level(crossing.upward() ? Math.nextUp(end) : Math.nextDown(end));
    boolean changes = lingersAt == end && beyond != mode;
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
              Math.max(Math.abs(arguments[node]), ErrorFloor.CANCELLATION * magnitudes[node]));
    }
    double error = TimeStep.NODES.fit(arguments).tail() / size;
    return Double.isNaN(error) ? 0 : error;
  }

  /**
   * The first crossing in the step whose arguments it has read. The argument is sampled where it
   * turns, so no dip is missed, from the last turn at which it still lingers.
   */
  Optional<ModeChange> crossing() {
    Polynomial argument = TimeStep.NODES.fit(definedArguments());
    double low = threshold.lowerEnd(mode);
    double high = threshold.upperEnd(mode);
    if (Double.isNaN(mode) || argument.isSurelyBetween(low, high)) {
      return Optional.empty();
    }
    double noise = band() + FIT_ROUNDING * Math.abs(argument.at(1) - argument.at(0));
    double[] turns = argument.monotoneBreaks().stream().mapToDouble(share -> share).toArray();
    int first = 0;
    while (first + 1 < turns.length
        && Math.abs(argument.at(turns[first + 1]) - lingersAt) <= noise) {
      first++;
    }
    return new EventLocator(PRECISION, Arrays.copyOfRange(turns, first, turns.length))
        .first(new Exits(argument, low, high))
        .map(
            exit ->
                new ModeChange(
                    this, exit.after(), exit.function() == 1 ? high : low, exit.function() == 1));
  }

  /** Notes how far the argument went in an accepted step, which may end the lingering. */
  void leave() {
    for (double argument : arguments) {
      if (Math.abs(argument - lingersAt) > ESCAPE * band()) {
        release();
      }
    }
  }

  private double band() {
    return (Double.isFinite(magnitudes[0])
            ? Math.max(ROUNDING, BAND_SHARE * tolerance) * magnitudes[0]
            : 0)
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
