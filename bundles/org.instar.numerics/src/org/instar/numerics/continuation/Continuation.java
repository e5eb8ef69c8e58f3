package org.instar.numerics.continuation;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.nonlinear.EquationSystem;
import org.instar.numerics.nonlinear.Jacobian;
import org.instar.numerics.nonlinear.Newton;

/**
 * Follows a curve of solutions by pseudo-arclength continuation: a step along the tangent, and a
 * correction at right angles to it. Each coordinate is measured against its own size, so the steps
 * are relative changes. The curve may have corners, where the equations have a kink.
 */
public final class Continuation {
  /**
   * How closely a curve is followed.
   *
   * @param longest the longest step
   * @param turn the angle by which a step should turn, in radians
   * @param precision that of each point
   */
  public record StepControl(double longest, double turn, double precision) {
    /** For a curve that is only a way to other points, and is costly. */
    public static final StepControl SEARCH = new StepControl(0.8, 0.25, 1e-6);

    /** The same for cheap equations. */
    public static final StepControl CLOSE_SEARCH = new StepControl(0.2, 0.2, 1e-7);

    /** For a curve that is a result. */
    public static final StepControl RESULT = new StepControl(0.25, 0.08, 1e-10);
  }

  /** A curve that takes more steps round one corner is lost. */
  private static final int MOST_SHORT_STEPS = 100;

  /** The first step is cautious, as the sizes may still be guesses. */
  private static final double FIRST_STEP = 0.01;

  /** A shorter step would be lost in the error of the tangent. */
  private static final double SHORTEST_STEP = 1e-7;

  /** A turn within a step this short is a corner, and the step that goes round one is as long. */
  public static final double CORNER = 1e-4;

  /**
   * No unit falls below this share of the largest value of late, or 0 could not be passed. That
   * value is forgotten as the coordinates with a range move on.
   */
  private static final double FLOOR = 0.01;

  /** A step is rejected if its correction shows so many times the wanted turn. */
  private static final double MOST_TURNS = 3;

  /** Or if its tangents do, as they would after a jump to another curve. */
  private static final double MOST_TANGENT_TURNS = 5;

  /** The same measure for a step round a corner, which may nearly double back. */
  private static final double SHARPEST_CORNER = 6;

  /** A point at a smaller cosine with the course lies on the way back. */
  private static final double BACKWARDS = -0.9995;

  /** A corner's other leg is looked for within this distance. */
  private static final double CORNER_REACH = 100 * CORNER;

  /** A step is stretched by up to this factor to end on a bound, so that no sliver is left. */
  private static final double STRETCH = 1.2;

  /** The rate at which former sizes are forgotten, per unit of the coordinates with a range. */
  private static final double FORGETTING = 3;

  private final EquationSystem equations;
  private final CoordinateBounds bounds;
  private final StepControl control;
  private final double[] largest;
  private CurvePoint here;

  /** The direction of the last step that was too long to be part of a corner. */
  private double[] course;

  private double length = FIRST_STEP;
  private int bound = -1;

  /**
   * Starts at a solution.
   *
   * @param heading a vector at an acute angle to the way to go
   * @param units a typical size of each coordinate, or 0 where none is known
   */
  public Continuation(
      EquationSystem equations,
      CoordinateBounds bounds,
      StepControl control,
      double[] start,
      double[] heading,
      double[] units) {
    this.equations = equations;
    this.bounds = bounds;
    this.control = control;
    largest = new double[start.length];
    here = curvePoint(start, heading, units);
    course = here.tangent();
  }

  /** Starts so that one coordinate rises for the sign 1, and falls for −1. */
  public Continuation(
      EquationSystem equations,
      CoordinateBounds bounds,
      StepControl control,
      double[] start,
      int coordinate,
      int sign) {
    this(
        equations,
        bounds,
        control,
        start,
        Vectors.with(new double[start.length], coordinate, sign),
        new double[start.length]);
  }

  public CurvePoint here() {
    return here;
  }

  /** The coordinate at whose bound the curve has ended, if it has. */
  public OptionalInt bound() {
    return bound < 0 ? OptionalInt.empty() : OptionalInt.of(bound);
  }

  /**
   * Takes a step, or all the short ones around a corner. There is none after a bound, or if the
   * curve cannot be followed.
   */
  public Optional<CurveSegment> advance() {
    CurvePoint from = here;
    for (int count = 0; count < MOST_SHORT_STEPS && bound < 0; count++) {
      CurvePoint before = here;
      Optional<CurvePoint> next = next();
      if (next.isEmpty()) {
        break;
      }
      here = next.get();
      if (bound >= 0 || before.distance(before.point(), here.point()) > 1.5 * CORNER) {
        course = here.tangent();
        return Optional.of(new CurveSegment(equations, from, here));
      }
    }
    return Optional.empty();
  }

  private Optional<CurvePoint> next() {
    for (; bound < 0 && length > SHORTEST_STEP; length /= 3) {
      Optional<CurvePoint> next = UndefinedException.attempt(this::step).flatMap(found -> found);
      if (next.isPresent()) {
        return next;
      }
    }
    length = 2 * CORNER;
    return bound < 0 ? otherLeg() : Optional.empty();
  }

  /** The coordinate whose bound the next step would reach, if any. */
  private OptionalInt limit() {
    return IntStream.of(equations.free())
        .filter(i -> room(i) < STRETCH * length)
        .boxed()
        .min(Comparator.comparingDouble(this::room))
        .map(OptionalInt::of)
        .orElse(OptionalInt.empty());
  }

