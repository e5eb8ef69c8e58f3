package org.instar.analysis.numerics;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * Follows a curve of solutions by pseudo-arclength. Each coordinate is measured against its own
 * size, so the steps are relative changes. The curve may have corners, where a rate has a kink.
 */
public final class Continuation {
  /**
   * How closely a curve is followed.
   *
   * @param longest the longest step
   * @param turn the angle by which a step should turn, in radians
   * @param precision that of each point
   */
  public record Pace(double longest, double turn, double precision) {
    /** For a curve that is only a way to other points. */
    public static final Pace SEARCH = new Pace(1.5, 0.25, 1e-6);

    /** For a curve that is a result. */
    public static final Pace RESULT = new Pace(0.25, 0.08, 1e-10);
  }

  private static final double FIRST_STEP = 0.01;
  private static final double SHORTEST_STEP = 1e-7;

  /** A turn within a step this short is a corner, and the step that goes round one is as long. */
  private static final double CORNER = 1e-4;

  /** No unit falls below this share of the largest value so far, or 0 could not be passed. */
  private static final double FLOOR = 0.01;

  private final Equations equations;
  private final Bounds bounds;
  private final Pace pace;
  private final double[] largest;
  private Station here;
  private double length = FIRST_STEP;
  private int bound = -1;

  /** Starts at a solution, so that one coordinate rises for the sign 1 and falls for −1. */
  public Continuation(
      Equations equations, Bounds bounds, Pace pace, double[] start, int coordinate, int sign) {
    this.equations = equations;
    this.bounds = bounds;
    this.pace = pace;
    largest = new double[start.length];
    here = station(start, Linear.scaled(sign, Linear.unit(start.length, coordinate)));
  }

  public Station here() {
    return here;
  }

  /** The coordinate at whose bound the curve has ended, if it has. */
  public OptionalInt bound() {
    return bound < 0 ? OptionalInt.empty() : OptionalInt.of(bound);
  }

  /** Takes a step. There is none after a bound, or if the curve cannot be followed. */
  public Optional<Segment> advance() {
    Station from = here;
    Optional<Station> next = Optional.empty();
    while (bound < 0 && next.isEmpty() && length > SHORTEST_STEP) {
      next = Undefined.attempt(this::step).flatMap(found -> found);
      length = next.isEmpty() ? length / 3 : length;
    }
    if (bound < 0 && next.isEmpty()) {
      next = roundCorner();
      length = CORNER;
    }
    next.ifPresent(station -> here = station);
    return next.map(to -> new Segment(equations, from, to));
  }

  private Optional<Station> step() {
    double taken = length;
    int limit = -1;
    double edge = 0;
    for (int i : equations.free()) {
      double end = here.tangent()[i] < 0 ? bounds.lower()[i] : bounds.upper()[i];
      double room = Math.abs((end - here.point()[i]) / here.tangent()[i]);
      if (room < (limit < 0 ? 1.2 * length : taken)) {
        taken = room;
        limit = i;
        edge = end;
      }
    }
    if (taken == 0) {
      bound = limit;
      return Optional.empty();
    }
    double[] ahead = Linear.plus(here.point(), taken, here.tangent());
    double[] guess = limit < 0 ? ahead : Linear.with(ahead, limit, edge);
    double[] normal = limit < 0 ? here.tangent() : Linear.unit(guess.length, limit);
    Optional<double[]> found = here.correct(equations, guess, normal, pace.precision());
    if (found.isEmpty()) {
      return Optional.empty();
    }
    double[] point = limit < 0 ? found.get() : Linear.with(found.get(), limit, edge);
    double turn = 2 * here.distance(guess, point) / Math.max(taken, CORNER);
    if (!bounds.contain(point, equations.free()) || turn > (taken > CORNER ? 3 * pace.turn() : 6)) {
      return Optional.empty();
    }
    Station next = station(point, Linear.plus(point, -1, here.point()));
    double cosine = here.dot(here.tangent(), next.tangent()) / Math.sqrt(here.dot(next.tangent(), next.tangent()));
    if (cosine < Math.cos(5 * pace.turn()) && taken > CORNER) {
      return Optional.empty();
    }
    length = Math.min(pace.longest(), length * Math.clamp(pace.turn() / turn, 0.5, 2.5));
    length = Math.max(length, 10 * SHORTEST_STEP);
    bound = limit;
    return Optional.of(next);
  }

  /** Looks along each coordinate for the curve's other leg. */
  private Optional<Station> roundCorner() {
    for (int k = 0; k < 2 * equations.free().length; k++) {
      int i = equations.free()[k / 2];
      double value = here.point()[i] + (k % 2 == 0 ? CORNER : -CORNER) * here.sizes()[i];
      Optional<Station> found =
          Newton.solve(equations.pinned(i), Linear.with(here.point(), i, value))
              .filter(point -> bounds.contain(point, equations.free()) && isOnward(point))
              .flatMap(
                  point ->
                      Undefined.attempt(() -> station(point, Linear.plus(point, -1, here.point()))));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private boolean isOnward(double[] point) {
    double distance = here.distance(here.point(), point);
    return distance < 100 * CORNER
        && here.dot(Linear.plus(point, -1, here.point()), here.tangent()) > -0.99 * distance;
  }

  private Station station(double[] point, double[] heading) {
    double[] hints = here == null ? new double[point.length] : here.sizes().clone();
    for (int i : equations.free()) {
      hints[i] = bounds.isRanged(i) ? bounds.unit(i, point[i]) : hints[i];
    }
    Jacobian jacobian = Jacobian.at(equations, point, hints);
    double[] sizes = jacobian.sizes(point);
    for (int i : equations.free()) {
      double value = Math.abs(point[i]);
      double limited = here == null ? sizes[i] : Math.min(sizes[i], Math.max(value, 2 * hints[i]));
      largest[i] = Math.max(largest[i], here == null ? value : Math.abs(here.point()[i]));
      sizes[i] = bounds.isRanged(i) ? hints[i] : Math.max(limited, FLOOR * largest[i]);
    }
    return Station.of(point, sizes, jacobian, heading);
  }
}
