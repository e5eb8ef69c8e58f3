package org.instar.analysis.tests;

import static org.instar.analysis.tests.Results.assertSays;
import static org.instar.analysis.tests.Results.has;
import static org.instar.analysis.tests.Results.model;
import static org.instar.fixtures.tests.Models.assertContains;
import static org.instar.fixtures.tests.Models.value;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.instar.runner.planning.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An analysis that does not apply, or cannot answer, says why. */
class RefusalsTest {
  private static String aged(String clauses) {
    return "param k = 1\npopulation p { istate age  growth age = 1\n" + clauses + " }";
  }

  static List<List<String>> withoutEquilibrium() {
    return List.of(
        List.of("env x = 1\nx' = sin(t) - x", "equilibrium {}", "test.pop:2:", "depend on time"),
        List.of(model("leslie"), "bifurcation { vary f in 0..5 }", "every 1", "depend on time"),
        List.of(
            "param a = 0\nenv x = 1\nx' = a * sin(t) - x",
            "bifurcation { vary a in 0..1 }",
            "test.pop:3:",
            "depend on time"),
        List.of(
            "env x = 1\nx' = 1 - x\nwhen x > 2 { set x = 0 }",
            "equilibrium {}",
            "test.pop:3:",
            "depend on the past"),
        List.of(
            "env x = 1\nx' = 1",
            "equilibrium {}",
            "test.pop:3:",
            "Nothing in this model can settle"),
        List.of(
            "env x = 1\nx' = 1 + x^2", "equilibrium {}", "test.pop:3:", "No equilibrium was found"),
        List.of(
            "env x = 9\nenv y = 1\nx' = y - x\ny' = (x - y) * (1 + x^2)",
            "equilibrium {}",
            "test.pop:5:",
            "not isolated"),
        List.of("env stable = 1\nstable' = 1 - stable", "equilibrium {}", "test.pop:1:", "Rename"),
        List.of(
            aged("mortality 1  inflow 1 at age = 0  birth 2 at age = 0"),
            "equilibrium {}",
            "test.pop:2:",
            "grow without limit"));
  }

  static List<List<String>> faulty() {
    return List.of(
        List.of(
            aged("mortality 1 - age / (1 + age^2) * 3  inflow 1 at age = 0"),
            "equilibrium {}",
            "test.pop:3:",
            "mortality"),
        List.of(
            aged("mortality 1  birth sqrt(2 - age) at age = 0"),
            "equilibrium {}",
            "test.pop:3:",
            "NaN"),
        List.of(
            aged("mortality 1  birth sqrt(2 - age) at age = 0"),
            "demography {}",
            "test.pop:3:",
            "NaN"),
        List.of(
            aged("mortality 1  birth sqrt(2 - age) at age = 0"),
            "bifurcation { vary k in 0..1 }",
            "test.pop:3:",
            "NaN"),
        List.of(
            aged("mortality 1  birth 5 - age at age = 0"),
            "demography {}",
            "test.pop:3:",
            "negative"),
        List.of(
            "population p { istate l in 0..3  growth l = 1  mortality 1  birth 2 at l = 0 }",
            "demography {}",
            "test.pop:1:",
            "leave the range"),
        List.of(
            aged("mortality 1 + t  birth 2 at age = 0"),
            "demography {}",
            "test.pop:3:",
            "constant or repeat"),
        List.of(
            aged("mortality 2 + sin(t) + sin(pi * t)  birth 2 at age = 0"),
            "demography {}",
            "test.pop:3:",
            "never fall into step"),
        List.of("env x = 1\nx' = -x", "demography {}", "test.pop:3:", "declares none"),
        List.of(model("competitors"), "demography {}", "experiment e", "population = early"),
        List.of(model("competitors"), "demography { population = erly }", "experiment e", "early"),
        List.of(
            model("competitors"),
            "evolution { vary R in 0..1 }",
            "vary R",
            "A trait is a parameter"),
        List.of(
            aged("mortality 1 / age  birth 2 at age = 0"),
            "demography {}",
            "test.pop:3:",
            "mortality"),
        List.of(
            model("virulence"),
            "evolution { vary v in 0.1..1 population = S }",
            "experiment e",
            "S is no population"),
        List.of(
            aged("mortality 1  birth 2 * k at age = 0"),
            "evolution { vary k in 1..2 }",
            "vary k",
            "density dependence"),
        List.of(
            model("harvest"),
            "bifurcation { vary H in 0..1 vary r in 1..2 }",
            "vary r",
            "outside this range"));
  }

