package org.instar.analysis.stability;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** Some unknowns of a linearisation that all affect each other, with the roots that they have. */
sealed interface Block permits Pencil, Characteristic {
  /**
   * Some roots, each with an imaginary part of 0 or more.
   *
   * @param completeAbove no root with a larger real part is missing
   */
  record Roots(List<Complex> found, double completeAbove) {}

  /** The number of roots with a positive real part, if it can be told. Many may count as fewer. */
  OptionalInt unstable();

  /** The rightmost roots. There is no need to look for them to the left of a floor. */
  Roots roots(double floor);

  /** The root that a guess leads to, if any. */
  Optional<Complex> near(Complex guess);

  /** How many some roots are with their conjugates. */
  static int count(Stream<Complex> roots) {
    return roots.mapToInt(root -> root.getImaginary() > 0 ? 2 : 1).sum();
  }
}
