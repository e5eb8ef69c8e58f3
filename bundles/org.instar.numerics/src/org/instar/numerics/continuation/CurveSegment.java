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

  private static final double PRECISION = 1e-11;

  /** Within a bracket this short, the curve and a test function are straight. */
  private static final double STRAIGHT = 1e-6;

  private static final int MOST_TRIALS = 120;

  /** The point of the curve at a share of the way. */
  public double[] at(double share) {
    return between(from.point(), to.point(), share);
  }

  /** The parts before and after a share of the way. */
  public List<CurveSegment> split(double share) {
    double[] middle = at(share);
    CurvePoint station =
        CurvePoint.of(middle, from.sizes(), Jacobian.at(equations, middle, from.sizes()), chord());
    return List.of(
        new CurveSegment(equations, from, station), new CurveSegment(equations, station, to));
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
                cosine < 0.9
                    && length() < 300 * Continuation.CORNER
                    && Math.abs(along) < 300 * Continuation.CORNER);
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
            () -> new UndefinedException("A point between two equilibria could not be found."));
  }

  /** Whether a solution lies on this part of the curve. */
  public boolean passes(double[] point) {
    double length = length();
    double share = from.dot(Vectors.plus(point, -1, from.point()), chord()) / (length * length);
    if (!(share > -0.01 && share < 1.01)
        || from.distance(point, Vectors.plus(from.point(), share, chord()))
            > 0.2 * length + STRAIGHT) {
      return false;
    }
    return UndefinedException.attempt(() -> from.distance(point, at(share)) < 1e-4).orElse(true);
  }

  /** The coordinate that was freed last is a varied name, which is wanted to relative precision. */
  private boolean spansDecades(double[][] ends) {
    int i = equations.free()[equations.free().length - 1];
    double gap = Math.abs(ends[1][i] - ends[0][i]);
    return ends[0][i] * ends[1][i] >= 0
        && gap > 1e-5 * Math.abs(ends[0][i])
        && gap > 1e-18 * from.sizes()[i];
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
          ends[nearer], Math.abs(values[nearer]) <= 1e-3 * Math.abs(values[1 - nearer]));
    }
    double rise = Math.abs(values[1] - values[0]);
    double length = from.distance(ends[0], ends[1]);
    double first = length;
    boolean slow = false;
    for (int trial = 0;
        trial < MOST_TRIALS && (length > Math.min(STRAIGHT, 1e-3 * first) || spansDecades(ends));
        trial++) {
      double secant = values[0] / (values[0] - values[1]);
      double share = slow || Double.isNaN(secant) ? 0.5 : secant + (secant < 0.5 ? 0.01 : -0.01);
      double[] point = between(ends[0], ends[1], share);
      double value = test.applyAsDouble(point);
      int replaced = value > 0 == values[0] > 0 ? 0 : 1;
      ends[replaced] = point;
      values[replaced] = value;
      double shorter = from.distance(ends[0], ends[1]);
      slow = !slow && shorter > 0.6 * length;
      length = shorter;
    }
    double share = values[0] / (values[0] - values[1]);
    return new Crossing(
        Vectors.plus(
            ends[0], Double.isNaN(share) ? 0.5 : share, Vectors.plus(ends[1], -1, ends[0])),
        Math.abs(values[1] - values[0]) < 0.03 * rise);
  }
}