  @ParameterizedTest
  @MethodSource({"withoutEquilibrium", "faulty"})
  void namesThePlaceAndTheFault(List<String> parts) {
    List<Problem> problems;
    try {
      Result result = Results.of(parts.get(0), parts.get(1));
      assertEquals(Result.Status.FAILED, result.status(), result.problems().toString());
      assertEquals(List.of(), result.values());
      problems = result.problems();
    } catch (ModelException e) {
      problems = e.problems();
    }
    assertContains(problems.getFirst().render(), parts.get(2));
    assertContains(problems.getFirst().message(), parts.get(3));
  }

  @Test
  void aSeasonWithNoAmplitudeIsNone() {
    assertEquals(
        2,
        value(
            Results.of("param a = 0\nenv x = 1\nx' = 2 * (1 + a * sin(t)) - x", "equilibrium {}"),
            "x"),
        1e-12);
  }

  @Test
  void whatNeverSettlesHasNoValue() {
    Result result =
        Results.of(
            "env x = 1\nenv sum = 0\nenv seen = 0\nx' = 2 - x\nsum' = x\noutput wave = x * sin(t)\nwhen x > 1.5 { set seen = t }",
            "equilibrium {}");
    assertEquals(
        List.of("x", "stable", "leading.real", "leading.imaginary"),
        result.values().stream().map(value -> value.quantity().name()).toList());
    assertSays(result, "No value is given for sum, seen, wave");
  }

  @Test
  void extinctionIsNotPassedOffAsTheFateOfAGrowingPopulation() {
    Result result = Results.of(aged("mortality 1  birth 2 at age = 0"), "equilibrium {}");
    assertEquals(0, value(result, "stable"));
    assertEquals(1, value(result, "leading.real"), 1e-9);
    assertSays(result, "p grows when it is rare");
  }

  @Test
  void aRestOnAJumpIsMentioned() {
    assertSays(
        Results.of("env B = 1\nB' = B * (1 - B / 100) - (B where B > 30)", "equilibrium {}"),
        "steep ramp");
  }

  @Test
  void neutralCyclesAreNotStable() {
    Result result =
        Results.of("env N = 1\nenv P = 2\nN' = N * (4 - P)\nP' = P * (N - 1)", "equilibrium {}");
    assertEquals(0, value(result, "stable"));
    assertEquals(2, value(result, "leading.imaginary"), 1e-9);
    assertSays(result, "neutral");
  }

  @Test
  void aGrowthRateWithAJumpHasNoSensitivity() {
    Result result =
        Results.of(
            aged("mortality 1  every 1 from 0 { spawn 3 where age >= k at age = 0 }"),
            "demography {}");
    assertFalse(has(result, "sensitivity.k"));
    assertSays(result, "a kink or a jump");
  }

  @Test
  void aBarrenPopulationHasOnlyItsLifeTable() {
    Result result = Results.of(aged("mortality 0.5  birth 0 at age = 0"), "demography {}");
    assertEquals(2, value(result, "life_expectancy"), 1e-10);
    assertFalse(has(result, "growth_rate"));
    assertSays(result, "No individual of p reproduces");
  }

  @Test
  void anInvasionIsFoundThoughTheRatesAreUndefinedWithoutIndividuals() {
    Result result =
        Results.of(
            aged("mortality 0.5  birth k * 2 / mean(p, age) / (1 + total(p)) at age = 0"),
            "bifurcation { vary k in 0.1..3 }");
    assertEquals(0.5, value(result, "invasion.p.k"), 1e-8);
    assertSays(result, "undefined without p");
  }

