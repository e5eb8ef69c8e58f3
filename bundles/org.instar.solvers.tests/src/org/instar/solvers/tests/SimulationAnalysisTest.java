package org.instar.solvers.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.instar.runner.planning.Plan;
import org.instar.runner.request.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationAnalysisTest {
  /** After n years, log(S) is normal with mean 0.1 n and variance 0.04 n. */
  private static final String RANDOM_WALK =
      "env S = 1\noutput logS = log(S)\nevery 1 { set S = S * random_lognormal(0.1, 0.2) }";

  @Test
  void replicatesGiveTheMeanAndTheQuantilesOfTheLaw() {
    Result result = Models.simulate(RANDOM_WALK, "until = 4.5  every = 1.5  replicates = 2000");
    double error = 0.4 / Math.sqrt(2000);
    assertEquals(0.4, Models.value(result, "logS"), 4 * error);
    assertEquals(0.4, Models.value(result, "logS.sd"), 4 * error);
    assertEquals(0.4 - 1.6449 * 0.4, Models.value(result, "logS.q05"), 4 * 2.2 * error);
    assertEquals(
        0.1 + 1.6449 * 0.2,
        result.table("bands").orElseThrow().column("logS.q95").values()[1],
        4 * 1.1 * error);
    assertEquals(Math.exp(0.48), Models.value(result, "S"), 4 * 1.7 * error);
    assertEquals(2000, result.table("replicates").orElseThrow().rows());
    assertEquals(2, ((Chart.Line) result.charts().getFirst()).band().size());
  }

  @Test
  void seedAloneDecidesARandomEnvironment() {
    String model = RANDOM_WALK + "\npopulation p { istate x  growth x = S  inflow 1 at x = 0 }";
    double first = Models.value(Models.simulate(model, "until = 3.5  seed = 7"), "S");
    assertEquals(
        first,
        Models.value(
            Models.simulate(
                model, "until = 3.5  seed = 7  every = 0.013  solver = grid  tolerance = 0.01"),
            "S"));
    assertNotEquals(first, Models.value(Models.simulate(model, "until = 3.5  seed = 8"), "S"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"solver = ebt  interval = 0.2", "solver = grid  cells = 8", "tolerance = 1e-4"})
  void estimatedErrorIsNearTheTrueOne(String settings) {
    Result result =
        Models.simulate(
            "population p { istate age  growth age = 1  birth age^2 at age = 0  initial cohort 1 at age = 0 }\noutput N = total(p)",
            "until = 9  estimate_error = true  " + settings);
    double rate = Math.cbrt(2);
    double error =
        Math.abs(
            Models.value(result, "N")
                - (Math.exp(9 * rate)
                        + 2 * Math.exp(-4.5 * rate) * Math.cos(Math.sqrt(3) * 4.5 * rate))
                    / 3);
    assertEquals(1, result.values().getFirst().error().orElseThrow() / error, 0.4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mortality 1                                | characteristics
      hazard 1 { spawn 2 at a = 0 die }          | characteristics
      hazard 1 { set a = a / 2 }                 | grid
      noise a = 1                                | grid
      """)
  void defaultSuitsTheModel(String clause, String solver) {
    Plan plan =
        Models.RUNNER.plan(
            Models.request(
                "population p { istate a  " + clause + " }\nexperiment e: simulate { until = 1 }"));
    assertEquals(solver, plan.job().settings().text("solver", Models.RUNNER.catalog()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      noise a = 1                                 | solver = ebt  | cannot do noise, which spreads a cohort out. The solver 'grid' can
      noise a = 1 istate b istate c istate d      | solver = grid | more than 3 i-states. The solver 'individuals' can
      mortality 1                                 | size = 10     | add solver = individuals
      mortality 1                                 | start = e     | in a cycle: e -> e
      mortality 1                                 | start = other | no experiment 'other'
      """)
  void refusalSaysWhyAndWhatWould(String clause, String setting, String message) {
    Models.assertContains(
        Models.RUNNER
            .check(
                Models.request(
                        "population p { istate a  "
                            + clause
                            + " }\nexperiment e: simulate { until = 1 "
                            + setting
                            + " }")
                    .sources())
            .getFirst()
            .message(),
        message);
  }

  /** The steps are counted, not timed. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "solver = characteristics",
        "solver = grid  cells = 16",
        "solver = ebt  interval = 0.1"
      })
  void stiffResourceTakesFewMoreSteps(String solver) {
    Request request =
        Models.request(
            """
        param k = 1
        env R = 0.1
        R' = k * (2 - R - R * total(p, l^2))
        population p { istate l  growth l = R / (1 + R) - l  mortality 0.1  birth 2 * R * l^2 at l = 0.1  initial density 3 for l in 0.1..0.5 }
        experiment e: simulate { until = 20  %s }
        """
                .formatted(solver));
    int[] steps = new int[2];
    for (int i = 0; i < 2; i++) {
      int run = i;
      Plan plan = Models.RUNNER.plan(request.overriding(Map.of("k", i == 0 ? "1" : "1e6")));
      assertEquals(
          Result.Status.DONE,
          Models.RUNNER.run(plan, fraction -> ++steps[run] < 100_000).result().status());
    }
    assertTrue(steps[1] < 4 * steps[0], Arrays.toString(steps));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      env y = 0  y' = interpolate([0, 2], [1, 1], t)            | cover only 0..2
      let f = interpolate([0, 2], [1, 1], t)  output y = 2 * f  | cover only 0..2
      env y = 1  y' = delay(y, 2 - t)                           | A lag must be 0 or more
      unknown y = 1 solves y^2 == 2 - t  output z = y           | no value of y near
      """)
  void faultOfAForcingSaysWhatIsWrong(String model, String message) {
    Result result = Models.simulate(model, "until = 5");
    assertEquals(Result.Status.FAILED, result.status());
    Models.assertContains(result.problems().getFirst().message(), message);
    Models.assertContains(result.problems().getFirst().message(), "At t = 2");
  }

  @Test
  void unitsReachTheAxes() {
    Result result =
        Models.simulate(
            "time : day\nenv S : mg/L = 1\npopulation p { istate l : mm  initial cohort 1 at l = 1 }",
            "until = 1");
    Chart.Line line = (Chart.Line) result.charts().getFirst();
    assertEquals("t (day)", line.x().quantity().axisTitle());
    assertEquals("S (mg/L)", line.y().quantity().axisTitle());
    assertEquals(
        "mm", result.table("distribution.p.l").orElseThrow().column("lower").quantity().unit());
  }
}
