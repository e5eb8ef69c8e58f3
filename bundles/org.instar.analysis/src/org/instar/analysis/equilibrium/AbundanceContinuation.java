package org.instar.analysis.equilibrium;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.instar.core.system.Signal;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.continuation.Continuation;
import org.instar.numerics.continuation.CoordinateBounds;
import org.instar.numerics.continuation.CurvePoint;
import org.instar.numerics.continuation.CurveSegment;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.nonlinear.EquationSystem;
import org.instar.numerics.nonlinear.Jacobian;
import org.instar.numerics.nonlinear.Newton;
import org.instar.numerics.nonlinear.Residual;
import org.instar.numerics.optimize.LineSearch;

/**
 * Leaves out one coordinate's equation, and follows the curve on which all the others hold. Each
 * zero of the equation that was left out is an equilibrium. For a species, that raises its
 * abundance from 0 until it no longer grows.
 */
final class AbundanceContinuation {
  private static final int MOST_STEPS = 700;
  private static final int MOST_ZEROS = 12;

  /** A curve is left once its coordinate is so many times its first size. */
  private static final double FAR = 1e25;

  /** Or once it has grown by this factor since the imbalance stopped changing. */
  private static final double SATURATED = 1e4;

  private final EquilibriumEquations balance;
  private final Community community;
  private final int coordinate;
  private final List<EquilibriumPoint> zeros = new ArrayList<>();
  private Optional<EquilibriumPoint> exit = Optional.empty();
  private boolean jumps;

  /** Follows the curve from a point on it, in the direction of a sign. */
  AbundanceContinuation(
      EquilibriumEquations balance, Community community, int coordinate, double[] start, int sign) {
    this.balance = balance;
    this.community = community;
    this.coordinate = coordinate;
    CoordinateBounds bounds = balance.bounds(community.members());
    for (int i = 0; i < balance.layout().states(); i++) {
      boolean own = i == coordinate && start[i] >= 0;
      if (balance.isNonNegative(i) && (own || start[i] > 0) || own && isMoment()) {
        bounds = bounds.with(i, 0, Double.POSITIVE_INFINITY);
      }
    }
    EquationSystem others = balance.released(community, Set.of(coordinate));
    boolean quick = community.isUnstructured() && community.members().size() < 4;
    follow(
        new Continuation(
            others,
            bounds,
            quick ? Continuation.StepControl.CLOSE_SEARCH : Continuation.StepControl.SEARCH,
            start,
            Vectors.with(new double[start.length], coordinate, sign),
            units(others, start)));
  }

  /**
   * The change of a coordinate that matters to some individuals' rates at once; infinite if none
   * does.
   */
  static double felt(EquilibriumEquations balance, double[] point, int coordinate) {
    List<Signal> drivers =
        balance.layout().stocks().stream()
            .flatMap(stock -> stock.cycle().drivers().stream())
            .toList();
    Function<double[], Residual> values =
        at -> {
          double[] frame = balance.frame(at);
          return new Residual(
              drivers.stream().mapToDouble(driver -> frame[driver.value()]).toArray(),
              drivers.stream().mapToDouble(driver -> frame[driver.magnitude()]).toArray());
        };
    EquationSystem equations =
        new EquationSystem(values, EquationSystem.Derivatives.UNKNOWN, coordinate);
    return UndefinedException.attempt(
            () ->
                Jacobian.at(equations, point, new double[point.length]).naturalScale()[coordinate])
        .orElse(Double.POSITIVE_INFINITY);
  }

  private boolean isMoment() {
    return balance.layout().stocks().stream()
        .anyMatch(stock -> stock.coordinates().anyMatch(i -> i == coordinate));
  }

  /**
   * From 0, the coordinate's unit is the change that matters to any equation, its own included. If
   * its own holds at 0, only a much smaller step shows the sign that it starts with.
   */
  private double[] units(EquationSystem others, double[] start) {
    if (start[coordinate] != 0) {
      double felt = isMoment() ? felt(balance, start, coordinate) : 0;
      return Vectors.with(
          new double[start.length], coordinate, Double.isFinite(felt) ? 0.01 * felt : 0);
    }
    double here = balance.residual(community, start).relative(coordinate);
    ToDoubleFunction<double[]> own =
        point -> here == 0 ? 0 : balance.residual(community, point).relative(coordinate);
    EquationSystem all =
        others.and(
            Double.isFinite(here) ? own : point -> Math.tanh(Math.exp(own.applyAsDouble(point))),
            0);
    double naturalScale =
        Jacobian.at(all, start, new double[start.length]).naturalScale()[coordinate];
    double unit = (Double.isFinite(naturalScale) ? naturalScale : 1) * (here == 0 ? 1e-8 : 1);
    return Vectors.with(new double[start.length], coordinate, unit);
  }

