package org.instar.analysis.path;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.instar.analysis.life.IndividualRates;
import org.instar.core.system.Switch;
import org.instar.numerics.events.EventLocator;
import org.instar.numerics.events.SwitchingFunctions;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.polynomial.LagrangeBasis;

/**
 * The thresholds of an individual's rates as switching functions on a {@link CollocationStep},
 * sampled at its ends and its Gauss points.
 */
final class ThresholdCrossings implements SwitchingFunctions {
  /** A crossing, at a share of the step that is just beyond the threshold. */
  record Found(double share, Switch threshold) {}

  /**
   * Passing a threshold by this share of its argument's magnitude is no crossing. So an individual
   * that only approaches one, as at an asymptotic size, stays on its side.
   */
  private static final double ROUNDING = 1e-12;

  /** The least resolution of an argument, so that no crossing lies unseen between the points. */
  private static final double RESOLVED = 1e-4;

  /**
   * A crossing is located to the rounding of a share, so that totals are smooth in the parameters.
   */
  private static final double PRECISION = 2e-16;

  private final IndividualRates individual;
  private final CollocationStep step;
  private final LagrangeBasis basis;
  private final List<Switch> switches;
  private final EventLocator locator;

  /** The frames at the two ends of the step. */
  private double[] atStart;

  private double[] atEnd;

  ThresholdCrossings(IndividualRates individual, CollocationStep step, LagrangeBasis basis) {
    this.individual = individual;
    this.step = step;
    this.basis = basis;
    switches = individual.cycle().rates().switches();
    locator =
        new EventLocator(
            PRECISION,
            DoubleStream.concat(basis.points(), DoubleStream.of(0, 1)).sorted().toArray());
  }

  /** Whether the Gauss points resolve each argument, as the locator needs. */
  boolean areResolved() {
    for (double[] argument : step.arguments) {
      if (basis.tail(argument) > RESOLVED * Vectors.largest(argument) + Double.MIN_NORMAL
          && basis.tail(argument) > ROUNDING * largestMagnitude()) {
        return false;
      }
    }
    return true;
  }

  private double largestMagnitude() {
    return switches.stream()
        .mapToDouble(each -> individual.frame()[each.argument().magnitude()])
        .max()
        .orElse(0);
  }

  Optional<Found> first() {
    if (switches.isEmpty()) {
      return Optional.empty();
    }
    atStart = frameAt(0).clone();
    atEnd = frameAt(1).clone();
    return locator
        .first(this)
        .map(found -> new Found(found.after(), switches.get(found.function())));
  }

  @Override
  public int count() {
    return switches.size();
  }

  @Override
  public double margin(int function, double share) {
    return margin(switches.get(function), frameAt(share));
  }

  @Override
  public void sample(int function, double[] shares, double[] margins) {
    Switch threshold = switches.get(function);
    margins[0] = margin(threshold, atStart);
    for (int i = 0; i < basis.size(); i++) {
      margins[i + 1] = threshold.margin(atEnd[threshold.mode()], step.arguments[function][i]);
    }
    margins[basis.size() + 1] = margin(threshold, atEnd);
  }

  @Override
  public double noise(int function) {
    double magnitude = atEnd[switches.get(function).argument().magnitude()];
    return Double.isFinite(magnitude) ? ROUNDING * magnitude : 0;
  }

  private double[] frameAt(double share) {
    individual.evaluate(step.stateAt(share), step.timeAt(share));
    return individual.frame();
  }

  private static double margin(Switch threshold, double[] frame) {
    return threshold.margin(frame[threshold.mode()], frame[threshold.argument().value()]);
  }
}
