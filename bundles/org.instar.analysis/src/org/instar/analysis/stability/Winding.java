package org.instar.analysis.stability;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.hipparchus.complex.Complex;

/**
 * Counts the roots to the right of a vertical line, by the argument principle. It walks up the line
 * in steps over which log f changes little, until f has long stayed near its polynomial.
 *
 * @param count nothing if f never settles, as when a disturbance echoes for ever
 * @param dips the places on the line at which |f| is lowest, which are near roots
 */
record Winding(OptionalInt count, List<Dip> dips) {
  /** A place, with the step that was taken there. */
  record Dip(Complex place, double step) {}

  /** A count that has reached this is given up, and stands for any higher one. */
  static final int MANY = 60;

  private static final double CHANGE = 0.45;
  private static final int MOST_POINTS = 3000;

  /** f must stay near its polynomial up to so many times the last frequency at which it was not. */
  private static final double QUIET_SPAN = 10;

  /** If it only keeps to the same side of 0, it must do so for this many points too. */
  private static final int ECHO_POINTS = 250;

  static Winding along(Determinant f, double line) {
    double slow = 1 / f.duration();
    double loud = Math.max(3 * slow, 0.4 * f.fastest() + 0.4 * Math.abs(line));
    double astray = loud;
    int sinceAstray = 0;
    double height = 0;
    double step = 1e-3 * slow;
    double angle = 0;
    boolean falling = true;
    Complex here = f.log(new Complex(line, 0));
    List<Dip> dips = new ArrayList<>();
    for (int point = 0; point < MOST_POINTS && step > 1e-13 * (height + slow); point++) {
      Complex place = new Complex(line, height + step);
      Complex next = f.log(place);
      double turn = wrapped(next.getImaginary() - here.getImaginary());
      double change = Math.hypot(turn, next.getReal() - here.getReal());
      if (!(change < 2 * CHANGE)) {
        step /= 3;
        continue;
      }
      if (falling && next.getReal() > here.getReal()) {
        dips.add(new Dip(new Complex(line, height), step));
      }
      falling = next.getReal() < here.getReal();
      angle += turn;
      height += step;
      here = next;
      step = Math.min(step * Math.min(3, CHANGE / change), 0.2 * height + 0.5 * slow);
      Complex ratio = next.subtract(f.logPolynomial(place));
      double side = wrapped(ratio.getImaginary());
      loud = Math.hypot(side, ratio.getReal()) > 0.5 ? Math.max(loud, height) : loud;
      boolean strays = Math.abs(side) > 1.3 || Math.abs(ratio.getReal()) > 3;
      astray = strays ? Math.max(astray, height) : astray;
      sinceAstray = strays ? 0 : sinceAstray + 1;
      if (height > QUIET_SPAN * (sinceAstray > ECHO_POINTS ? astray : loud)) {
        return new Winding(OptionalInt.of(count(f, place, angle - side)), dips);
      }
      if (-angle > Math.PI * (MANY + f.polynomialRoots().size())) {
        return new Winding(OptionalInt.of(MANY), dips);
      }
    }
    return new Winding(OptionalInt.empty(), dips);
  }

  /** Beyond the last place, f turns as its polynomial does. */
  private static int count(Determinant f, Complex last, double angle) {
    double rest =
        f.polynomialRoots().stream()
            .mapToDouble(root -> Math.PI / 2 - last.subtract(root).getArgument())
            .sum();
    long poles = f.poles().stream().filter(pole -> pole > last.getReal()).count();
    return (int)
        Math.min(
            MANY, Math.round(f.polynomialRoots().size() / 2.0 - (angle + rest) / Math.PI) + poles);
  }

  private static double wrapped(double angle) {
    return Math.IEEEremainder(angle, 2 * Math.PI);
  }
}
