package org.instar.numerics.eigen;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hipparchus.complex.Complex;
import org.instar.numerics.eigen.WindingCount.Dip;
import org.instar.numerics.linear.ComplexMatrix;

/**
 * Finds the rightmost of the countless roots of a characteristic function f. Muller's method with
 * deflation starts from the dips of |f| along a vertical line, and the line moves until the
 * argument principle shows that no root to its right is missing.
 */
final class DelayRootSearch {
  // Each line and each dip costs many values of f, and later ones seldom add a root.
  private static final int MOST_LINES = 14;
  private static final int MOST_DIPS = 40;

  /** So many dips are tried even if no root is missing, to give more than the leading one. */
  private static final int FIRST_DIPS = 7;

  // Muller's first step as a share of the rates at hand, from a rough start and a good guess.
  private static final double ROUGH_STEP = 0.1;
  private static final double FINE_STEP = 1e-3;

  // A line keeps these shares of their size from a floor and from a root, which slow the walk.
  private static final double FLOOR_GAP = 0.02;
  private static final double ROOT_GAP = 0.03;

  /** But it leaves no more than this share of the room to a line with roots missing. */
  private static final double ROOM = 0.05;

  /** The least move of a line to the left, per slowest rate. Roots soon crowd there. */
  private static final double LEFT_STEP = 0.4;

  private final CharacteristicFunction f;
  private final List<Complex> found = new ArrayList<>();

  /** A hair to the right of the imaginary axis, so that a root on the axis is no obstacle. */
  private final double firstLine;

  private WindingCount first;

  DelayRootSearch(CharacteristicFunction f) {
    this.f = f;
    firstLine = Math.max(Spectrum.NEUTRAL * f.slowest, f.abscissa);
  }

  private WindingCount alongFirstLine() {
    first = first == null ? WindingCount.along(f, firstLine) : first;
    return first;
  }

  /** The number of roots with a positive real part, if it can be told. */
  OptionalInt unstable() {
    OptionalInt count = alongFirstLine().count();
    if (count.isPresent() && (f.abscissa < 0 || count.getAsInt() > 0)) {
      return count;
    }
    searchFromDips(alongFirstLine(), firstLine);
    return known(firstLine) > 0 ? OptionalInt.of(WindingCount.MANY) : OptionalInt.empty();
  }

  /** The rightmost roots, in any order. There is no need to look to the left of a floor. */
  Spectrum.Roots roots(double floor) {
    double lowest = Math.max(f.abscissa, floor - FLOOR_GAP * Math.abs(floor));
    double clear = Double.POSITIVE_INFINITY;
    double crowded = Double.NEGATIVE_INFINITY;
    double line = firstLine;
    for (int round = 0; round < MOST_LINES && line > crowded && line < clear; round++) {
      WindingCount winding = round == 0 ? alongFirstLine() : WindingCount.along(f, line);
      int count = winding.count().orElse(-1);
      if (count != known(line) || found.isEmpty()) {
        searchFromDips(winding, line);
      }
      if (count == known(line) && (count > 0 || line <= lowest)) {
        return new Spectrum.Roots(List.copyOf(found), line);
      }
      clear = count == 0 ? line : clear;
      crowded = count == 0 ? crowded : line;
      line = offPoles(Math.max(lowest, nextLine(crowded, clear)));
    }
    return new Spectrum.Roots(List.copyOf(found), clear);
  }

  /** Just left of the rightmost known root if that is new. Else it halves or widens the gap. */
  private double nextLine(double crowded, double clear) {
    double best = found.stream().mapToDouble(Complex::getReal).reduce(crowded, Math::max);
    if (best < clear && best > crowded) {
      double size = Math.abs(best) + ROUGH_STEP * f.slowest;
      return best - Math.min(ROOT_GAP * size, ROOM * (best - crowded));
    }
    if (Double.isFinite(clear - crowded)) {
      return (clear + crowded) / 2;
    }
    return Double.isFinite(clear)
        ? clear - Math.max(LEFT_STEP * f.slowest, Math.abs(clear))
        : crowded + Math.max(f.slowest, Math.abs(crowded));
  }

  private double offPoles(double line) {
    double near = CharacteristicFunction.NEAR_POLE;
    return f.poles.stream().anyMatch(pole -> Math.abs(pole - line) < near * Math.abs(pole))
        ? line * (1 - 10 * near)
        : line;
  }

  private int known(double line) {
    return Spectrum.count(found.stream().filter(root -> root.getReal() > line));
  }

  /** Tries each dip, and again while roots to the right are missing and new ones turn up. */
  private void searchFromDips(WindingCount winding, double line) {
    List<Dip> dips = new ArrayList<>();
    dips.add(new Dip(new Complex(line + ROUGH_STEP * f.slowest), ROUGH_STEP * f.slowest));
    winding.dips().stream().limit(MOST_DIPS).forEach(dips::add);
    f.polynomialRoots.stream()
        .filter(root -> root.getImaginary() >= 0 && root.getReal() > line)
        .forEach(root -> dips.add(new Dip(root, ROUGH_STEP * (f.slowest + root.norm()))));
    int wanted = winding.count().orElse(WindingCount.MANY);
    for (int before = -1; before < found.size() && found.size() < WindingCount.MANY; ) {
      before = found.size();
      for (int k = 0; k < dips.size() && (k < FIRST_DIPS || known(line) < wanted); k++) {
        without(found).zero(dips.get(k).place(), dips.get(k).step()).ifPresent(found::add);
      }
      if (known(line) >= winding.count().orElse(0)) {
        return;
      }
    }
  }

  /** The root that a good guess leads to, if any. */
  Optional<Complex> near(Complex guess) {
    return without(List.of()).zero(guess, FINE_STEP * guess.norm());
  }

  /** Muller's method for f without its poles and without some roots. */
  private Muller without(List<Complex> roots) {
    return new Muller(lambda -> logDeflated(lambda, roots), f.slowest, f.abscissa);
  }

  private Complex logDeflated(Complex lambda, List<Complex> roots) {
    Complex factor = Complex.ONE;
    for (double pole : f.poles) {
      factor = factor.multiply(lambda.subtract(pole).divide(f.slowest));
    }
    for (Complex root : roots) {
      double size = f.slowest + root.norm();
      factor = factor.divide(lambda.subtract(root).divide(size));
      if (root.getImaginary() > 0) {
        factor = factor.divide(lambda.subtract(root.conjugate()).divide(size));
      }
    }
    Complex log = f.log(lambda);
    return Double.isInfinite(log.getReal()) ? log : log.add(ComplexMatrix.log(factor));
  }
}
