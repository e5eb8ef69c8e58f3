package org.instar.solvers.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.core.Problem;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each bound on a random value is about four standard errors. */
class IndividualsTest {
  private static final String BIRTH_AND_DEATH =
      """
      population p { istate a  growth a = 1  mortality 1  birth 1.5 at a = 0  initial cohort %s at a = 0 }
      output y = total(p)
      """;

  private static final String NOISY =
      """
      env R = 1
      R' = 1 - R * total(p, x)
      population p {
        istate x in 0..3
        growth x = R - x
        noise x = 0.5
        mortality 0.5 * x
        hazard 0.4 { spawn 1.5 at x = x / 2 }
        inflow 1 at x = 1
      }
      output y = total(p, x)
      """;

  private static Result run(String model, String settings) {
    return Models.simulate(model, "solver = individuals  " + settings);
  }

  private static double value(String model, String settings) {
    return Models.value(run(model, "every = 100  snapshots = 0  " + settings), "y");
  }

  /** Kendall's variance and chance of extinction, for two founders. */
  @Test
  void linearBirthAndDeathHasItsDistribution() {
    int runs = 500;
    double[] numbers =
        IntStream.range(0, runs)
            .mapToDouble(
                seed ->
                    value(
                        BIRTH_AND_DEATH.formatted(2),
                        "until = 1  size = 1  step = 1  seed = " + seed))
            .toArray();
    double growth = Math.exp(0.5);
    double variance = 2 * 5 * growth * (growth - 1);
    assertEquals(
        2 * growth, Arrays.stream(numbers).average().orElseThrow(), 4 * Math.sqrt(variance / runs));
    assertEquals(
        variance,
        Arrays.stream(numbers).map(n -> Math.pow(n - 2 * growth, 2)).average().orElseThrow(),
        0.4 * variance);
    assertEquals(
        Math.pow((growth - 1) / (1.5 * growth - 1), 2),
        Arrays.stream(numbers).filter(n -> n == 0).count() / (double) runs,
        0.07);
  }

  @Test
  void numbersAreWholeAndTheExtinctStayExtinct() {
    double[] numbers =
        Models.series(
            run(BIRTH_AND_DEATH.replace("1.5", "0.7").formatted(20), "until = 60  size = 1"), "y");
    assertEquals(20, numbers[0]);
    assertEquals(0, numbers[numbers.length - 1]);
    for (int row = 1; row < numbers.length; row++) {
      assertEquals(Math.rint(numbers[row]), numbers[row]);
      assertTrue(numbers[row - 1] > 0 || numbers[row] == 0);
    }
  }

  @Test
  void seedAloneDecidesTheResult() {
    double first = value(NOISY, "until = 3  size = 50");
    assertEquals(first, Models.value(run(NOISY, "until = 3  size = 50  every = 0.013"), "y"));
    assertNotEquals(first, value(NOISY, "until = 3  size = 50  seed = 2"));
  }

  /** The environment's thresholds make steps be tried again. */
  @Test
  void retriedStepsLeaveEachLifeAsItWas() {
    String model = BIRTH_AND_DEATH.formatted(100);
    String watcher =
        "env z = 0  when sin(20 * t) > 0.3 { set z = z + 1 }  when y > 150 { set z = 0 }";
    assertEquals(
        value(model, "until = 2  size = 1"), value(model + watcher, "until = 2  size = 1"));
  }

  /** The steps are long, so each case needs its events at their own times. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      growth x = 1  mortality 3  inflow 9 at x = 0 | x | 0.8008517 | 0.02
      growth x = 1  mortality 0.3  hazard 0.8 { spawn 2 at x = x / 2  die }  initial cohort 1 at x = 1 | x | 1.8756970 | 0.02
      growth x = 1  birth 100 where x > 0.51 and x < 0.52 at x = 9  initial cohort 1 at x = 0 | 1  | 2         | 0.02
      growth x = 1  when x >= 0.3 { spawn 0.25 at x = -9  set x = 0 }  initial cohort 1 at x = 0 | 1 | 1.75    | 0.015
      growth x = 0.1  every 0.1 from 0.1 { spawn 1 where x >= 0.1 at x = 0 }  initial cohort 1 at x = 0 | 1 | 2 | 1e-9
      growth x = 0.5 * x  noise x = 0.5 * x  initial cohort 1 at x = 1               | x^2     | 3.4903430 | 0.03
      noise x = 1  when x >= 1 { die }  initial cohort 1 at x = 0                    | 1       | 0.6826895 | 0.015
      """)
  void meanIsThatOfTheDeterministicModel(
      String clauses, String summand, double expected, double bound) {
    String model =
        "population p { istate x  %s }  output y = total(p, %s)".formatted(clauses, summand);
    assertEquals(1, value(model, "until = 1  size = 30000  step = 0.125") / expected, bound);
  }

  /** The stationary density is 2 exp(−2x). */
  @Test
  void noiseReflectsAtTheEndOfARange() {
    String model =
        "population p { istate x in 0..20  growth x = -1  noise x = 1  initial density 2 * exp(-2 * x) for x in 0..20 }  output y = total(p, x)";
    assertEquals(0.5, value(model, "until = 2  size = 20000  step = 0.25"), 0.015);
  }

  @Test
  void densityDependenceGivesTheLogisticCurve() {
    String model =
        "population p { istate a  birth 2 at a = 0  mortality 2 * y  initial cohort 0.2 at a = 0 }  output y = total(p)";
    assertEquals(1 / (1 + 4 * Math.exp(-3)), value(model, "until = 1.5  size = 30000"), 0.025);
  }

  @Test
  void saysWhichSizeItChose() {
    List<Problem> problems =
        run(BIRTH_AND_DEATH.formatted(50), "until = 0.1  step = 1  every = 1").problems();
    assertEquals(1, problems.size());
    Models.assertContains(problems.getFirst().message(), "size = 200 ");
    Models.assertContains(problems.getFirst().message(), "about 1%");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mortality 0.1 * (3 - x)               | is negative
      mortality 0.1 * sqrt(3 - x)           | not a number
      noise x = sqrt(2 - t)                 | not a number
      birth 0.1 * (2 - t) at x = 0          | is negative
      hazard 1 { set x = log(-x) }          | not a number
      every 1 from 1 { set x = 8.5 }        | above its range
      every 1 { spawn 1e9 at x = 0 }        | Give a 'size' below 100
      """)
  void faultStopsTheRun(String clause, String message) {
    Result result =
        run(
            "population p { istate x in 0..9  growth x = 1  initial density 1 for x in 0..1\n"
                + clause
                + " }",
            "until = 5  size = 100");
    assertEquals(Result.Status.FAILED, result.status());
    Models.assertContains(result.problems().getFirst().message(), message);
  }
}
