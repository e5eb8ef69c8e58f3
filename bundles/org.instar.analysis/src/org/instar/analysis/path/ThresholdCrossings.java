package org.instar.analysis.path;

import java.util.List;
import java.util.Optional;
import org.instar.analysis.life.IndividualRates;
import org.instar.core.system.Switch;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.optimize.LineSearch;
import org.instar.numerics.polynomial.LagrangeBasis;
import org.instar.numerics.roots.RootFinder;

/** Finds the first threshold that an individual crosses within a panel. */
final class ThresholdCrossings {
  /** A crossing, at a share of the panel that is just beyond the threshold. */
  record Found(double share, Switch threshold) {}

  /**
   * Passing a threshold by this share of its argument's magnitude is no crossing. So an individual
   * that only approaches one, as at an asymptotic size, stays on its side.
   */
  private static final double ROUNDING = 1e-12;

  /** The least resolution of an argument, so that no crossing lies unseen between the points. */
  private static final double RESOLVED = 1e-4;

  private final IndividualRates individual;
  private final CollocationStep panel;
  private final LagrangeBasis basis;
  private final List<Switch> switches;

  ThresholdCrossings(IndividualRates individual, CollocationStep panel, LagrangeBasis basis) {
    this.individual = individual;
    this.panel = panel;
    this.basis = basis;
    switches = individual.cycle().rates().switches();
  }

  boolean areResolved() {
    for (double[] argument : panel.arguments) {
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
    individual.evaluate(panel.stateAt(1), panel.timeAt(1));
    double[] atEnd = individual.frame().clone();
    Found first = null;
    for (int k = 0; k < switches.size(); k++) {
      Switch threshold = switches.get(k);
      double outside = outside(threshold, panel.arguments[k], atEnd);
      if (first != null && first.share() < outside) {
        outside = outside <= 1 && margin(threshold, first.share()) < 0 ? first.share() : 2;
      }
      if (outside <= 1) {
        first = new Found(locate(threshold, outside), threshold);
      }
    }
    return Optional.ofNullable(first);
  }

  /** The first share that is known to be beyond a threshold; 2 if there is none. */
  private double outside(Switch threshold, double[] argument, double[] atEnd) {
    double mode = atEnd[threshold.mode()];
    double magnitude = atEnd[threshold.argument().magnitude()];
    double slack = Double.isFinite(magnitude) ? ROUNDING * magnitude : 0;
    int n = argument.length;
    double[] margins = new double[n + 1];
    for (int i = 0; i <= n; i++) {
      margins[i] =
          threshold.margin(mode, i < n ? argument[i] : atEnd[threshold.argument().value()]);
    }
    for (int i = 0; i <= n; i++) {
      if (margins[i] < -slack) {
        return share(i);
      }
      boolean grazes =
          i > 0
              && i < n
              && margins[i] <= Math.min(margins[i - 1], margins[i + 1])
              && margins[i - 1] + margins[i + 1] > 3 * margins[i] + slack;
      if (grazes) {
        double dip =
            LineSearch.dip(s -> margin(threshold, s) + slack, share(i - 1), share(i + 1), 30);
        if (margin(threshold, dip) < -slack) {
          return dip;
        }
      }
    }
    return 2;
  }

  private double share(int point) {
    return point < basis.size() ? basis.point(point) : 1;
  }

  private double locate(Switch threshold, double outside) {
    double inside = 0;
    for (int i = 0; i < basis.size() && basis.point(i) < outside - 0.2; i++) {
      inside = basis.point(i);
    }
    if (margin(threshold, inside) < 0) {
      inside = 0;
      if (margin(threshold, 0) < 0) {
        return 0;
      }
    }
    if (margin(threshold, outside) > 0) {
      return outside;
    }
    double share = RootFinder.between(s -> margin(threshold, s), inside, outside, 1e-16);
    for (double nudge = 2e-16; share < outside && margin(threshold, share) > 0; nudge *= 4) {
      share = Math.min(outside, share + nudge);
    }
    return share;
  }

  private double margin(Switch threshold, double share) {
    individual.evaluate(panel.stateAt(share), panel.timeAt(share));
    double[] frame = individual.frame();
    return threshold.margin(frame[threshold.mode()], frame[threshold.argument().value()]);
  }
}
