package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.instar.numerics.nonlinear.EquationSystem;
import org.instar.numerics.nonlinear.EquationSystem.Derivatives;
import org.instar.numerics.nonlinear.Jacobian;
import org.instar.numerics.nonlinear.Newton;
import org.instar.numerics.nonlinear.Residual;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Newton's method, and the Jacobians that it uses. */
class NewtonTest {
  /** The equation f(x) = target. */
  private static EquationSystem equation(DoubleUnaryOperator f, double target, Derivatives slope) {
    return new EquationSystem(
        x -> {
          double value = f.applyAsDouble(x[0]);
          return new Residual(
              new double[] {value - target}, new double[] {Math.abs(value) + Math.abs(target)});
        },
        slope,
        0);
  }

  private static Derivatives slope(DoubleUnaryOperator derivative) {
    return (x, coordinates) -> new double[][] {{derivative.applyAsDouble(x[0])}};
  }

  private static Optional<Double> solve(DoubleUnaryOperator f, double target, double start) {
    return Newton.solve(
            equation(f, target, Derivatives.UNKNOWN),
            new double[] {start},
            Newton.Effort.PERSISTENT)
        .map(x -> x[0]);
  }

  @Test
  void eachNewJacobianSquaresTheError() {
    List<Double> errors = new ArrayList<>();
    Derivatives recording =
        (x, coordinates) -> {
          errors.add(x[0] - 1);
          return new double[][] {{2 * x[0]}};
        };
    double root =
        Newton.solve(equation(x -> x * x, 1, recording), new double[] {3}).orElseThrow()[0];
    assertEquals(1, root, 1e-15);
    assertTrue(errors.size() >= 4 && errors.size() <= 6, errors.toString());
    for (int k = 1; k < 4; k++) {
      double before = errors.get(k - 1);
      assertEquals(before * before / (2 * (1 + before)), errors.get(k), 1e-14);
    }
  }

  @Test
  void dampingLeadsInFromWherePlainStepsDiverge() {
    assertEquals(Math.tan(0.5), solve(Math::atan, 0.5, 20).orElseThrow(), 1e-13);
    assertEquals(Math.log(2), solve(Math::exp, 2, 60).orElseThrow(), 1e-13);
    assertEquals(-5, Math.log(solve(Math::log, -5, 10).orElseThrow()), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1, 1e12})
  void unitsDoNotMatter(double unit) {
    EquationSystem circleAndLine =
        new EquationSystem(
            p -> {
              double x = p[0] / unit;
              double y = p[1] * unit;
              return new Residual(
                  new double[] {x * x + y * y - 25, unit * (4 * x - 3 * y)},
                  new double[] {x * x + y * y + 25, unit * (Math.abs(4 * x) + Math.abs(3 * y))});
            },
            Derivatives.UNKNOWN,
            0,
            1);
    double[] found = Newton.solve(circleAndLine, new double[] {unit, 9 / unit}).orElseThrow();
    assertArrayEquals(new double[] {3, 4}, new double[] {found[0] / unit, found[1] * unit}, 1e-12);
  }

  @Test
  void thereIsNoAnswerWithoutARootOrAtAJump() {
    assertEquals(Optional.empty(), solve(x -> x * x, -1, 2));
    assertEquals(Optional.empty(), solve(x -> x < 1 ? x - 2 : x, 0, 3));
    assertEquals(Optional.empty(), solve(Math::sqrt, 1, -4));
  }

  @Test
  void differencesAreOfTheFirstAndSecondOrderAndExactSlopesAreKept() {
    double[] point = {1};
    double[] hints = {0};
    EquationSystem plain = equation(Math::exp, 2, Derivatives.UNKNOWN);
    assertEquals(Math.E, Jacobian.at(plain, point, hints).matrix()[0][0], 1e-6);
    assertEquals(Math.E, Jacobian.precise(plain, point, hints).matrix()[0][0], 1e-9);
    EquationSystem exact = equation(Math::exp, 2, slope(Math::exp));
    assertEquals(Math.exp(1), Jacobian.at(exact, point, hints).matrix()[0][0]);
  }

  @Test
  void anInfiniteSlopeGivesWayToADifference() {
    EquationSystem root = equation(Math::sqrt, 3, slope(x -> 0.5 / Math.sqrt(x)));
    assertEquals(
        9, Newton.solve(root, new double[] {0}, Newton.Effort.PERSISTENT).orElseThrow()[0], 1e-12);
  }

  @Test
  void onlyParallelLinesAreSingular() {
    for (double gap : new double[] {0, 1e-3}) {
      EquationSystem lines =
          new EquationSystem(
              p ->
                  new Residual(
                      new double[] {p[0] + p[1] - 2, p[0] + (1 + gap) * p[1] - 2},
                      new double[] {4, 4}),
              Derivatives.UNKNOWN,
              0,
              1);
      double[] point = {1, 1};
      assertEquals(gap == 0, Jacobian.precise(lines, point, new double[2]).isSingular(point));
    }
  }
}
