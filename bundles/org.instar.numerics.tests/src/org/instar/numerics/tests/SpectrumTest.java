package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.hipparchus.complex.Complex;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.eigen.DelayTerm;
import org.instar.numerics.eigen.DiscreteDelay;
import org.instar.numerics.eigen.MatrixPencil;
import org.instar.numerics.eigen.MatrixPencil.Entry;
import org.instar.numerics.eigen.Spectrum;
import org.instar.numerics.linear.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The roots of pencils and of delay equations, against closed forms. */
class SpectrumTest {
  private static final double NO_RATE = Double.POSITIVE_INFINITY;

  private static Spectrum spectrum(int size, List<Entry> entries, DelayTerm... delays) {
    return Spectrum.of(new MatrixPencil(size, entries), List.of(delays), NO_RATE).orElseThrow();
  }

  /** That of x' = −a x(t − lag), for which λ = −a exp(−λ lag). */
  private static Spectrum feedback(double a, double lag) {
    return spectrum(
        2,
        List.of(new Entry(0, 0, 0, 1), new Entry(0, 1, a, 0), new Entry(1, 1, 1, 0)),
        new DiscreteDelay(1, 0, lag));
  }

  private static void assertNear(Complex expected, Complex actual, double tolerance) {
    assertEquals(0, actual.subtract(expected).norm(), tolerance * expected.norm(), "at " + actual);
  }

  @Test
  void algebraicUnknownsAddNoRootsAndEachBlockAddsItsOwn() {
    // x' = y, y' = z, 0 = z + 5 x + 2 y, and u' = 3 u + x, which nothing reads.
    Spectrum spectrum =
        spectrum(
            4,
            List.of(
                new Entry(0, 0, 0, 1),
                new Entry(0, 1, -1, 0),
                new Entry(1, 1, 0, 1),
                new Entry(1, 2, -1, 0),
                new Entry(2, 2, 1, 0),
                new Entry(2, 0, 5, 0),
                new Entry(2, 1, 2, 0),
                new Entry(3, 3, -3, 1),
                new Entry(3, 0, -1, 0)));
    List<Complex> roots = spectrum.roots().found();
    assertEquals(2, roots.size());
    assertNear(new Complex(3), roots.get(0), 1e-14);
    assertNear(new Complex(-1, 2), roots.get(1), 1e-14);
    assertEquals(OptionalInt.of(1), spectrum.unstable());
  }

  @Test
  void largePencilShowsItsSlowRootAndAFarFasterUnstableOne() {
    // The heat equation on 500 points, weakly coupled to an unknown that grows at the rate 1e5.
    int n = 500;
    double d = (n + 1.0) * (n + 1);
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i <= n; i++) {
      entries.add(new Entry(i, i, i < n ? 2 * d : -1e5, 1));
      if (i > 0) {
        entries.add(new Entry(i, i - 1, i < n ? -d : 1e-6, 0));
        entries.add(new Entry(i - 1, i, i < n ? -d : 1e-6, 0));
      }
    }
    Spectrum spectrum = Spectrum.of(new MatrixPencil(n + 1, entries), List.of(), 1).orElseThrow();
    assertEquals(OptionalInt.of(1), spectrum.unstable());
    assertNear(new Complex(1e5), spectrum.roots().found().get(0), 1e-8);
    assertNear(
        new Complex(-2 * d * (1 - Math.cos(Math.PI / (n + 1)))),
        spectrum.roots().found().get(1),
        1e-8);
  }

  /** A pair crosses the imaginary axis wherever a · lag is π/2 plus a multiple of 2π. */
  @ParameterizedTest
  @CsvSource({"0.2, 0", "1.57, 0", "1.571, 2", "7.85, 2", "7.86, 4", "60, 20"})
  void unstableRootsAreCountedAndAllFound(double a, int count) {
    Spectrum spectrum = feedback(a, 1);
    assertEquals(OptionalInt.of(count), spectrum.unstable());
    assertEquals(count / 2, spectrum.unstableRoots().size());
    spectrum
        .unstableRoots()
        .forEach(root -> assertNear(root, root.negate().exp().multiply(-a), 1e-11));
  }

  /** The root with the imaginary part ω has the real part −ω cot ω, for a = ω exp(that) / sin ω. */
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "1, 1e-9", "1, 1e9"})
  void leadingRootIsFoundInAnyUnitOfTime(double omega, double lag) {
    double real = -omega / Math.tan(omega);
    Spectrum spectrum = feedback(omega * Math.exp(real) / Math.sin(omega) / lag, lag);
    Complex root = new Complex(real, omega).divide(lag);
    assertNear(root, spectrum.roots().leading().orElseThrow(), 1e-12);
    assertNear(root, spectrum.near(root.multiply(1.01)), 1e-12);
  }

  /** The transform of the kernel 0.5 exp(−a), which has a pole at −1. */
  private record ExponentialKernel(
      int[] rows, int[] columns, double abscissa, List<Double> poles, double duration)
      implements DelayTerm {
    @Override
    public ComplexMatrix at(double real, double imaginary) {
      Complex value = new Complex(real + 1, imaginary).reciprocal().multiply(0.5);
      ComplexMatrix matrix = new ComplexMatrix(1, 1);
      matrix.add(0, 0, value.getReal(), value.getImaginary());
      return matrix;
    }
  }

  @Test
  void rootBeyondAPoleIsCounted() {
    // −1 = 0.5 / (λ + 1) has its only root at −1.5.
    DelayTerm kernel = new ExponentialKernel(new int[1], new int[1], -50, List.of(-1.0), 1);
    Spectrum spectrum = spectrum(1, List.of(new Entry(0, 0, -1, 0)), kernel);
    assertNear(new Complex(-1.5), spectrum.roots().leading().orElseThrow(), 1e-12);
  }

  @Test
  void endlessEchoIsNotCalledStable() {
    // x = x(t − 1) has all its roots on the imaginary axis.
    assertTrue(
        spectrum(1, List.of(new Entry(0, 0, 1, 0)), new DiscreteDelay(0, 0, 1))
            .unstable()
            .isEmpty());
  }

  @Test
  void longRingWithADelayIsRefused() {
    int n = 200;
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      entries.add(new Entry(i, i, 1, 1));
      entries.add(new Entry(i, Math.max(0, i - 1), -0.5, 0));
    }
    assertTrue(
        Spectrum.of(new MatrixPencil(n, entries), List.of(new DiscreteDelay(0, n - 1, 1)), NO_RATE)
            .isEmpty());
  }

  @Test
  void pencilThatIsSingularEverywhereIsRefused() {
    List<Entry> equalRows =
        List.of(
            new Entry(0, 0, 1, 1),
            new Entry(0, 1, 1, 1),
            new Entry(1, 0, 1, 1),
            new Entry(1, 1, 1, 1));
    assertThrows(UndefinedException.class, () -> spectrum(2, equalRows));
    assertThrows(
        UndefinedException.class, () -> Spectrum.of(new MatrixPencil(2, equalRows), List.of(), 1));
  }
}
