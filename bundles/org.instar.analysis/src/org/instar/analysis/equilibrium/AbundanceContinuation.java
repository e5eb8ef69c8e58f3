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
import org.instar.numerics.continuation.Continuation.StepControl;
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

  /** Enough to pass through all the decades up to the limit below. */
  private static final int MOST_STEPS = 700;

  /** A curve with more equilibria is periodic, as a sine is. */
  private static final int MOST_ZEROS = 12;

  /** A curve is left once its coordinate is so many times its first size. */
  private static final double FAR = 1e25;

  /** Or once it has grown by this factor since the residual stopped changing. */
  private static final double SATURATED = 1e4;

  /** A smaller relative change of the residual in a step is none. */
  private static final double CHANGING = 1e-5;

  /** A moment's first unit, as a share of the change that matters to the drivers. */
  private static final double MOMENT_UNIT = 0.01;

  /** The share of its unit over which an equation that holds at 0 shows its first sign. */
  private static final double SIGN_UNIT = 1e-8;

  /** A curve needs more steps to come back to its start. */
  private static final int FEWEST_TO_CLOSE = 5;

  /** The residual of a moment that is a thousand times what the lives give, or a thousandth. */
  private static final double BEYOND = Math.tanh(0.998);

  /** That counts only if it has moved there by at least this. */
  private static final double MOVED = 1e-3;

  /** A residual this near to 0 or −1 is at it. */
  private static final double ROUNDING = 1e-9;

  /** A residual that is so many times larger beside a step may reach 0 within it. */
  private static final double DIP = 1.5;

  /** So many golden sections find its lowest point to a thousandth of the step. */
  private static final int DIP_TRIALS = 14;

  /** A larger change of sign without a solution is a jump. */
  private static final double JUMP = 1e-6;

  private final EquilibriumEquations equations;
  private final Community community;
  private final int coordinate;
  private final List<EquilibriumPoint> zeros = new ArrayList<>();
  private Optional<EquilibriumPoint> exit = Optional.empty();
  private boolean jumps;

  /** Follows the curve from a point on it, in the direction of a sign. */
  AbundanceContinuation(
      EquilibriumEquations equations,
      Community community,
      int coordinate,
      double[] start,
      int sign) {
    this.equations = equations;
    this.community = community;
    this.coordinate = coordinate;
    CoordinateBounds bounds = equations.bounds(community.members());
    for (int i = 0; i < equations.coordinates().states(); i++) {
      boolean own = i == coordinate && start[i] >= 0;
      if (equations.isNonNegative(i) && (own || start[i] > 0) || own && isMoment()) {
        bounds = bounds.with(i, 0, Double.POSITIVE_INFINITY);
      }
    }
    EquationSystem others = equations.released(community, Set.of(coordinate));
    boolean quick = community.isUnstructured() && community.members().size() < 4;
    follow(
        new Continuation(
            others,
            bounds,
            quick ? StepControl.CLOSE_SEARCH : StepControl.SEARCH,
            start,
            Vectors.with(new double[start.length], coordinate, sign),
            units(others, start)));
  }

  /**
   * The change of a coordinate that matters to some individuals' rates at once; infinite if none
   * does.
   */
  static double driverScale(EquilibriumEquations equations, double[] point, int coordinate) {
    List<Signal> drivers =
        equations.coordinates().blocks().stream()
            .flatMap(block -> block.cycle().drivers().stream())
            .toList();
    Function<double[], Residual> values =
        at -> {
          double[] frame = equations.frame(at);
          return new Residual(
              drivers.stream().mapToDouble(driver -> frame[driver.value()]).toArray(),
              drivers.stream().mapToDouble(driver -> frame[driver.magnitude()]).toArray());
        };
    EquationSystem system =
        new EquationSystem(values, EquationSystem.Derivatives.UNKNOWN, coordinate);
    return UndefinedException.attempt(
            () -> Jacobian.at(system, point, new double[point.length]).naturalScale()[coordinate])
        .orElse(Double.POSITIVE_INFINITY);
  }

  private boolean isMoment() {
    return equations.coordinates().blocks().stream()
        .anyMatch(block -> block.ofMoments().anyMatch(i -> i == coordinate));
  }

  /**
   * From 0, the coordinate's unit is the change that matters to any equation, its own included. If
   * its own holds at 0, only a much smaller step shows the sign that it starts with.
   */
  private double[] units(EquationSystem others, double[] start) {
    if (start[coordinate] != 0) {
      double driverScale = isMoment() ? driverScale(equations, start, coordinate) : 0;
      return Vectors.with(
          new double[start.length],
          coordinate,
          Double.isFinite(driverScale) ? MOMENT_UNIT * driverScale : 0);
    }
    double here = equations.residual(community, start).relative(coordinate);
    ToDoubleFunction<double[]> own =
        point -> here == 0 ? 0 : equations.residual(community, point).relative(coordinate);
    EquationSystem all =
        others.and(
            Double.isFinite(here) ? own : point -> Math.tanh(Math.exp(own.applyAsDouble(point))),
            0);
    double naturalScale =
        Jacobian.at(all, start, new double[start.length]).naturalScale()[coordinate];
    double unit = (Double.isFinite(naturalScale) ? naturalScale : 1) * (here == 0 ? SIGN_UNIT : 1);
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
  private double relativeResidual(double[] point) {
    double relative = equations.residual(community, point).relative(coordinate);
    return Double.isNaN(relative) ? 1 : Math.tanh(relative);
  }

  private void follow(Continuation curve) {
    CurvePoint start = curve.here();
    List<CurveSegment> steps = new ArrayList<>();
    List<Double> residuals = new ArrayList<>(List.of(relativeResidual(start.point())));
    double limit = FAR * start.sizes()[coordinate];
    while (steps.size() < MOST_STEPS && zeros.size() < MOST_ZEROS) {
      Optional<CurveSegment> step = curve.advance();
      if (step.isEmpty()) {
        break;
      }
      double[] point = step.get().to().point();
      double here = residuals.getLast();
      double next = relativeResidual(point);
      steps.add(step.get());
      residuals.add(next);
      examine(steps, residuals);
      if (steps.size() > 1 && Math.abs(next - here) > CHANGING * Math.abs(next)) {
        limit =
            Math.min(FAR * start.sizes()[coordinate], SATURATED * curve.here().sizes()[coordinate]);
      }
      boolean exhausted = isExhausted(residuals);
      boolean closed = steps.size() > FEWEST_TO_CLOSE && step.get().passes(start.point());
      if (exhausted
          || closed
          || Math.abs(point[coordinate]) > limit
          || equations.isImpossible(point)) {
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
                            equations.without(species, curve.here().point()))));
  }

  /** Whether the offspring have fallen to nothing, or a moment has left all that lives can give. */
  private boolean isExhausted(List<Double> residuals) {
    double last = residuals.getLast();
    return isMoment()
        ? Math.abs(last) > BEYOND
            && residuals.stream().skip(1).anyMatch(earlier -> Math.abs(earlier - last) > MOVED)
        : last < -1 + ROUNDING && Collections.max(residuals) > last;
  }

  /** Looks for a zero in the last step, or for a dip towards 0 in the last two. */
  private void examine(List<CurveSegment> steps, List<Double> residuals) {
    int count = steps.size();
    double here = residuals.get(count - 1);
    double next = residuals.get(count);
    if (count == 1 && Math.abs(here) < ROUNDING) {
      return;
    }
    if (here * next < 0 || next == 0 && here != 0) {
      add(steps.getLast());
    } else if (count > 1) {
      double before = residuals.get(count - 2) / here;
      if (Math.min(before, next / here) > 1 && Math.max(before, next / here) > DIP) {
        steps.subList(count - 2, count).forEach(segment -> probe(segment, Math.signum(here)));
      }
    }
  }

  /** Near a fold, two zeros can lie within one step. */
  private void probe(CurveSegment segment, double sign) {
    UndefinedException.attempt(
            () -> {
              double share =
                  LineSearch.dip(at -> sign * relativeResidual(segment.at(at)), 0, 1, DIP_TRIALS);
              return sign * relativeResidual(segment.at(share)) < 0
                  ? segment.split(share)
                  : List.<CurveSegment>of();
            })
        .ifPresent(parts -> parts.forEach(this::add));
  }

  private void add(CurveSegment segment) {
    Optional<double[]> zero =
        UndefinedException.attempt(() -> segment.locate(this::relativeResidual).point())
            .flatMap(point -> Newton.solve(equations.system(community), point));
    zero.ifPresent(point -> zeros.add(new EquilibriumPoint(community, point)));
    double[] from = segment.from().point();
    double[] to = segment.to().point();
    boolean underflows = IntStream.range(0, to.length).anyMatch(i -> to[i] == 0 && from[i] != 0);
    jumps |=
        zero.isEmpty()
            && !underflows
            && Math.abs(relativeResidual(to) - relativeResidual(from)) > JUMP;
  }
}
