package org.instar.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.instar.core.numerics.LeastSquares;
import org.instar.numerics.optimize.Box;
import org.instar.numerics.optimize.LevenbergMarquardt;
import org.junit.jupiter.api.Test;

/** Nonlinear least squares, its standard errors, and the API's facade of it. */
class LevenbergMarquardtTest {
  private static final Box WIDE = new Box(new double[] {-10, -10}, new double[] {10, 10});

  /** The line through (0, 1), (1, 3), (2, 2) and (3, 5) is 1.1 + 1.1 x, with the sum 2.7. */
  private static double[] line(double[] p) {
    return new double[] {1 - p[0], 3 - p[0] - p[1], 2 - p[0] - 2 * p[1], 5 - p[0] - 3 * p[1]};
  }

  private static double[] rosenbrock(double[] p) {
    return new double[] {1 - p[0], 10 * (p[1] - p[0] * p[0])};
  }

  @Test
  void convergenceIsQuadraticWhereTheResidualsVanish() {
    List<Double> errors = new ArrayList<>();
    UnaryOperator<double[]> f =
        p -> {
          errors.add(Math.abs(p[0] - Math.log(2)));
          return new double[] {Math.exp(p[0]) - 2};
        };
    new LevenbergMarquardt(f, new Box(new double[] {-9}, new double[] {9}))
        .refine(new double[] {1});
    // An iteration takes two values for the derivative, and one at the new point.
    for (int i = 0; i < 9; i += 3) {
      assertEquals(0.5, errors.get(i + 3) / Math.pow(errors.get(i), 2), 0.06);
    }
  }

  @Test
  void followsRosenbrocksValley() {
    LevenbergMarquardt.Minimum found =
        new LevenbergMarquardt(LevenbergMarquardtTest::rosenbrock, WIDE)
            .solve(new double[] {-1.2, 1});
    assertTrue(found.converged());
    assertArrayEquals(new double[] {1, 1}, found.point(), 1e-8);
  }

  @Test
  void lineHasTheTextbookEstimatesAndErrors() {
    LevenbergMarquardt problem = new LevenbergMarquardt(LevenbergMarquardtTest::line, WIDE);
    LevenbergMarquardt.Minimum found = problem.solve(new double[2]);
    assertArrayEquals(new double[] {1.1, 1.1}, found.point(), 1e-7);
    assertEquals(2.7, found.sum(), 1e-12);
    // The slope, the height at the mean of x, and the logarithm of the slope.
    assertArrayEquals(
        new double[] {Math.sqrt(1.35 / 5), Math.sqrt(1.35 / 4), Math.sqrt(1.35 / 5) / 1.1},
        problem
            .standardErrors(
                found, 1.35, p -> new double[] {p[1], p[0] + 1.5 * p[1], Math.log(p[1])})
            .orElseThrow(),
        1e-7);
  }

  @Test
  void coordinateOnABoundIsHeldAndGivesNoErrors() {
    for (double low : new double[] {-10, 0.5}) {
      LevenbergMarquardt problem =
          new LevenbergMarquardt(LevenbergMarquardtTest::line, WIDE.with(1, low, 0.5));
      LevenbergMarquardt.Minimum found = problem.solve(new double[2]);
      assertArrayEquals(new double[] {2.75 - 1.5 * 0.5, 0.5}, found.point(), 1e-7);
      assertTrue(problem.standardErrors(found, 1, p -> p).isEmpty());
    }
  }

  @Test
  void bestOfSeveralStartsWins() {
    UnaryOperator<double[]> twoHollows = p -> new double[] {p[0] * p[0] - 1, (p[0] - 1) / 4, p[1]};
    Stream<double[]> starts = Stream.of(new double[] {-2, 0}, new double[] {2, 0});
    assertEquals(1, new LevenbergMarquardt(twoHollows, WIDE).solve(starts).point()[0], 1e-8);
  }

  @Test
  void undefinedPointsAreAvoidedButAnUndefinedStartFails() {
    LevenbergMarquardt problem =
        new LevenbergMarquardt(p -> new double[] {Math.log(p[0] / 0.01), p[1]}, WIDE);
    assertEquals(0.01, problem.solve(new double[] {5, 1}).point()[0], 1e-9);
    LevenbergMarquardt.Minimum failed = problem.solve(new double[] {-1, 1});
    assertFalse(failed.converged());
    assertEquals(Double.POSITIVE_INFINITY, failed.sum());
  }

  @Test
  void confoundedCoordinatesHaveNoCovariance() {
    double[] point = {1, 2};
    assertTrue(
        new LevenbergMarquardt(p -> new double[] {p[0] * p[1] - 1, p[0] * p[1] - 3}, WIDE)
            .covariance(point)
            .isEmpty());
    assertTrue(
        new LevenbergMarquardt(p -> new double[] {p[0] + p[1]}, WIDE).covariance(point).isEmpty());
  }

  @Test
  void pluginsGetTheSameMethod() {
    LeastSquares problem = new LeastSquares(LevenbergMarquardtTest::line, WIDE.low(), WIDE.high());
    assertEquals(39, problem.sum(new double[2]));
    for (LeastSquares.Solution found :
        List.of(problem.solve(new double[2]), problem.refine(new double[2]))) {
      assertTrue(found.converged());
      assertEquals(2.7, found.sum(), 1e-12);
      assertEquals(1.0 / 5, problem.covariance(found.point()).orElseThrow().getEntry(1, 1), 1e-8);
    }
  }
}