  private double edge(int coordinate) {
    return here.tangent()[coordinate] < 0 ? bounds.lower()[coordinate] : bounds.upper()[coordinate];
  }

  private double room(int coordinate) {
    return Math.abs((edge(coordinate) - here.point()[coordinate]) / here.tangent()[coordinate]);
  }

  private Optional<CurvePoint> step() {
    int limit = limit().orElse(-1);
    double taken = limit < 0 ? length : room(limit);
    if (limit >= 0
            && taken < (bounds.isRanged(limit) ? CORNER : Double.MIN_NORMAL)
            && length < 3 * CORNER
        || taken == 0) {
      bound = limit;
      return Optional.empty();
    }
    UnaryOperator<double[]> onEdge =
        point -> limit < 0 ? point : Vectors.with(point, limit, edge(limit));
    double[] guess = onEdge.apply(Vectors.plus(here.point(), taken, here.tangent()));
    double[] normal = limit < 0 ? here.tangent() : Vectors.unit(guess.length, limit);
    return here.correct(equations, guess, normal, control.precision())
        .map(onEdge)
        .filter(point -> bounds.contain(point, equations.free()))
        .flatMap(
            point ->
                accept(
                    point,
                    2 * here.distance(guess, point) / Math.max(taken, CORNER),
                    taken,
                    limit));
  }

  private Optional<CurvePoint> accept(double[] point, double turn, double taken, int limit) {
    if (turn > (taken > CORNER ? MOST_TURNS * control.turn() : SHARPEST_CORNER)) {
      return Optional.empty();
    }
    Optional<CurvePoint> next =
        UndefinedException.attempt(() -> curvePoint(point))
            .filter(
                curvePoint ->
                    taken <= CORNER
                        || cosine(curvePoint) >= Math.cos(MOST_TANGENT_TURNS * control.turn()));
    if (next.isEmpty() && limit >= 0 && bounds.isRanged(limit) && edge(limit) == 0) {
      // A parameter that is 0 can make every point a solution, and then the curve has no tangent.
      next =
          Optional.of(
              new CurvePoint(
                  point, here.sizes(), here.jacobian(), here.tangent(), here.orientation()));
    }
    if (next.isPresent()) {
      length =
          Math.clamp(
              length * Math.clamp(control.turn() / turn, 0.5, 2.5),
              10 * SHORTEST_STEP,
              control.longest());
      bound =
          IntStream.of(equations.free())
              .filter(i -> point[i] < here.point()[i] && bounds.isNextToZero(i, point[i]))
              .findFirst()
              .orElse(limit);
    }
    return next;
  }

  private double cosine(CurvePoint next) {
    return here.dot(here.tangent(), next.tangent())
        / Math.sqrt(here.dot(next.tangent(), next.tangent()));
  }

  /** Looks along each coordinate for the curve's other leg. */
  private Optional<CurvePoint> otherLeg() {
    for (int k = 0; k < 2 * equations.free().length; k++) {
      int i = equations.free()[k / 2];
      double value = here.point()[i] + (k % 2 == 0 ? CORNER : -CORNER) * here.sizes()[i];
      Optional<CurvePoint> found =
          Newton.solve(equations.pinned(i), Vectors.with(here.point(), i, value))
              .filter(point -> bounds.contain(point, equations.free()) && isOnward(point))
              .flatMap(point -> UndefinedException.attempt(() -> curvePoint(point)));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private boolean isOnward(double[] point) {
    double distance = here.distance(here.point(), point);
    return distance < CORNER_REACH
        && here.dot(Vectors.plus(point, -1, here.point()), course)
            > BACKWARDS * distance * Math.sqrt(here.dot(course, course));
  }

  private CurvePoint curvePoint(double[] point) {
    return curvePoint(point, Vectors.plus(point, -1, here.point()), here.sizes());
  }

  /**
   * A unit follows its coordinate up. It follows it down as far as that matters, and in time all
   * the way.
   */
  private CurvePoint curvePoint(double[] point, double[] heading, double[] units) {
    double[] hints = units.clone();
    double travel = 0;
    for (int i : equations.free()) {
      if (bounds.isRanged(i)) {
        hints[i] =
            bounds.unit(i, point[i], here == null ? Double.POSITIVE_INFINITY : here.sizes()[i]);
        travel += here == null ? 0 : Math.abs(point[i] - here.point()[i]) / here.sizes()[i];
      }
    }
    Jacobian jacobian = Jacobian.at(equations, point, hints);
    for (int i : IntStream.of(equations.free()).filter(bounds::isRanged).toArray()) {
      jacobian =
          jacobian.allowingFor(
              i, Math.min(hints[i], point[i] == 0 ? hints[i] : Math.abs(point[i])));
    }
    double[] sizes = jacobian.sizes(point);
    double memory = Math.exp(-FORGETTING * travel);
    for (int i : equations.free()) {
      double value = Math.abs(point[i]);
      double naturalScale = jacobian.naturalScale()[i];
      double own =
          value + hints[i] == 0
              ? sizes[i]
              : Math.max(value, Math.min(naturalScale, hints[i] * (value == 0 ? 1 : memory)));
      largest[i] = Math.max(largest[i] * memory, here == null ? value : Math.abs(here.point()[i]));
      sizes[i] =
          bounds.isRanged(i)
              ? bounds.unit(
                  i,
                  point[i],
                  here == null ? naturalScale : Math.min(naturalScale, 2 * here.sizes()[i]))
              : Math.max(own, FLOOR * largest[i]);
    }
    return CurvePoint.of(point, sizes, jacobian, heading);
  }
}
