package org.instar.analysis.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hipparchus.complex.Complex;
import org.instar.numerics.linear.ComplexMatrix;

/**
 * A block with memory. Its roots are found by Muller's method from the dips of |f| along vertical
 * lines, and the lines move until the count to the right of one shows that none is missing.
 */
final class Characteristic implements Block {
  private static final int MOST_LINES = 14;
  private static final int MOST_DIPS = 40;

  /** So many dips are tried even if no root is missing, for the chart. */
  private static final int FIRST_DIPS = 7;

  private static final int MOST_ITERATIONS = 30;

  private final Determinant f;
  private final double slow;
  private final List<Complex> found = new ArrayList<>();
  private Winding axis;

  Characteristic(Determinant f) {
    this.f = f;
    slow = 1 / f.duration();
  }

  /**
   * The line is a hair to the right of the imaginary axis, so that a root on the axis is no
   * obstacle.
   */
  private double firstLine() {
    return Math.max(1e-10 * slow, f.abscissa());
  }

  private Winding axis() {
    if (axis == null) {
      axis = Winding.along(f, firstLine());
    }
    return axis;
  }

  @Override
  public OptionalInt unstable() {
    if (axis().count().isPresent() && (f.abscissa() < 0 || axis().count().getAsInt() > 0)) {
      return axis().count();
    }
    harvest(axis(), firstLine());
    return known(firstLine()) > 0 ? OptionalInt.of(Winding.MANY) : OptionalInt.empty();
  }

  @Override
  public Roots roots(double floor) {
    double lowest = Math.max(f.abscissa(), floor - 0.02 * Math.abs(floor));
    double clear = Double.POSITIVE_INFINITY;
    double crowded = Double.NEGATIVE_INFINITY;
    double line = firstLine();
    for (int round = 0; round < MOST_LINES; round++) {
      Winding winding = round == 0 ? axis() : Winding.along(f, line);
      int count = winding.count().orElse(-1);
      if (count != known(line) || found.isEmpty()) {
        harvest(winding, line);
      }
      if (count == known(line) && (count > 0 || line <= lowest)) {
        return new Roots(List.copyOf(found), line);
      }
      clear = count == 0 ? line : clear;
      crowded = count == 0 ? crowded : line;
      line = offPoles(Math.max(lowest, nextLine(crowded, clear)));
      if (line <= crowded || line >= clear) {
        break;
      }
    }
    return new Roots(List.copyOf(found), clear);
  }

  /**
   * Just left of the rightmost known root, if that is new; otherwise it halves or widens the gap.
   */
  private double nextLine(double crowded, double clear) {
    double best =
        found.stream().mapToDouble(Complex::getReal).max().orElse(Double.NEGATIVE_INFINITY);
    if (best < clear && best > crowded) {
      return best - Math.min(0.03 * (Math.abs(best) + 0.1 * slow), 0.05 * (best - crowded));
    }
    if (Double.isFinite(clear - crowded)) {
      return (clear + crowded) / 2;
    }
    return Double.isFinite(clear)
        ? clear - Math.max(0.4 * slow, Math.abs(clear))
        : crowded + Math.max(slow, Math.abs(crowded));
  }

  private double offPoles(double line) {
    return f.poles().stream().anyMatch(pole -> Math.abs(pole - line) < 1e-6 * Math.abs(pole))
        ? line * (1 - 1e-5)
        : line;
  }

  private int known(double line) {
    return Block.count(found.stream().filter(root -> root.getReal() > line));
  }

