package org.instar.analysis.equilibrium;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.instar.analysis.numerics.Bounds;
import org.instar.analysis.numerics.Continuation;
import org.instar.analysis.numerics.Equations;
import org.instar.analysis.numerics.Jacobian;
import org.instar.analysis.numerics.Linear;
import org.instar.analysis.numerics.Newton;
import org.instar.analysis.numerics.Segment;
import org.instar.analysis.numerics.Undefined;
import org.instar.analysis.numerics.Zero;

/**
 * Leaves out one coordinate's equation, and follows the curve on which all the others hold. Each
 * zero of the equation that was left out is an equilibrium. For a species, that raises its
 * abundance from 0 until it no longer grows.
 */
final class Trace {
  private static final int MOST_STEPS = 500;
  private static final int MOST_ZEROS = 12;

  /** A curve is left once its coordinate is so many times its first size. */
  private static final double FAR = 1e18;

  /** The same, if the imbalance has also stopped changing. */
  private static final double SATURATED = 1e7;

  private final Balance balance;
  private final Community community;
  private final int coordinate;
  private final List<State> zeros = new ArrayList<>();
  private Optional<State> exit = Optional.empty();
  private boolean jumps;

  /** Follows the curve from a point on it, in the direction of a sign. */
  Trace(Balance balance, Community community, int coordinate, double[] start, int sign) {
    this.balance = balance;
    this.community = community;
    this.coordinate = coordinate;
    Bounds bounds =
        balance
            .bounds(community.members())
            .with(coordinate, balance.isNonNegative(coordinate) ? 0 : Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    Equations others = balance.released(community, Set.of(coordinate));
    boolean quick = community.isUnstructured() && community.members().size() < 4;
    follow(
        new Continuation(
            others,
            bounds,
            quick ? Continuation.Pace.CLOSE_SEARCH : Continuation.Pace.SEARCH,
            start,
            Linear.with(new double[start.length], coordinate, sign),
            start[coordinate] == 0 ? units(others, start) : new double[start.length]));
  }

  /** From 0, the coordinate's unit is the change that matters to any equation, its own included. */
  private double[] units(Equations others, double[] start) {
    ToDoubleFunction<double[]> own = point -> balance.residual(community, point).relative(coordinate);
    boolean finite = Double.isFinite(own.applyAsDouble(start));
    Equations all = others.and(point -> finite ? own.applyAsDouble(point) : Math.tanh(Math.exp(own.applyAsDouble(point))), 0);
    double reach = Jacobian.at(all, start, new double[start.length]).reach()[coordinate];
    return Linear.with(new double[start.length], coordinate, Double.isFinite(reach) ? reach : 1);
  }

  List<State> zeros() {
    return zeros;
  }

  /** Where the curve ended because a species died out, without that species. */
  Optional<State> exit() {
    return exit;
  }

  /** Whether the equation changes its sign somewhere without holding. */
  boolean jumps() {
    return jumps;
  }

  /** From −1 to 1. */
  private double imbalance(double[] point) {
    double relative = balance.residual(community, point).relative(coordinate);
    return Double.isNaN(relative) ? 1 : Math.tanh(relative);
  }

  private void follow(Continuation curve) {
    double[] start = curve.here().point();
    double unit = curve.here().sizes()[coordinate];
    double here = imbalance(start);
    double highest = here;
    Optional<Segment> earlier = Optional.empty();
    double before = Double.NaN;
    for (int step = 0; step < MOST_STEPS && zeros.size() < MOST_ZEROS; step++) {
      Optional<Segment> found = curve.advance();
      if (found.isEmpty()) {
        break;
      }
      Segment segment = found.get();
      double[] point = segment.to().point();
      double next = imbalance(point);
      if (here * next < 0 && !(step == 0 && Math.abs(here) < 1e-9) || next == 0 && here != 0) {
        add(segment);
      } else if (here * before > 0 && Math.abs(here) < Math.min(Math.abs(before), Math.abs(next)) && 1.5 * Math.abs(here) < Math.max(Math.abs(before), Math.abs(next))) {
        probe(earlier.orElseThrow(), Math.signum(here));
        probe(segment, Math.signum(here));
      }
      double distance = Math.abs(point[coordinate]) / unit;
      highest = Math.max(highest, next);
      if (next < -1 + 1e-9 && highest > next || distance > (Math.abs(next - here) < 1e-6 * Math.abs(next) ? SATURATED : FAR) || balance.isImpossible(point) || step > 5 && segment.passes(start)) {
        break;
      }
      earlier = found;
      before = here;
      here = next;
    }
    community.members().stream()
        .filter(species -> curve.bound().equals(OptionalInt.of(species.index())) && species.index() != coordinate)
        .forEach(species -> exit = Optional.of(new State(community.without(species), balance.without(species, curve.here().point()))));
  }

  /** Near a fold, two zeros can lie within one step. */
  private void probe(Segment segment, double sign) {
    Undefined.attempt(
            () -> {
              double share = Zero.dip(at -> sign * imbalance(segment.at(at)), 0, 1, 14);
              return sign * imbalance(segment.at(share)) < 0 ? segment.split(share) : List.<Segment>of();
            })
        .ifPresent(parts -> parts.forEach(this::add));
  }

  private void add(Segment segment) {
    Optional<State> zero =
        Undefined.attempt(() -> segment.locate(this::imbalance).point())
            .flatMap(point -> Newton.solve(balance.equations(community), point))
            .map(point -> new State(community, point));
    zero.ifPresent(zeros::add);
    jumps |= zero.isEmpty();
  }
}