  List<EquilibriumPoint> zeros() {
    return zeros;
  }

  /** Where the curve ended because a species died out, without that species. */
  Optional<EquilibriumPoint> exit() {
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
    CurvePoint start = curve.here();
    List<CurveSegment> steps = new ArrayList<>();
    List<Double> imbalances = new ArrayList<>(List.of(imbalance(start.point())));
    double limit = FAR * start.sizes()[coordinate];
    while (steps.size() < MOST_STEPS && zeros.size() < MOST_ZEROS) {
      Optional<CurveSegment> step = curve.advance();
      if (step.isEmpty()) {
        break;
      }
      double[] point = step.get().to().point();
      double here = imbalances.getLast();
      double next = imbalance(point);
      steps.add(step.get());
      imbalances.add(next);
      examine(steps, imbalances);
      if (steps.size() > 1 && Math.abs(next - here) > 1e-5 * Math.abs(next)) {
        limit =
            Math.min(FAR * start.sizes()[coordinate], SATURATED * curve.here().sizes()[coordinate]);
      }
      boolean barren = isBarren(imbalances);
      boolean closed = steps.size() > 5 && step.get().passes(start.point());
      if (barren || closed || Math.abs(point[coordinate]) > limit || balance.isImpossible(point)) {
        break;
      }
    }
    community.members().stream()
        .filter(
            species ->
                curve.bound().equals(OptionalInt.of(species.index()))
                    && species.index() != coordinate)
        .forEach(
            species ->
                exit =
                    Optional.of(
                        new EquilibriumPoint(
                            community.without(species),
                            balance.without(species, curve.here().point()))));
  }

  /** Whether the offspring have fallen to nothing, or a moment has left all that lives can give. */
  private boolean isBarren(List<Double> imbalances) {
    double last = imbalances.getLast();
    return isMoment()
        ? Math.abs(last) > Math.tanh(0.998)
            && imbalances.stream().skip(1).anyMatch(earlier -> Math.abs(earlier - last) > 1e-3)
        : last < -1 + 1e-9 && Collections.max(imbalances) > last;
  }

  /** Looks for a zero in the last step, or for a dip towards 0 in the last two. */
  private void examine(List<CurveSegment> steps, List<Double> imbalances) {
    int count = steps.size();
    double here = imbalances.get(count - 1);
    double next = imbalances.get(count);
    if (count == 1 && Math.abs(here) < 1e-9) {
      return;
    }
    if (here * next < 0 || next == 0 && here != 0) {
      add(steps.getLast());
    } else if (count > 1) {
      double before = imbalances.get(count - 2) / here;
      if (Math.min(before, next / here) > 1 && Math.max(before, next / here) > 1.5) {
        steps.subList(count - 2, count).forEach(segment -> probe(segment, Math.signum(here)));
      }
    }
  }

  /** Near a fold, two zeros can lie within one step. */
  private void probe(CurveSegment segment, double sign) {
    UndefinedException.attempt(
            () -> {
              double share = LineSearch.dip(at -> sign * imbalance(segment.at(at)), 0, 1, 14);
              return sign * imbalance(segment.at(share)) < 0
                  ? segment.split(share)
                  : List.<CurveSegment>of();
            })
        .ifPresent(parts -> parts.forEach(this::add));
  }

  private void add(CurveSegment segment) {
    Optional<double[]> zero =
        UndefinedException.attempt(() -> segment.locate(this::imbalance).point())
            .flatMap(point -> Newton.solve(balance.equations(community), point));
    zero.ifPresent(point -> zeros.add(new EquilibriumPoint(community, point)));
    double[] from = segment.from().point();
    double[] to = segment.to().point();
    boolean underflows = IntStream.range(0, to.length).anyMatch(i -> to[i] == 0 && from[i] != 0);
    jumps |= zero.isEmpty() && !underflows && Math.abs(imbalance(to) - imbalance(from)) > 1e-6;
  }
}
