package org.instar.solvers.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.instar.runner.Run;
import org.instar.runner.planning.Expectation;
import org.instar.runner.planning.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What every solver must do, on problems with closed forms. Each solver's test class extends it.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SolverContract {
  /** With births of age^2 and no deaths, N''' = 2 N. */
  private static final String RENEWAL =
      "population p { istate age  growth age = 1  birth age^2 at age = 0  initial cohort 1 at age = 0 }\noutput N = total(p)";

  private static final String GROWING =
      "population p { istate l in %s..50  growth l = 0.4 * (45 - l)  mortality 0.3  inflow 100 at l = 5 }\n";

  /** Rows cost some solvers more than their steps do. */
  static final String FEW_ROWS = " every = 2 ";

  /** The settings that choose the solver, at its ordinary resolution. */
  abstract String ordinary();

  /** The same at a resolution that is as coarse as makes sense. */
  abstract String coarse();

  /** Cheap settings that still follow whole cohorts exactly. */
  String exactOnCohorts() {
    return ordinary();
  }

  /** The relative error allowed at the ordinary resolution. */
  abstract double accuracy();

  /** The order of convergence that it shows on {@link #renewalError}. */
  abstract double observedOrder();

  abstract double promisedOrder();

  /** The error on a smooth problem, after the run has reported its progress this way. */
  static double renewalError(String settings, Progress progress) {
    double rate = Math.cbrt(2);
    double exact =
        (Math.exp(3 * rate) + 2 * Math.exp(-1.5 * rate) * Math.cos(Math.sqrt(3) * 1.5 * rate)) / 3;
    Plan plan =
        Models.RUNNER.plan(
            Models.request(
                RENEWAL
                    + "\nexperiment e: simulate { until = 3 every = 3 snapshots = 0 "
                    + settings
                    + " }"));
    return Math.abs(Models.value(Models.RUNNER.run(plan, progress).result(), "N") / exact - 1);
  }

  /** The order from the errors at a resolution and at one four times as fine. */
  static double orderBetween(String coarse, String fine) {
    return Math.log(renewalError(coarse, Progress.NONE) / renewalError(fine, Progress.NONE))
        / Math.log(4);
  }

  private Result simulate(String model, String settings) {
    return Models.simulate(model, ordinary() + FEW_ROWS + settings);
  }

  private void assertNear(double expected, Result result, String name) {
    assertEquals(expected, Models.value(result, name), accuracy() * Math.abs(expected), name);
  }

  @Test
  void convergesWithItsOrder() {
    double order = observedOrder();
    assertTrue(order >= 0.85 * promisedOrder(), "order " + order);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "maturation-delay",
        "fished-above-a-length",
        "competition",
        "three-stages",
        "yearly-cycle",
        "stage-hazards",
        "once-only",
        "delayed-births",
        "pile-up",
        "reserves",
        "stiff-resource",
        "mean-feedback"
      })
  void meetsAClosedForm(String name) throws IOException {
    String text =
        Files.readString(
            Models.ROOT.resolve("bundles/org.instar.solvers.tests/models/" + name + ".pop"));
    assertMeets(text.replace("simulate {", "simulate { " + ordinary() + FEW_ROWS));
  }

  final void assertMeets(String text) {
    Run run = Models.run(Models.request(text));
    assertEquals(Result.Status.DONE, run.result().status(), run.result().problems().toString());
    for (Expectation line : run.plan().expectations()) {
      assertEquals(
          Optional.empty(),
          new Expectation(line.name(), line.location(), "=", line.value(), line.time(), accuracy())
              .compare(run.result()));
    }
  }

  @Test
  void conservesNumbersThroughStagesJumpsAndShrinking() {
    Result result =
        Models.simulate(
            """
        population p {
          istate l
          growth l = 1 + 2 * cos(3 * t)
          stage small { initial density 1 for l in 0..2  when l > 2.5 { enter large } }
          stage large { every 0.7 { set l = l / 2 }  hazard 0.5 { enter small  set l = 0 } }
        }
        output N = total(p)
        """,
            coarse() + " until = 4");
    double[] numbers = Models.series(result, "N");
    assertEquals(2, numbers[0], 2 * accuracy());
    // A return to one state is a flux through time, and so is integrated to the solver's accuracy
    // only.
    assertArrayEquals(
        DoubleStream.generate(() -> numbers[0]).limit(numbers.length).toArray(),
        numbers,
        20 * accuracy());
  }

  @Test
  void conservesNumbersToRoundingWithoutFluxes() {
    Result result =
        Models.simulate(
            "population p { istate l  growth l = sin(l + t)  initial density l for l in 0..2  stage a { when l > 2.5 { enter b } }  stage b { every 0.7 { set l = l / 2 } } }\noutput N = total(p)",
            coarse() + " until = 4");
    double[] numbers = Models.series(result, "N");
    double[] counts = result.table("distribution.p.l").orElseThrow().column("count").values();
    assertEquals(numbers[0], numbers[numbers.length - 1], 1e-6);
    assertEquals(numbers[0], Arrays.stream(counts, counts.length - 100, counts.length).sum(), 1e-6);
  }

  @Test
  void staysPositiveAtAFrontAndUnderHeavyMortality() {
    Result result =
        Models.simulate(
            "population p { istate x  growth x = 1  mortality 200 where x > 1  inflow 1 where t < 0.5 at x = 0  initial density 1 for x in 0.4..0.5 }\noutput N = total(p)\noutput late = total(p, 1 where x > 1)",
            coarse() + " until = 2");
    assertEquals(Result.Status.DONE, result.status(), result.problems().toString());
    assertTrue(
        Arrays.stream(result.table("distribution.p.x").orElseThrow().column("count").values())
            .allMatch(count -> count >= 0));
    assertTrue(Arrays.stream(Models.series(result, "N")).allMatch(number -> number >= -1e-9));
  }

  @Test
  void lastRowIsTheEndAndRowsNeverChangeAResult() {
    String model = GROWING.formatted(0) + "output L = total(p, l)";
    Result sparse = Models.simulate(model, coarse() + " until = 10  every = 3  snapshots = 0");
    double[] dense =
        Models.series(Models.simulate(model, coarse() + " until = 10  every = 0.25"), "L");
    assertArrayEquals(new double[] {0, 3, 6, 9, 10}, Models.series(sparse, "t"));
    assertArrayEquals(
        new double[] {dense[0], dense[12], dense[24], dense[36], dense[40]},
        Models.series(sparse, "L"));
  }

  @Test
  void cycleWhosePeriodDividesTheRowsIsKept() {
    Result result =
        simulate(
            "population p { mortality log(4)  every 1 { spawn 3 }  initial cohort 1 }\nenv exposure = 0\nexposure' = total(p)",
            "until = 4");
    assertNear(4 * 0.75 / Math.log(4), result, "exposure");
  }

  /** Each cohort is exactly 2 at a yearly pulse, so the totals are those of a Leslie matrix. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      every 1 { spawn 1 where age >= 2 at age = 0, l = 1 }                                                        | 2 | 99
      every 1 { spawn 1 where age > 2 at age = 0, l = 1 }                                                         | 3 | 99
      every 1 { spawn 1 where floor(age) == 2 at age = 0, l = 1 }                                                 | 2 | 2
      every 1 { spawn 1 where age == 2 or age == 3 at age = 0, l = 1 }                                            | 2 | 3
      stage a { when age >= 2 { enter b } }  stage b { every 1 { spawn 1 at age = 0, l = 1 } }                    | 2 | 99
      every 1 { spawn 1 where age >= 2 at age = 0, l = 1 }  when age >= 3 { die }                                 | 2 | 3
      when age >= 4 { die }  every 1 { spawn 1 where age >= 2 at age = 0, l = 1 }                                 | 2 | 3
      """)
  void ageOnAThresholdAtAPulseCountsAsEqual(String clauses, int youngest, int oldest) {
    int years = 11;
    double[] born = new double[years + 1];
    born[0] = 1;
    for (int year = 1; year <= years; year++) {
      for (int age = youngest; age <= Math.min(oldest, year); age++) {
        born[year] += born[year - age];
      }
    }
    String population =
        "population p { istate age  istate l  growth age = 1  growth l = 0.3 * (9 - l)  initial cohort 1 at age = 0, l = 1\n"
            + clauses
            + " }";
    Result result =
        Models.simulate(
            population + "\noutput young = total(p, 1 where age < 2)",
            exactOnCohorts() + FEW_ROWS + "until = " + years);
    assertNear(born[years] + born[years - 1], result, "young");
  }

  @Test
  void tiesHoldForTenthsAndInTheEnvironment() {
    Result result =
        simulate(
            """
        population p { istate age  growth age = 1  initial cohort 1 at age = 0  every 0.1 { spawn 1 where age == 0.3 at age = 100 } }
        output N = total(p)
        env clock = 0  env late = 0  env seen = 1  env copies = 0
        clock' = 1
        every 0.1 { set late = late + (clock > 0.3) + (t > 0.7)  set copies = copies + seen }
        when clock >= 0.6 { set seen = 0 }
        """,
            "until = 1");
    assertNear(2, result, "N");
    assertEquals(7 + 3, Models.value(result, "late"));
    assertEquals(6, Models.value(result, "copies"));
  }

  @Test
  void nobodyGrowsPastTheAsymptoteWhenCoarse() {
    Result result =
        Models.simulate(
            GROWING.formatted(0) + "output giants = total(p, 1 where l > 45)",
            coarse() + " until = 30");
    assertEquals(0, Arrays.stream(Models.series(result, "giants")).max().orElseThrow());
  }

  /**
   * A threshold that moves a little moves the count a little, whatever lies between it and the
   * cells or cohorts.
   */
  @Test
  void thresholdIsNotSnapped() {
    Result result =
        simulate(
            GROWING.formatted(0)
                + "output a = total(p, 1 where l > 30.1)\noutput b = total(p, 1 where l > 33.3)",
            "until = 12");
    assertNear(100 / 0.3 * (Math.pow(14.9 / 40, 0.75) - Math.exp(-3.6)), result, "a");
    assertNear(100 / 0.3 * (Math.pow(11.7 / 40, 0.75) - Math.exp(-3.6)), result, "b");
  }

  @Test
  void birthInsideTheRangeIsTheSameAsAtItsEnd() {
    for (int lower : new int[] {0, 5}) {
      assertNear(
          100 * (45 / 0.3 - 40 / 0.7),
          simulate(GROWING.formatted(lower) + "output L = total(p, l)", "until = 50"),
          "L");
    }
  }

  @Test
  void unknownIsFoundFromTwiceItsValue() {
    Result result =
        simulate(
            "population p { initial cohort 1 }\nunknown s = 2 solves s * exp(s) == exp(total(p))\noutput S = s",
            "until = 1");
    assertNear(1, result, "S");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mortality 3 - x             | negative
      mortality sqrt(3 - x)       | not a number
      mortality 1 / (t - t)       | infinite
      mortality x * sqrt(2 - t)   | not a number
      birth 2 - t at x = 0        | negative
      every 2 { spawn -1 at x = 0 } | negative
      when x > 3 { set x = log(-x) } | not a number
      """)
  void faultNamesItsLineAndKeepsTheRows(String clause, String word) {
    Result result =
        Models.simulate(
            "population p { istate x  growth x = 1  initial density 1 for x in 0..1\n"
                + clause
                + " }",
            coarse() + " until = 5");
    assertEquals(Result.Status.FAILED, result.status());
    Problem problem = result.problems().getFirst();
    assertEquals(2, problem.location().orElseThrow().line());
    Models.assertContains(problem.message(), word);
    Models.assertContains(problem.message(), "At t = ");
    assertTrue(Models.series(result, "t").length > 0);
  }

  @Test
  void undefinedGrowthIsNeverTakenForZero() {
    Result result =
        Models.simulate(
            "population p { istate x  growth x = sqrt(2 - t)  initial cohort 1 at x = 0 }",
            coarse() + " until = 5");
    assertEquals(Result.Status.FAILED, result.status());
    Models.assertContains(
        result.problems().getFirst().message(), "the growth of x is not a number");
  }

  @Test
  void secondRunKeepsNothingOfTheFirst() {
    String model = GROWING.formatted(0) + "output N = total(p)";
    assertNear(100 / 0.3 * -Math.expm1(-1.5), simulate(model, "until = 5"), "N");
    assertNear(
        100 / 0.6 * -Math.expm1(-3), simulate(model.replace("0.3", "0.6"), "until = 5"), "N");
  }

  /**
   * After 2 years without fishing come 3 with it. The first part is always followed along
   * characteristics too.
   */
  @Test
  void startsFromAnotherExperiment() {
    for (String first : List.of(ordinary(), "")) {
      assertMeets(
          """
          param F = 0
          env clock = 0
          env reset = 0
          clock' = 1
          reset' = 1
          population p { istate age  growth age = 1  mortality F  inflow 10 at age = 0 }
          output old = total(p, 1 where age > 4)
          output N = total(p)
          experiment second: simulate {
            start = first  set F = 0.2  set reset = 7  until = 3  %s
            expect N = 20 * exp(-0.6) + 50 * (1 - exp(-0.6))
            expect old = 10 * exp(-0.6)
            expect clock = 5
            expect reset = 10
          }
          experiment first: simulate { until = 2  %s }
          """
              .formatted(ordinary() + FEW_ROWS, first + FEW_ROWS));
    }
  }
}
