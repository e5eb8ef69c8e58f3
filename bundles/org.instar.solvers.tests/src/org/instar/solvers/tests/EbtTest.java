package org.instar.solvers.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EbtTest {
  private static final String DAPHNIA =
      """
      env S = 3
      let f = S / (1 + S)
      S' = 0.5 * S * (1 - S / 3) - f * total(daphnia, x^2)
      population daphnia {
        istate x in 0..1
        growth x = max(f - x, 0)
        mortality 0.1
        birth 0.75 * f * x^2 at x = 0
        initial density exp(-8 * x^3) for x in 0..1
      }
      """;

  private static double value(String model, String settings) {
    return Models.value(Models.simulate(model, "solver = ebt  " + settings), "y");
  }

  private static void assertSecondOrder(
      String model, String settings, double interval, double expected, double bound) {
    double coarse = value(model, settings + "  interval = " + interval) / expected - 1;
    double fine = value(model, settings + "  interval = " + interval / 2) / expected - 1;
    assertEquals(4, coarse / fine, 0.6);
    assertEquals(0, fine, bound);
  }

  @Test
  void daphniaConvergesWithSecondOrder() {
    assertSecondOrder(DAPHNIA + "output y = S", "until = 50", 0.2, 1.205074226, 1e-4);
  }

  @Test
  void errorInTimeIsFarBelowThatOfTheCohorts() {
    String model = DAPHNIA + "output y = S";
    double tight = value(model, "until = 20  interval = 1  tolerance = 1e-9");
    assertEquals(
        tight, value(model, "until = 20  interval = 1"), 0.01 * Math.abs(tight - 1.362612254));
  }

  /** A cohort at its mean age lacks the variance of its ages, which is interval² / 12. */
  @Test
  void newbornsOfAnIntervalShareTheirMeanState() {
    String model =
        "population p { istate a  growth a = 1  inflow 1 at a = 0 }  output y = total(p, a^2)";
    assertEquals(9 - 3 * 0.25 / 12, value(model, "until = 3  interval = 0.5"), 1e-9);
  }

  @Test
  void birthStateMayMove() {
    String model =
        "population p { istate x  growth x = -x  inflow 1 at x = t }  output y = total(p, x^2)";
    assertSecondOrder(model, "until = 2", 0.1, 1.25 - 0.25 * Math.exp(-4), 1e-3);
  }

  @Test
  void densityOverTwoStatesConvergesWithSecondOrder() {
    String model =
        """
        population p { istate x  istate z  mortality x * z  initial density 1 for x in 0..1, z in 0..1 }
        output y = total(p)
        """;
    double ein = 0.7965995992970531;
    double coarse = value(model, "until = 1  interval = 0.1  initial_cohorts = 5") - ein;
    assertEquals(
        4, coarse / (value(model, "until = 1  interval = 0.1  initial_cohorts = 10") - ein), 0.1);
  }

  /** The one slice is at 0.5, and crosses at t = 0.777, in the middle of a step. */
  @ParameterizedTest
  @ValueSource(strings = {"initial density 1 for x in 0..1", "initial cohort 1 at x = 0.5"})
  void environmentFeelsACrossingAtItsOwnTime(String initial) {
    String model =
        """
        population p { istate x  growth x = 1  %s }
        env y = 0
        y' = total(p, 2 - (1 where x > 1.277))
        """
            .formatted(initial);
    assertEquals(8.777, value(model, "until = 8  interval = 1  initial_cohorts = 1"), 1e-5);
  }

  @Test
  void stagesChangeAtTheirOwnTime() {
    String model =
        """
        population p {
          istate a
          growth a = 1
          stage young { inflow 1 at a = 0  when a >= 1 { enter old  set a = 0 } }
          stage old { mortality 1 }
        }
        output y = total(p.old)
        """;
    assertSecondOrder(model, "until = 3", 0.1, 1 - Math.exp(-2), 2e-4);
  }

  @Test
  void pulseReachesTheBoundaryCohort() {
    String model =
        """
        population p { istate a  growth a = 1  inflow 1 at a = 0  every 9 from 0.7 { spawn 2 at a = 5  die } }
        output y = total(p, a)
        """;
    assertEquals(1.4 * 5.3 + 0.045, value(model, "until = 1  interval = 0.5"), 1e-9);
  }

  @Test
  void tinyPopulationIsNotDropped() {
    String model =
        "population p { istate a  growth a = 1  mortality 10  initial density 1e-30 for a in 0..1 }  output y = total(p)";
    assertEquals(1, value(model, "until = 10  interval = 0.1") / (1e-30 * Math.exp(-100)), 1e-6);
  }

  @Test
  void warnsOfItsErrorUnlessThatIsEstimated() {
    assertEquals(
        List.of(),
        Models.simulate(DAPHNIA, "until = 1  solver = ebt  interval = 0.1  estimate_error = true")
            .problems());
    Result result = Models.simulate(DAPHNIA, "until = 1  solver = ebt  interval = 0.1");
    Models.assertContains(result.problems().getFirst().message(), "estimate_error");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mortality 3 - x              | is negative
      mortality sqrt(3 - x)        | not a number
      birth 2 - t at x = 0         | is negative
      inflow 1 at x = sqrt(1 - t)  | not a number
      birth total(p) at x = 0      | blows up
      every 1 from 1 { set x = 8.5 } | above its range
      """)
  void faultStopsTheRun(String clause, String message) {
    Result result =
        Models.simulate(
            "population p { istate x in 0..9  growth x = 1  initial density 1 for x in 0..1\n"
                + clause
                + " }",
            "until = 5  solver = ebt  interval = 0.1");
    assertEquals(Result.Status.FAILED, result.status());
    Models.assertContains(result.problems().getFirst().message(), message);
  }
}
