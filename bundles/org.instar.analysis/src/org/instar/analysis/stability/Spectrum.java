package org.instar.analysis.stability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hipparchus.complex.Complex;
import org.instar.analysis.life.CharacteristicMatrix;
import org.instar.numerics.UndefinedException;

/** The rates λ at which small disturbances of an equilibrium can grow. */
public final class Spectrum {
  /**
   * The roots that were found, from the rightmost, each with an imaginary part of 0 or more.
   *
   * @param completeAbove no root with a larger real part is missing
   */
  public record Roots(List<Complex> found, double completeAbove) {
    /** The rightmost root of all, if that is known. */
    public Optional<Complex> leading() {
      return found.stream().findFirst().filter(root -> root.getReal() >= completeAbove);
    }
  }

  private final List<Block> blocks;

  /** May throw {@link UndefinedException}. */
  public Spectrum(CharacteristicMatrix equations) {
    blocks =
        Blocks.of(equations).stream()
            .sorted(Comparator.comparing(Characteristic.class::isInstance))
            .toList();
  }

  /** The number of roots with a positive real part, if it can be told. Many may count as fewer. */
  public OptionalInt unstable() {
    List<OptionalInt> counts = blocks.stream().map(Block::unstable).toList();
    int sum = counts.stream().mapToInt(count -> count.orElse(0)).sum();
    if (counts.stream().allMatch(OptionalInt::isPresent)) {
      return OptionalInt.of(sum);
    }
    return sum > 0 ? OptionalInt.of(Winding.MANY) : OptionalInt.empty();
  }

  /** The rightmost roots. */
  public Roots roots() {
    return roots(false);
  }

  /** Those with a positive real part. */
  public List<Complex> unstableRoots() {
    return roots(true).found().stream().filter(root -> root.getReal() > 0).toList();
  }

  private Roots roots(boolean onlyUnstable) {
    List<Complex> found = new ArrayList<>();
    double completeAbove = Double.NEGATIVE_INFINITY;
    for (Block block : blocks) {
      double best =
          found.stream().mapToDouble(Complex::getReal).max().orElse(Double.NEGATIVE_INFINITY);
      Block.Roots roots = block.roots(onlyUnstable ? 0 : Math.min(0, best));
      found.addAll(roots.found());
      completeAbove = Math.max(completeAbove, roots.completeAbove());
    }
    found.sort(Comparator.comparingDouble(Complex::getReal).reversed());
    return new Roots(List.copyOf(found), completeAbove);
  }

  /** The root nearest to a good guess. */
  public Complex near(Complex guess) {
    return blocks.stream()
        .flatMap(block -> block.near(guess).stream())
        .min(Comparator.comparingDouble(root -> root.subtract(guess).norm()))
        .orElseThrow(() -> new UndefinedException("An eigenvalue was lost."));
  }
}
