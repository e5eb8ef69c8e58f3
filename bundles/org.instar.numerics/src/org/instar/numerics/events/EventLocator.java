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

  /** A parabola that comes within this share of its bend of 0 may hide a dip. */
  private static final double NEAR = 0.25;

  /** If the true margin at its vertex is within this share, the vertex may just miss the dip. */
  private static final double VERY_NEAR = 0.05;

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
      double limit = first == null ? Double.POSITIVE_INFINITY : first.after();
      Crossing found = functions.isClear(k) ? null : firstOf(functions, k, limit);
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
      Crossing dip =
          last > 1 && isLowest(i) && margins[i] >= -noise ? dipAt(functions, k, i) : null;
      if (dip != null) {
        return dip;
      }
    }
    return null;
  }

  private boolean isLowest(int i) {
    return (i == 0 || margins[i] <= margins[i - 1])
        && (i + 1 == margins.length || margins[i] <= margins[i + 1]);
  }

  /**
   * The event of a dip beside a sample, where the parabola through the three nearest samples has
   * its vertex; null if there is none.
   */
  private Crossing dipAt(SwitchingFunctions functions, int k, int i) {
    int left = Math.max(0, i - 1);
    int right = Math.min(positions.length - 1, i + 1);
    int j = Math.clamp(i, 1, positions.length - 2);
    double before = positions[j] - positions[j - 1];
    double after = positions[j + 1] - positions[j];
    double rise = margins[j] - margins[j - 1];
    double turn = (margins[j + 1] - margins[j]) * before - rise * after;
    double bend = turn * (before + after) / (2 * before * after);
    double noise = functions.noise(k);
    if (!(margins[i] + noise < bend)) {
      return null;
    }
    double curvature = 2 * bend / ((before + after) * (before + after));
    double dip = (positions[j - 1] + positions[j] - rise / before / curvature) / 2;
    double lowest = margins[i] - curvature * (dip - positions[i]) * (dip - positions[i]);
    if (!(dip > positions[left] && dip < positions[right] && lowest + noise < NEAR * bend)) {
      return null;
    }
    double atDip = functions.margin(k, dip);
    if (atDip >= -noise && atDip + noise < VERY_NEAR * bend) {
      dip =
          LineSearch.dip(
              s -> functions.margin(k, s) + noise, positions[left], positions[right], DIP_SECTIONS);
      atDip = functions.margin(k, dip);
    }
    return atDip < -noise ? locate(functions, k, dip > positions[i] ? i : left, dip, atDip) : null;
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