  /**
   * Tries each dip, and goes round again while roots to the right are missing and new ones turn up.
   */
  private void harvest(Winding winding, double line) {
    List<Winding.Dip> dips =
        new ArrayList<>(winding.dips().subList(0, Math.min(MOST_DIPS, winding.dips().size())));
    dips.addFirst(new Winding.Dip(new Complex(line + 0.1 * slow, 0), 0.1 * slow));
    f.polynomialRoots().stream()
        .filter(root -> root.getImaginary() >= 0 && root.getReal() > line)
        .forEach(root -> dips.add(new Winding.Dip(root, 0.1 * (slow + root.norm()))));
    for (int before = -1; before < found.size() && found.size() < Winding.MANY; ) {
      before = found.size();
      for (int k = 0;
          k < dips.size() && (k < FIRST_DIPS || known(line) < winding.count().orElse(Winding.MANY));
          k++) {
        solve(dips.get(k).place(), dips.get(k).step(), found).ifPresent(found::add);
      }
      if (known(line) >= winding.count().orElse(0)) {
        return;
      }
    }
  }

  @Override
  public Optional<Complex> near(Complex guess) {
    return solve(guess, 1e-3 * guess.norm(), List.of());
  }

  /** Muller's method, on f without its poles and without some known roots. */
  private Optional<Complex> solve(Complex start, double step, List<Complex> known) {
    Complex[] places = {
      start.add(new Complex(0.3 * step, 0)),
      start.add(new Complex(0.2 * step, 0.3 * step)),
      start.add(0.1 * step)
    };
    Complex[] logs =
        Arrays.stream(places).map(place -> deflated(place, known)).toArray(Complex[]::new);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      Complex change = change(places, logs);
      double scale = places[2].norm() + 0.01 * slow;
      double longest = Math.max(10 * places[2].subtract(places[1]).norm(), slow);
      Complex next = places[2].add(change.multiply(Math.min(1, longest / change.norm())));
      if (change.norm() < 1e-10 * scale) {
        return Optional.of(places[2].add(change))
            .filter(root -> isRoot(root, scale, known))
            .map(root -> upper(root, scale));
      }
      if (!(next.getReal() > f.abscissa())) {
        return Optional.empty();
      }
      places = new Complex[] {places[1], places[2], next};
      logs = new Complex[] {logs[1], logs[2], deflated(next, known)};
    }
    return Optional.empty();
  }

  /** The way from the last place to the nearer zero of the parabola through all three. */
  private static Complex change(Complex[] places, Complex[] logs) {
    if (logs[2].getReal() == Double.NEGATIVE_INFINITY) {
      return Complex.ZERO;
    }
    Complex first = logs[0].subtract(logs[2]).exp();
    Complex second = logs[1].subtract(logs[2]).exp();
    Complex last = places[2].subtract(places[1]);
    Complex earlier = second.subtract(first).divide(places[1].subtract(places[0]));
    Complex later = Complex.ONE.subtract(second).divide(last);
    Complex bend = later.subtract(earlier).divide(places[2].subtract(places[0]));
    Complex slope = later.add(bend.multiply(last));
    Complex root = slope.multiply(slope).subtract(bend.multiply(4)).sqrt();
    Complex larger =
        slope.add(root).norm() > slope.subtract(root).norm()
            ? slope.add(root)
            : slope.subtract(root);
    return larger.reciprocal().multiply(-2);
  }

  private boolean isRoot(Complex root, double scale, List<Complex> known) {
    double at = deflated(root, known).getReal();
    return at < deflated(root.add(1e-4 * scale), known).getReal() - Math.log(300);
  }

  private static Complex upper(Complex root, double scale) {
    double height = Math.abs(root.getImaginary());
    return new Complex(root.getReal(), height < 1e-7 * scale ? 0 : height);
  }

  private Complex deflated(Complex at, List<Complex> known) {
    Complex log = f.log(at);
    if (Double.isInfinite(log.getReal())) {
      return log;
    }
    Complex factor = Complex.ONE;
    for (double pole : f.poles()) {
      factor = factor.multiply(at.subtract(pole).divide(slow));
    }
    for (Complex root : known) {
      double size = slow + root.norm();
      factor = factor.divide(at.subtract(root).divide(size));
      factor =
          root.getImaginary() > 0
              ? factor.divide(at.subtract(root.conjugate()).divide(size))
              : factor;
    }
    return log.add(ComplexMatrix.log(factor));
  }
}
