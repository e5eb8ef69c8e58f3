package org.instar.solvers.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationFaultsTest {
  private static final String POPULATION =
      "population p { istate x in 0..9  growth x = 1  initial density 1 for x in 0..1\n%s }";

  /** The fault is on the second line of each model, and is first met at the time given. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      env y = 1  env z = 0  y' = -1¶z' = sqrt(y)              | 1 | not a number (NaN), with y =
      env y = 1¶y' = y^2                                      | 1 | blows up
      env y = 0¶y' = 1 / (2 - t)^2                            | 2 | blows up
      env y = 1  y' = -1¶when y < 0 { set y = log(y - 1) }    | 1 | not a number
      env B = 2¶B' = 1 - (2 where B > 1)                      | 1 | back and forth
      mortality 3 - x                                         | 2 | mortality of p is negative
      mortality sqrt(3 - x)                                   | 2 | not a number (NaN), with x = 3
      mortality 1 / (t - t)                                   | 0 | infinite
      birth 2 - t at x = 0                                    | 2 | birth rate of p is negative
      inflow 2 - t at x = 0                                   | 2 | inflow of p is negative
      inflow 1 / (2 - t)^2 at x = 0                           | 2 | blows up
      birth total(p) at x = 0                                 | 1 | blows up

      """)
  void faultStopsTheRunAndKeepsTheResults(String fault, double time, String message) {

    Result result =
        Models.simulate(
            fault.contains("¶") ? fault.replace('¶', '\n') : POPULATION.formatted(fault),
            "until = 5  every = 0.3");
    assertStoppedAt(result, time, message);
    assertEquals(2, result.problems().getFirst().location().orElseThrow().line());
  }

  @Test
  void leavingTheRangeIsAFault() {
    assertStoppedAt(
        Models.simulate(POPULATION.formatted(""), "until = 20  every = 0.3"),
        8,
        "above its range 0..9");
  }

  private static void assertStoppedAt(Result result, double time, String message) {
    assertEquals(Result.Status.FAILED, result.status());
    assertEquals(List.of(), result.values());
    String said = result.problems().getFirst().message();
    Models.assertContains(said, message);
    assertEquals(time, Double.parseDouble(said.split("[ ,]")[3]), 1e-3, said);
    assertEquals((int) (time / 0.3) + 1, Models.series(result, "t").length);
  }

  @Test
  void undefinedOutputIsAWarning() {
    Result result =
        Models.simulate(
            "population p { istate x  growth x = 1  inflow 1 where t > 1 at x = 0 }\noutput m = mean(p, x)",
            "until = 3");
    assertEquals(1, Models.value(result, "m"), 1e-6);
    Models.assertContains(result.problems().getFirst().message(), "'m' is NaN at t = 0");
  }

  @Test
  void guardedRateIsNeverReadOnItsWrongSide() {
    assertEquals(
        2.0 / 3,
        Models.value(Models.simulate("env y = 0\ny' = sqrt(1 - t) where t < 1", "until = 2"), "y"),
        1e-5);
  }

  @Test
  void populationThatStaysEmptyIsAWarning() {
    Models.assertContains(
        Models.simulate("population p { birth 1 }", "until = 1").problems().getFirst().message(),
        "Nobody is ever in p");
  }
}
