package org.instar.numerics.eigen;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.hipparchus.complex.Complex;

/**
 * Counts the roots of f to the right of a vertical line, by the argument principle. It walks up the
 * line in steps over which log f changes little, until f has long stayed near its polynomial.
 *
 * @param count nothing if f never settles, as for a delay equation of neutral type
 * @param dips the local minima of |f| on the line, which are near roots
 */
record WindingCount(OptionalInt count, List<Dip> dips) {
  /** A place, with the step that was taken there. */
  record Dip(Complex place, double step) {}

  /** A count that has reached this is given up, and stands for any higher one. */
  static final int MANY = 60;

  /** The change of log f that a step aims at. Twice this is refused, far short of a half turn. */
  private static final double CHANGE = 0.45;

  // Steps as shares of the frequency: the first is cautious, and the least is at rounding.
  private static final double FIRST_STEP = 1e-3;
  private static final double LEAST_STEP = 1e-13;

  // No step is above these shares of the height and the slowest rate, lest it skip a turn.
  private static final double HEIGHT_STEP = 0.2;
  private static final double SLOW_STEP = 0.5;

  // Roots are to be expected up to these multiples of the slowest and the fastest rate.
  private static final double SLOW_REACH = 3;
  private static final double FAST_REACH = 0.4;

  /** Within this distance of their logs, f is near its polynomial. */
  private static final double NEAR = 0.5;

  // Within this angle and this log of their ratio, f keeps to the polynomial's side of 0.
  private static final double SAME_SIDE = 1.3;
  private static final double SAME_SIZE = 3;

  /** f must stay near up to so many times the last frequency at which it was not. */
  private static final double QUIET_SPAN = 10;

  /** If it only keeps to the same side, it must do so for this many points too. */
  private static final int SAME_SIDE_POINTS = 250;

  /** Enough for several times {@link #MANY} half turns. */
  private static final int MOST_POINTS = 3000;

  static WindingCount along(CharacteristicFunction f, double line) {
    double lastFar = Math.max(SLOW_REACH * f.slowest, FAST_REACH * (f.fastest + Math.abs(line)));
    double lastAstray = lastFar;
    int sinceAstray = 0;
    double height = 0;
    double step = FIRST_STEP * f.slowest;
    double angle = 0;
    boolean falling = true;
    Complex here = f.log(new Complex(line, 0));
    List<Dip> dips = new ArrayList<>();
    for (int point = 0; point < MOST_POINTS && step > LEAST_STEP * (height + f.slowest); point++) {
      Complex place = new Complex(line, height + step);
      Complex next = f.log(place);
      Complex change = difference(next, here);
      if (!(change.norm() < 2 * CHANGE)) {
        step /= 3;
        continue;
      }
      if (falling && change.getReal() > 0) {
        dips.add(new Dip(new Complex(line, height), step));
      }
      falling = change.getReal() < 0;
      angle += change.getImaginary();
      height += step;
      here = next;
      step *= Math.min(3, CHANGE / change.norm());
      step = Math.min(step, HEIGHT_STEP * height + SLOW_STEP * f.slowest);
      Complex gap = difference(next, f.logPolynomial(place));
      lastFar = gap.norm() > NEAR ? Math.max(lastFar, height) : lastFar;
      boolean astray =
          Math.abs(gap.getImaginary()) > SAME_SIDE || Math.abs(gap.getReal()) > SAME_SIZE;
      lastAstray = astray ? Math.max(lastAstray, height) : lastAstray;
      sinceAstray = astray ? 0 : sinceAstray + 1;
      if (height > QUIET_SPAN * (sinceAstray > SAME_SIDE_POINTS ? lastAstray : lastFar)) {
        return new WindingCount(OptionalInt.of(count(f, place, angle - gap.getImaginary())), dips);
      }
      if (-angle > Math.PI * (MANY + f.polynomialRoots.size())) {
        return new WindingCount(OptionalInt.of(MANY), dips);
      }
    }
    return new WindingCount(OptionalInt.empty(), dips);
  }

  /** Beyond the last place, f turns as its polynomial does. */
  private static int count(CharacteristicFunction f, Complex last, double angle) {
    double halfTurns = -angle / Math.PI;
    for (Complex root : f.polynomialRoots) {
      halfTurns += last.subtract(root).getArgument() / Math.PI;
    }
    long poles = f.poles.stream().filter(pole -> pole > last.getReal()).count();
    return (int) Math.min(MANY, Math.round(halfTurns) + poles);
  }

  /** The difference of two logarithms, with the angle between −π and π. */
  private static Complex difference(Complex a, Complex b) {
    double angle = Math.IEEEremainder(a.getImaginary() - b.getImaginary(), 2 * Math.PI);
    return new Complex(a.getReal() - b.getReal(), angle);
  }
}
