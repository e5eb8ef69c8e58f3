package org.instar.fisheries.tests;

import static org.instar.fisheries.tests.Assessments.assertNear;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.Function;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurvesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "bertalanffy(x, 50, 0.3, -1); 50 * (1 - exp(-0.9))",
        "bertalanffy_age(10 * x, 50, 0.3, -1); -1 - log(0.6) / 0.3",
        "bertalanffy_weight(x, 900, 0.3, -1, 3); 900 * (1 - exp(-0.9))^3",
        "generalised_bertalanffy(x, 50, 0.3, -1, 0.5); 50 * (1 - exp(-0.45))^2",
        "somers(x, 50, 0.3, -0.5, 0.8, 0.75); 50 * (1 - exp(-0.75 - 0.24 / pi))",
        "somers_rate(20, x, 50, 0.3, 0.8, 0.5); 9 * 0.2",
        "gompertz(x, 50, 0.3, 1); 50 * exp(-exp(-0.3))",
        "logistic(x, 50, 0.3, 1); 50 / (1 + exp(-0.3))",
        "selection_ogive(x, 1, 2); 0.75",
        "pauly_mortality(10, 1, 5 * x); 10^(-0.0066 - 0.279 + 0.4634)",
        "pauly_mortality_by_weight(10, 1, 5 * x); 10^(-0.2107 - 0.0824 + 0.4627)",
        "relative_yield(0.5, 0.5, x); 0.125 * (1 - 1.5 / 1.25 + 0.75 / 1.5 - 0.125 / 1.75)",
        "surplus_production(500, 70, 1000, x); 70",
        "surplus_production(1000 / exp(1), 70, 1000, x - 1); 70",
        // Fletcher's worked example, in which the exact steady level is 159950.
        "transition_time(100000, 0.2, 40300, 220000, x, 0.05); 4.5666629208"
      })
  void functionIsTheSameInAParameterAndInARate(String call, String value) {
    Result result =
        Models.simulate(
            "function f(x) = %s\nparam p = f(2)\nenv two = 2\nenv y = 0\ny' = f(two)\noutput constant = p\noutput truth = %s"
                .formatted(call, value),
            "until = 1");
    assertNear(Models.value(result, "truth"), result, "constant", 1e-10);
    assertNear(Models.value(result, "truth"), result, "y", 1e-10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 1, 3})
  void transitionTimeIsThatOfTheEquation(double n) {
    Result result =
        Models.simulate(
            """
            env B = 900
            B' = surplus_production(B, 100, 1000, %s) - 0.15 * B
            env reached = 0
            param lag = transition_time(900, 0.15, 100, 1000, %<s, 0.05)
            when t >= lag { set reached = B }
            """
                .formatted(n),
            "until = 300 tolerance = 1e-10");
    assertNear(1.05 * Models.value(result, "B"), result, "reached", 1e-7);
  }

  @Test
  void individualsGrowAlongSomersCurve() {
    Result result =
        Models.simulate(
            """
            population fish {
              istate l
              growth l = somers_rate(l, t, 50, 0.3, 0.8, 0.2)
              initial cohort 1 at l = 0
            }
            output off = mean(fish, l) / somers(t + 1e-30, 50, 0.3, 0, 0.8, 0.2) where t > 1
            """,
            "until = 2.6 tolerance = 1e-9");
    assertNear(1, result, "off", 1e-8);
  }

  /** The equation x' = a - L(x) is steady where L is a, and there its one root is -K (Linf - a). */
  @Test
  void analysesDifferentiateThem() {
    String model =
        """
        param a = 20
        param K = 0.3
        env x = 1
        x' = a - bertalanffy(x, 50, K, -1)
        experiment steady: equilibrium {
          expect x = -1 - log(0.6) / K within 1e-8
          expect leading.real = -K * 30 within 1e-8
        }
        """;
    assertEquals(2, Models.assertPasses(Models.request(model)));
    String life =
        """
        param g = 2
        population fish {
          istate l
          growth l = 1
          mortality 0.1
          birth logistic(1, 3, g, 0) at l = 0
          initial cohort 1 at l = 0
        }
        experiment life: demography { expect sensitivity.g = 3 * exp(-2) / (1 + exp(-2))^2 }
        """;
    assertEquals(1, Models.assertPasses(Models.request(life)));
  }

  @Test
  void callsAreCheckedAndAModelsOwnFunctionWins() {
    Function<String, String> fault =
        text -> Models.RUNNER.check(Models.request(text).sources()).getFirst().message();
    Models.assertContains(
        fault.apply("param p = gompertz(1, 2)"), "Write gompertz(age, Linf, g, ti)");
    Models.assertContains(fault.apply("param p = bertalanfy(1, 2, 3, 4)"), "'bertalanffy'");
    Models.assertContains(
        fault.apply(
            "param p = pauly_mortality(50, 0.2, 0)\nenv x = p\nexperiment e: simulate { until = p }"),
        "NaN");
    assertNear(
        3,
        Models.simulate("function logistic(x) = 3 * x\noutput y = logistic(t)", "until = 1"),
        "y",
        1e-12);
  }
}
