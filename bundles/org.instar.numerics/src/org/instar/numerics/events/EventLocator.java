package org.instar.numerics.events;

import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.instar.numerics.optimize.LineSearch;
import org.instar.numerics.roots.RootFinder;

/**
 * Finds the first event along a path, by the rules of this package. It scans each function's
 * samples for one that is negative, searches by golden sections where a parabola through three of
 * them suggests a dip, and narrows the bracket by regula falsi. It allocates nothing on a path that
 * comes near no event, and serves one thread.
 */
public final class EventLocator {
  /** These leave 1e-6 of a dip's width, and so 1e-12 of its depth. */
  private static final int DIP_SECTIONS = 30;

  private final double precision;
  private final double[] positions;
  private final double[] margins;

  /** For paths that are sampled at increasing positions, from their start to their end. */
  public EventLocator(double precision, double... positions) {
    this.precision = precision;
    this.positions = positions;
    margins = new double[positions.length];
  }

  /** The first event of any of the functions. */
  public Optional<Crossing> first(SwitchingFunctions functions) {
    Crossing first = null;
    for (int k = 0, count = functions.count(); k < count; k++) {
      Crossing found =
          firstOf(functions, k, first == null ? Double.POSITIVE_INFINITY : first.after());
      if (found != null && (first == null || found.after() < first.after())) {
        first = found;
      }
    }
    return Optional.ofNullable(first);
  }

  /**
   * The event of one function between two positions, in either order, at which its margins are
   * known. There is none unless the second is negative.
   */
  public static Optional<Crossing> between(
      DoubleUnaryOperator margin,
      double from,
      double atFrom,
      double to,
      double atTo,
      double precision) {
    return atTo < 0
        ? Optional.of(narrow(0, margin, from, atFrom, to, atTo, precision))
        : Optional.empty();
  }

  /** Where a condition that holds at one position and not at another stops holding. */
  public static Crossing whereStops(
      DoublePredicate holds, double from, double to, double precision) {
    double[] ends = RootFinder.whereStops(holds, from, to, any -> precision);
    return new Crossing(0, ends[0], ends[1]);
  }

  /** One function's first event; null if it has none, or none that could precede the limit. */
  private Crossing firstOf(SwitchingFunctions functions, int k, double limit) {
    functions.sample(k, positions, margins);
    double noise = functions.noise(k);
    int last = positions.length - 1;
    for (int i = 0; i <= last && positions[Math.max(0, i - 1)] < limit; i++) {
      if (i > 0 && i < last && margins[i] < -noise) {
        margins[i] = functions.margin(k, positions[i]);
      }
      if (i > 0 && margins[i] < -noise) {
        return locate(functions, k, i - 1, positions[i], margins[i]);
      }
      if (mayDip(i, noise)) {
        int left = Math.max(0, i - 1);
        double dip =
            LineSearch.dip(
                s -> functions.margin(k, s) + noise,
                positions[left],
                positions[Math.min(last, i + 1)],
                DIP_SECTIONS);
        double atDip = functions.margin(k, dip);
        if (atDip < -noise) {
          return locate(functions, k, dip > positions[i] ? i : left, dip, atDip);
        }
      }
    }
    return null;
  }

  /**
   * Whether a sample is lower than its neighbours, and the parabola through the three samples
   * nearest to it has its vertex beside it and bends by more than the margin that is left.
   */
  private boolean mayDip(int i, double noise) {
    int last = positions.length - 1;
    int left = Math.max(0, i - 1);
    int right = Math.min(last, i + 1);
    if (!(margins[i] <= margins[left] && margins[i] <= margins[right]) || last < 2) {
      return false;
    }
    int j = Math.clamp(i, 1, last - 1);
    double width = positions[j + 1] - positions[j - 1];
    double slope = (margins[j] - margins[j - 1]) / (positions[j] - positions[j - 1]);
    double turn = (margins[j + 1] - margins[j]) / (positions[j + 1] - positions[j]) - slope;
    if (!(turn * width / 2 > margins[i] + noise && margins[i] >= -noise)) {
      return false;
    }
    double vertex = (positions[j - 1] + positions[j] - slope * width / turn) / 2;
    return vertex > positions[left] && vertex < positions[right];
  }

  /** The event between a sample and a later position that is beyond it. */
  private Crossing locate(SwitchingFunctions functions, int k, int sample, double to, double atTo) {
    double from = positions[sample];
    double atFrom = sample == 0 ? margins[0] : functions.margin(k, from);
    return sample > 0 && atFrom < -functions.noise(k)
        ? locate(functions, k, sample - 1, from, atFrom)
        : narrow(k, s -> functions.margin(k, s), from, atFrom, to, atTo, precision);
  }

  private static Crossing narrow(
      int k,
      DoubleUnaryOperator margin,
      double from,
      double atFrom,
      double to,
      double atTo,
      double precision) {
    if (atFrom <= 0) {
      return new Crossing(k, from, from);
    }
    double[] before = {from};
    DoubleUnaryOperator noting =
        position -> {
          double value = margin.applyAsDouble(position);
          before[0] = value < 0 ? before[0] : position;
          return value;
        };
    double after = RootFinder.crossing(noting, from, atFrom, to, atTo, precision);
    return new Crossing(k, before[0], after);
  }
}
