package org.instar.numerics.eigen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.eigen.MatrixPencil.Entry;
import org.instar.numerics.linear.ComplexMatrix;

/**
 * The roots λ of det(C + λ M − delay terms) = 0. The matrix is split into irreducible blocks. One
 * without delays is solved by QR or by Arnoldi's method, and any other by {@link DelayRootSearch}.
 * Of each conjugate pair, only the root above the real axis is listed.
 */
public final class Spectrum {
  /**
   * The roots that were found, from the rightmost.
   *
   * @param completeAbove no root with a larger real part is missing
   */
  public record Roots(List<Complex> found, double completeAbove) {
    /** The rightmost root of all, if that is known. */
    public Optional<Complex> leading() {
      return found.stream().findFirst().filter(root -> root.getReal() >= completeAbove);
    }
  }

  /** A real part below this share of a root's size, or of a typical rate, is rounding. */
  static final double NEUTRAL = 1e-10;

  /** QR costs the cube of the size. Of a larger pencil, only the roots that stand out are found. */
  private static final int MOST_DENSE = 400;

  /** With delays, each value of the determinant costs that cube. */
  private static final int MOST_WITH_DELAYS = 160;

  /** A λ, per duration of a delay, at which no entry is 0 by coincidence. */
  private static final Complex GENERIC = new Complex(0.013, 0.37);

  private final List<Complex> eigenvalues = new ArrayList<>();
  private final List<DelayRootSearch> searches = new ArrayList<>();

  private Spectrum() {}

  /**
   * The spectrum; nothing if delays couple too many unknowns.
   *
   * @param slowest the size of the smallest roots that matter; infinite to ask for QR at any size
   * @throws UndefinedException if a block is singular for every λ
   */
  public static Optional<Spectrum> of(MatrixPencil pencil, List<DelayTerm> delays, double slowest) {
    List<MatrixPencil> patterns = delays.stream().map(term -> pattern(term, pencil)).toList();
    List<Entry> links = new ArrayList<>(pencil.entries());
    patterns.forEach(pattern -> links.addAll(pattern.entries()));
    Spectrum spectrum = new Spectrum();
    for (int[] members : new MatrixPencil(pencil.size(), links).irreducibleBlocks()) {
      MatrixPencil block = pencil.block(members);
      List<DelayTerm> within =
          IntStream.range(0, delays.size())
              .filter(k -> !patterns.get(k).block(members).entries().isEmpty())
              .mapToObj(delays::get)
              .toList();
      if (within.isEmpty()) {
        spectrum.eigenvalues.addAll(eigenvalues(block, slowest));
      } else if (members.length <= MOST_WITH_DELAYS) {
        spectrum.searches.add(
            new DelayRootSearch(new CharacteristicFunction(block, within, members)));
      } else {
        return Optional.empty();
      }
    }
    spectrum.eigenvalues.removeIf(root -> root.getImaginary() < 0);
    return Optional.of(spectrum);
  }

  /** A 1 wherever a delay term is not 0. */
  private static MatrixPencil pattern(DelayTerm term, MatrixPencil whole) {
    Complex probe = GENERIC.divide(term.duration()).add(Math.max(0, term.abscissa()));
    ComplexMatrix values = term.at(probe.getReal(), probe.getImaginary());
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < values.rows(); i++) {
      for (int j = 0; j < values.columns(); j++) {
        if (values.real(i, j) != 0 || values.imaginary(i, j) != 0) {
          entries.add(new Entry(term.rows()[i], term.columns()[j], 1, 0));
        }
      }
    }
    return new MatrixPencil(whole.size(), entries);
  }

  private static List<Complex> eigenvalues(MatrixPencil block, double slowest) {
    if (Double.isInfinite(slowest)) {
      return block.eigenvalues();
    }
    Optional<List<Complex>> all =
        block.size() > MOST_DENSE
            ? Optional.empty()
            : UndefinedException.attempt(block::eigenvalues);
    return all.orElseGet(() -> ShiftInvertArnoldi.eigenvalues(block, slowest));
  }

  /** How many some roots are with their conjugates. */
  static int count(Stream<Complex> roots) {
    return roots.mapToInt(root -> root.getImaginary() > 0 ? 2 : 1).sum();
  }

  /** The number of roots with a positive real part, if it can be told. Many may count as fewer. */
  public OptionalInt unstable() {
    List<OptionalInt> counts = searches.stream().map(DelayRootSearch::unstable).toList();
    int sum =
        count(eigenvalues.stream().filter(root -> root.getReal() > NEUTRAL * root.norm()))
            + counts.stream().mapToInt(count -> count.orElse(0)).sum();
    if (counts.stream().allMatch(OptionalInt::isPresent)) {
      return OptionalInt.of(sum);
    }
    return sum > 0 ? OptionalInt.of(WindingCount.MANY) : OptionalInt.empty();
  }

  /** The rightmost roots. */
  public Roots roots() {
    return roots(Double.NEGATIVE_INFINITY);
  }

  /** Those with a positive real part. */
  public List<Complex> unstableRoots() {
    return roots(0).found().stream().filter(root -> root.getReal() > 0).toList();
  }

  /** No block is searched to the left of a floor, nor of a decaying root that is known. */
  private Roots roots(double floor) {
    List<Complex> found = new ArrayList<>(eigenvalues);
    double completeAbove = Double.NEGATIVE_INFINITY;
    for (DelayRootSearch search : searches) {
      double best = found.stream().mapToDouble(Complex::getReal).reduce(floor, Math::max);
      Roots roots = search.roots(Math.min(0, best));
      found.addAll(roots.found());
      completeAbove = Math.max(completeAbove, roots.completeAbove());
    }
    found.sort(Comparator.comparingDouble(Complex::getReal).reversed());
    return new Roots(List.copyOf(found), completeAbove);
  }

  /** The root nearest to a good guess. */
  public Complex near(Complex guess) {
    return Stream.concat(
            eigenvalues.stream(), searches.stream().flatMap(search -> search.near(guess).stream()))
        .min(Comparator.comparingDouble(root -> root.subtract(guess).norm()))
        .orElseThrow(() -> new UndefinedException("An eigenvalue was lost."));
  }
}
