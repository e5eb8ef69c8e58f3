package org.instar.numerics.continuation;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.linear.Vectors;
import org.instar.numerics.nonlinear.EquationSystem;
import org.instar.numerics.nonlinear.Jacobian;

/** One step along a curve of solutions. */
public record CurveSegment(EquationSystem equations, CurvePoint from, CurvePoint to) {
  /**
   * Where a test function changes its sign.
   *
   * @param smooth false if it jumps there
   */
  public record Crossing(double[] point, boolean smooth) {}

  /** That of a point on the curve, a little above rounding. */
  private static final double PRECISION = 1e-11;

  /** Within a bracket this short, the curve and a test function are straight. */
  private static final double STRAIGHT = 1e-6;

  /** Enough for bisection to pass through many decades. */
  private static final int MOST_TRIALS = 120;

  /** A bracket narrows at least to this share, so that a jump shows. */
  private static final double LEAST_NARROWING = 1e-3;

  /** A test function jumps if this share of its rise is left in that bracket. */
  private static final double JUMP = 0.03;

  /** The share of a bracket by which a trial passes the zero, or a point the end of a segment. */
  private static final double OVERSHOOT = 0.01;

  /** A trial that keeps more of the bracket is followed by a bisection. */
  private static final double SLOW = 0.6;

  /** The curve stays within this share of a segment's length from its chord. */
  private static final double BULGE = 0.2;

  /** Tangents with a smaller cosine, within so short a segment, meet at a corner. */
  private static final double CORNER_COSINE = 0.9;

  private static final double CORNER_LENGTH = 300 * Continuation.CORNER;

  /** The parameter's bracket narrows to this share of its value, or to that share of its unit. */
  private static final double PARAMETER_GAP = 1e-5;

  private static final double LEAST_GAP = 1e-18;

  /** The point of the curve at a share of the way. */
  public double[] at(double share) {
    return between(from.point(), to.point(), share);
  }

  /** The parts before and after a share of the way. */
  public List<CurveSegment> split(double share) {
    double[] middle = at(share);
    CurvePoint curvePoint =
        CurvePoint.of(middle, from.sizes(), Jacobian.at(equations, middle, from.sizes()), chord());
    return List.of(
        new CurveSegment(equations, from, curvePoint), new CurveSegment(equations, curvePoint, to));
  }

  public CurveSegment reversed() {
    return new CurveSegment(equations, to.reversed(), from.reversed());
  }

  /** The same step for nearly equal equations. */
  public CurveSegment under(EquationSystem others) {
    return new CurveSegment(others, from, to);
  }

  /** Where the tangents at the two ends meet, if the curve has a corner between them. */
  public Optional<double[]> corner() {
    double[] a = from.tangent();
    double[] b = to.tangent();
    double cosine = from.dot(a, b) / Math.sqrt(from.dot(b, b));
    double along =
        (from.dot(chord(), a) - cosine * from.dot(chord(), b) / Math.sqrt(from.dot(b, b)))
            / (1 - cosine * cosine);
    return Optional.of(Vectors.plus(from.point(), along, a))
        .filter(
            point ->
                cosine < CORNER_COSINE
                    && length() < CORNER_LENGTH
                    && Math.abs(along) < CORNER_LENGTH);
  }

  public double length() {
    return from.distance(from.point(), to.point());
  }

  public double[] chord() {
    return Vectors.plus(to.point(), -1, from.point());
  }

  private double[] between(double[] a, double[] b, double share) {
    double[] guess = Vectors.plus(a, share, Vectors.plus(b, -1, a));
    return UndefinedException.attempt(() -> from.correct(equations, guess, chord(), PRECISION))
        .flatMap(found -> found)
        .or(
            () ->
                CurvePoint.of(
                        guess, from.sizes(), Jacobian.at(equations, guess, from.sizes()), chord())
                    .correct(equations, guess, chord(), PRECISION))
        .orElseThrow(
            () -> new UndefinedException("A point between two solutions could not be found."));
  }

  /** Whether a solution lies on this part of the curve. */
  public boolean passes(double[] point) {
    double length = length();
    double share = from.dot(Vectors.plus(point, -1, from.point()), chord()) / (length * length);
    if (!(share > -OVERSHOOT && share < 1 + OVERSHOOT)
        || from.distance(point, Vectors.plus(from.point(), share, chord()))
            > BULGE * length + STRAIGHT) {
      return false;
    }
    return UndefinedException.attempt(() -> from.distance(point, at(share)) < Continuation.CORNER)
        .orElse(true);
  }

  /** The coordinate that was freed last is the parameter, which is wanted to relative precision. */
  private boolean spansDecades(double[][] ends) {
    int i = equations.free()[equations.free().length - 1];
    double gap = Math.abs(ends[1][i] - ends[0][i]);
    return ends[0][i] * ends[1][i] >= 0
        && gap > PARAMETER_GAP * Math.abs(ends[0][i])
        && gap > LEAST_GAP * from.sizes()[i];
  }

  /**
   * Narrows the bracket of a zero by secants. Each trial aims a little past the zero, so that both
   * ends close in, and none falls on a point where the equations are singular.
   */
  public Crossing locate(ToDoubleFunction<double[]> test) {
    double[][] ends = {from.point(), to.point()};
    double[] values = {test.applyAsDouble(ends[0]), test.applyAsDouble(ends[1])};
    if (values[0] * values[1] >= 0) {
      int nearer = Math.abs(values[0]) < Math.abs(values[1]) ? 0 : 1;
      return new Crossing(
          ends[nearer], Math.abs(values[nearer]) <= LEAST_NARROWING * Math.abs(values[1 - nearer]));
    }
    double rise = Math.abs(values[1] - values[0]);
    double length = from.distance(ends[0], ends[1]);
    double first = length;
    boolean slow = false;
    for (int trial = 0;
        trial < MOST_TRIALS
            && (length > Math.min(STRAIGHT, LEAST_NARROWING * first) || spansDecades(ends));
        trial++) {
      double secant = values[0] / (values[0] - values[1]);
      double share =
          slow || Double.isNaN(secant) ? 0.5 : secant + (secant < 0.5 ? OVERSHOOT : -OVERSHOOT);
      double[] point = between(ends[0], ends[1], share);
      double value = test.applyAsDouble(point);
      int replaced = value > 0 == values[0] > 0 ? 0 : 1;
      ends[replaced] = point;
      values[replaced] = value;
      double shorter = from.distance(ends[0], ends[1]);
      slow = !slow && shorter > SLOW * length;
      length = shorter;
    }
    double share = values[0] / (values[0] - values[1]);
    return new Crossing(
        Vectors.plus(
            ends[0], Double.isNaN(share) ? 0.5 : share, Vectors.plus(ends[1], -1, ends[0])),
        Math.abs(values[1] - values[0]) < JUMP * rise);
  }
}