  @Test
  void stabilityIsNotClaimedWhereAnInvaderIsUndefined() {
    Result result =
        Results.of(
            aged("mortality 1  birth sqrt(k) / (1 + total(p)) at age = 0"),
            "bifurcation { vary k in -2..3 }");
    double[] values = Results.column(result, "branches", "k");
    assertEquals(-2, values[0]);
    assertEquals(Double.NaN, Results.column(result, "branches", "stable")[0]);
    assertSays(result, "Whether p can invade is not known");
  }

  @Test
  void aTraitInsideATotalIsPointedOut() {
    assertSays(
        Results.of(
            aged("mortality 0.1 + total(p, age^k)  birth k at age = 0"),
            "evolution { vary k in 1..2 points = 2 }"),
        "k stands inside a total");
  }

  @Test
  void nothingIsSpecialWhereARateIsZero() {
    Result result =
        Results.of(
            "param r = 1\nenv N = 1\nN' = r * N * (1 - N / 10)", "bifurcation { vary r in 0..2 }");
    assertEquals(List.of(), result.values());
    assertEquals(List.of(), result.problems());
  }

  @Test
  void anEmptyStageThatCanGrowIsUnstable() {
    Result result = Results.of(model("epidemic-in-stages"), "equilibrium {}");
    assertArrayEquals(new double[] {1, 0}, Results.column(result, "equilibria", "stable"));
    assertEquals(3 - 1.1, Results.column(result, "equilibria", "leading.real")[1], 1e-6);
  }

  @Test
  void aBranchEndsQuietlyWhereAStageEmpties() {
    Result result = Results.of(model("epidemic-in-stages"), "bifurcation { vary beta in 0.2..3 }");
    assertEquals(1 + 0.1, value(result, "branch.beta"), 1e-7);
    assertEquals(List.of(), result.problems());
  }

  @Test
  void growthFarFasterThanLifeIsSeenOnALargeMesh() {
    Result result =
        Results.of(
            """
            population h {
              istate age
              growth age = 1
              mortality 0.02
              let contact = if age >= 5 and age < 15 then 2 else 1
              stage naive {
                inflow 0.02 at age = 0
                hazard 300 * contact * total(h.ill, contact) / total(h) { enter ill }
              }
              stage ill { hazard 26 { enter immune } }
              stage immune { }
            }
            """,
            "equilibrium { tolerance = 1e-5 }");
    assertArrayEquals(new double[] {1, 0}, Results.column(result, "equilibria", "stable"));
    // The first cases hardly age before they recover, so the mean squared contact sets their
    // growth.
    double growth = 300 * (1 + 3 * (Math.exp(-0.1) - Math.exp(-0.3))) - 26.02;
    assertEquals(growth, Results.column(result, "equilibria", "leading.real")[1], 1e-4 * growth);
  }

  @Test
  void selectionWithoutEndSaysWhichWay() {
    assertSays(
        Results.of(
            aged("mortality 0.5  birth k / (1 + total(p)) at age = 0"),
            "evolution { vary k in 1..3 points = 2 }"),
        "Selection raises k throughout");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demography {}",
        "equilibrium {}",
        "bifurcation { vary a in 1..9 }",
        "evolution { vary a in 1..9 }"
      })
  void aCancelledRunHasNoValues(String experiment) {
    Plan plan =
        Models.RUNNER.plan(
            Models.request(model("age-at-maturity") + "experiment e: " + experiment)
                .experiment("e"));
    Result result = Models.RUNNER.run(plan, fraction -> fraction < 0.1).result();
    assertEquals(Result.Status.CANCELLED, result.status());
    assertEquals(List.of(), result.values());
  }

  @Test
  void stateThatOnlyNewbornsWouldChangeLeavesTheStabilityOnAMeshUnknown() {
    Result result =
        Results.of(
            """
            population p {
              istate age  growth age = 1
              istate z  growth z = 0
              mortality z
              birth 2 at age = 0, z = 1 + total(p)
              stage unmarked { hazard 1 { enter marked } }
              stage marked {}
            }""",
            "equilibrium {}");
    assertSays(result, "All individuals have one value of z");
    assertFalse(Results.has(result, "stable"));
  }
}
