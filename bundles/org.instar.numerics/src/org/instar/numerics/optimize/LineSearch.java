package org.instar.numerics.optimize;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The minimum of a function of one number within a bracket, by Brent's method: parabolas while they
 * shrink the bracket fast, and golden sections otherwise. NaN counts as higher than any value, so a
 * kink, a jump or the edge of the function's domain is found too.
 *
 * @param precision the relative difference below which values count as equal
 * @param resolution the width of bracket at which to stop, at a given place
 */
public record LineSearch(DoubleUnaryOperator f, double precision, DoubleUnaryOperator resolution) {
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  /** The shares of a bracket at which a lower point is sought beside its lowest end. */
  private static final double[] PROBES = {GOLDEN, 1e-1, 1e-2, 1e-3};

  /** Second differences over two spans that differ by a larger share show a kink. */
  private static final double SMOOTH = 0.1;

  /** A place with its value, which is infinite for NaN. */
  public record Point(double x, double value) {}

  /** A point that is no higher than those beside it. At an end of the domain it is one of them. */
  public record Bracket(Point left, Point best, Point right) {
    private boolean isAtEnd() {
      return left.x == best.x || right.x == best.x;
    }

    private double width() {
      return right.x - left.x;
    }

    /** From the best point to the further end, with its sign. */
    private double longerSide() {
      return (right.x - best.x > best.x - left.x ? right.x : left.x) - best.x;
    }

    private Bracket with(Point next) {
      if (next.value < best.value) {
        return next.x < best.x ? new Bracket(left, next, best) : new Bracket(best, next, right);
      }
      return next.x < best.x ? new Bracket(next, best, right) : new Bracket(left, best, next);
    }

    /** Half the second derivative of the parabola through the three points. */
    private double curvature() {
      return (slope(best, right) - slope(left, best)) / width();
    }

    /** From the best point to that parabola's vertex. */
    private double toVertex() {
      return (left.x - best.x - slope(left, best) / curvature()) / 2;
    }

    private static double slope(Point from, Point to) {
      return (to.value - from.value) / (to.x - from.x);
    }
  }

  /**
   * Where a function with one dip is lowest, after so many golden sections. It stops at the first
   * negative value, and does not evaluate the ends.
   */
  public static double dip(DoubleUnaryOperator f, double from, double to, int sections) {
    Bracket bracket =
        new Bracket(
            new Point(Math.min(from, to), Double.POSITIVE_INFINITY),
            at(f, from + GOLDEN * (to - from)),
            new Point(Math.max(from, to), Double.POSITIVE_INFINITY));
    for (int i = 0; i < sections && bracket.best.value >= 0; i++) {
      bracket = bracket.with(at(f, bracket.best.x + GOLDEN * bracket.longerSide()));
    }
    return bracket.best.x;
  }

  /** Evaluates the function. */
  public Point at(double x) {
    return at(f, x);
  }

  private static Point at(DoubleUnaryOperator f, double x) {
    double value = f.applyAsDouble(x);
    return new Point(x, Double.isNaN(value) ? Double.POSITIVE_INFINITY : value);
  }

  /** Evaluates the function at three places in order. */
  public Bracket bracket(double left, double best, double right) {
    return new Bracket(at(left), at(best), at(right));
  }

  /** Narrows a bracket until it is level or as narrow as the resolution, or stays at its end. */
  public Bracket minimise(Bracket start) {
    Bracket bracket = start.isAtEnd() ? probeInside(start) : start;
    // The widths of the two steps before: a parabola is tried only if they have halved it.
    double[] widths = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int step = 0;
        !bracket.isAtEnd()
            && !isLevel(bracket)
            && bracket.width() > resolution.applyAsDouble(bracket.best.x);
        step++) {
      double x = next(bracket, bracket.width() < widths[step % 2] / 2);
      widths[step % 2] = bracket.width();
      bracket = bracket.with(at(x));
    }
    return bracket;
  }

  /** Whether its values, and the least of their parabola, are equal within the precision. */
  public boolean isLevel(Bracket bracket) {
    double band = precision * Math.abs(bracket.best.value);
    return Math.max(bracket.left.value, bracket.right.value) - bracket.best.value <= band
        && !(bracket.curvature() * bracket.toVertex() * bracket.toVertex() > band);
  }

  /** An end at 0 gets only two probes, as a function is often costliest there. */
  private Bracket probeInside(Bracket end) {
    Bracket bracket = end;
    for (int i = 0; i < (end.best.x == 0 ? 2 : PROBES.length) && bracket.isAtEnd(); i++) {
      bracket = bracket.with(at(end.best.x + PROBES[i] * end.longerSide()));
    }
    return bracket;
  }

  private double next(Bracket bracket, boolean shrinking) {
    Point best = bracket.best;
    double golden = best.x + GOLDEN * bracket.longerSide();
    double curvature = bracket.curvature();
    if (!shrinking || !(curvature > 0) || Double.isInfinite(curvature)) {
      return golden;
    }
    // A shorter step would compare values that differ by less than their error.
    double least =
        Math.max(
            Math.sqrt(precision * Math.abs(best.value) / curvature) / 2,
            resolution.applyAsDouble(best.x) / 3);
    double step = bracket.toVertex();
    double x =
        best.x + (Math.abs(step) < least ? Math.copySign(least, bracket.longerSide()) : step);
    return x > bracket.left.x && x < bracket.right.x ? x : golden;
  }

  /**
   * A better place for a smooth minimum. Near it the values differ by less than their error, so
   * this takes one Newton step on the quartic through five points over a wider span.
   *
   * @param start the first bracket, which shows how wide the valley is
   * @param room how far the domain reaches to each side of the best point
   * @param noise the relative error of the values
   */
  public double polish(Bracket start, Point best, double room, double noise) {
    double size = Math.abs(best.value);
    double curvature = new Bracket(start.left, best, start.right).curvature();
    double h =
        Math.min(
            Math.sqrt(Math.sqrt(noise) * size / curvature), Math.min(room / 2, start.width() / 4));
    if (!(h > resolution.applyAsDouble(best.x))) {
      return best.x;
    }
    double[] rise =
        DoubleStream.of(-2, -1, 1, 2).map(k -> at(best.x + k * h).value - best.value).toArray();
    double slope = (8 * (rise[2] - rise[1]) - (rise[3] - rise[0])) / 12;
    double near = rise[1] + rise[2];
    double far = (rise[0] + rise[3]) / 4;
    double step = -h * slope / ((4 * near - far) / 3);
    boolean smooth = Math.abs(near - far) < SMOOTH * near && Math.abs(step) < h / 2;
    return smooth && at(best.x + step).value <= best.value + noise * size ? best.x + step : best.x;
  }
}
