package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.continuation.Continuation;
import org.instar.numerics.continuation.Continuation.StepControl;
import org.instar.numerics.continuation.CoordinateBounds;
import org.instar.numerics.continuation.CurvePoint;
import org.instar.numerics.continuation.CurveSegment;
import org.instar.numerics.nonlinear.EquationSystem;
import org.instar.numerics.nonlinear.Jacobian;
import org.instar.numerics.nonlinear.Residual;
import org.junit.jupiter.api.Test;

/** Curves f(x, p) = 0, followed from p = −2 towards p = 2. */
class ContinuationTest {
  private static final CoordinateBounds RANGE = CoordinateBounds.none(2).with(1, -2, 2);

  private static Continuation curve(DoubleBinaryOperator f, double x, StepControl control) {
    EquationSystem equation =
        new EquationSystem(
            at -> new Residual(new double[] {f.applyAsDouble(at[0], at[1])}, new double[] {1}),
            EquationSystem.Derivatives.UNKNOWN,
            0,
            1);
    return new Continuation(equation, RANGE, control, new double[] {x, -2}, 1, 1);
  }

  private static List<CurveSegment> follow(Continuation curve) {
    return Stream.generate(curve::advance)
        .limit(5000)
        .takeWhile(Optional::isPresent)
        .map(Optional::get)
        .toList();
  }

  private static double cubic(double x, double p) {
    return (x * x * x - 3 * x) / 9 - p;
  }

  @Test
  void bothFoldsOfACubicArePassedAndLocated() {
    Continuation curve = curve(ContinuationTest::cubic, -3, StepControl.RESULT);
    List<CurveSegment> segments = follow(curve);
    assertEquals(OptionalInt.of(1), curve.bound());
    assertArrayEquals(new double[] {3, 2}, curve.here().point(), 1e-9);
    segments.forEach(each -> assertEquals(0, cubic(each.at(0.5)[0], each.at(0.5)[1]), 1e-10));
    List<double[]> folds =
        segments.stream()
            .filter(each -> each.from().slope(1) * each.to().slope(1) < 0)
            .map(ContinuationTest::fold)
            .toList();
    assertEquals(2, folds.size());
    assertArrayEquals(new double[] {-1, 2.0 / 9}, folds.get(0), 1e-8);
    assertArrayEquals(new double[] {1, -2.0 / 9}, folds.get(1), 1e-8);
  }

  private static double[] fold(CurveSegment segment) {
    CurvePoint near = segment.from();
    return segment
        .locate(
            at -> {
              Jacobian jacobian = Jacobian.precise(segment.equations(), at, near.sizes());
              return CurvePoint.of(at, near.sizes(), jacobian, near.tangent()).slope(1);
            })
        .point();
  }

  @Test
  void thePredictorsErrorIsOfTheSecondOrder() {
    double[] errors = new double[2];
    for (int k = 0; k < 2; k++) {
      StepControl fixed = new StepControl(0.1 / (1 + k), 1, 1e-12);
      CurveSegment middle =
          follow(curve((x, p) -> x - 10 - p * p, 14, fixed)).stream()
              .filter(each -> each.from().point()[1] > 0)
              .findFirst()
              .orElseThrow();
      double[] tangent = middle.from().tangent();
      errors[k] = middle.chord()[0] - middle.chord()[1] * tangent[0] / tangent[1];
    }
    assertEquals(4, errors[0] / errors[1], 0.1);
  }

  @Test
  void theOrientationChangesWhereAnotherCurveCrosses() {
    List<CurveSegment> crossings =
        follow(curve((x, p) -> (x - 5) * (x - 5 - (p - 0.3)), 5, StepControl.RESULT)).stream()
            .filter(each -> each.from().orientation() != each.to().orientation())
            .toList();
    assertEquals(1, crossings.size());
    assertTrue(crossings.getFirst().passes(new double[] {5, 0.3}));
    assertFalse(crossings.getFirst().passes(new double[] {5, 1.3}));
  }

  @Test
  void aCurveTurnsBackAtACorner() {
    Continuation curve = curve((x, p) -> 1 - Math.abs(x - 5) - p, 2, StepControl.RESULT);
    List<double[]> corners =
        follow(curve).stream().flatMap(each -> each.corner().stream()).toList();
    assertArrayEquals(new double[] {8, -2}, curve.here().point(), 1e-9);
    assertEquals(1, corners.size());
    assertArrayEquals(new double[] {5, 1}, corners.getFirst(), 1e-7);
  }

  @Test
  void aCurveIsLostAtAJumpAndAJumpingTestIsNotSmooth() {
    Continuation curve = curve((x, p) -> x - (p < 1 ? 3 : 7), 3, StepControl.RESULT);
    CurveSegment segment =
        follow(curve).stream().filter(each -> each.to().point()[1] > 0).findFirst().orElseThrow();

    assertEquals(OptionalInt.empty(), curve.bound());
    assertEquals(1, curve.here().point()[1], 1e-3);
    double middle = segment.at(0.4)[1];
    assertTrue(segment.locate(at -> at[1] - middle).smooth());
    assertFalse(segment.locate(at -> at[1] < middle ? -1 : 1).smooth());
  }

  @Test
  void solutionsThatFillThePlaneAreNoCurve() {
    assertThrows(UndefinedException.class, () -> curve((x, p) -> 0, 1, StepControl.RESULT));
  }
}
