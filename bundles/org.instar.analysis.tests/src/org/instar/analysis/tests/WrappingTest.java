package org.instar.analysis.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.instar.runner.Run;
import org.instar.runner.planning.Plan;
import org.instar.runner.request.Request;
import org.instar.runner.request.RequestException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How root and optimum wrap another experiment. */
class WrappingTest {
  private static final String DECAY =
      """
      param k = 1
      param T = 1
      param c = 1
      let twice = 2 * k
      env y = 8
      y' = -c * k * y
      """;

  /** y ends at 8 exp(-c k T), so the root is k = log(8) / (c T). */
  private static final String NESTED =
      DECAY
          + """
          experiment outer: root { of = inner  set T = 4  vary k in 0..5  zero = y  level = 1 }
          experiment inner: simulate { set T = 2  set c = 3  set k = 9  until = T  expect y = 100 }
          experiment other: simulate { until = 2 }
          """;

  @Test
  void outerLinesWinAndInnerOnesOtherwiseHold() {
    Run run = Models.run(Models.request(NESTED));
    assertEquals(Math.log(8) / 12, Models.value(run.result(), "k"), 1e-6);
    assertEquals(List.of(), run.unmetExpectations());
    assertEquals(3, Models.value(run.report().assignments(), "c"));
    double[] times = Models.series(run.result(), "t");
    assertEquals(4, times[times.length - 1]);
  }

  @Test
  void overridesWinAndAreSaved(@TempDir Path folder) {
    Run run = Models.run(Models.request(NESTED), "c", "5", "of", "other", "level", "2");
    assertEquals(Math.log(4) / 10, Models.value(run.result(), "k"), 1e-6);
    Models.RUNNER.export(run, folder);
    assertEquals(run.result().values(), Models.run(Models.RUNNER.open(folder)).result().values());
  }

  @Test
  void innerSettingsAreNotTheOuterOnes() {
    Request request = Models.request(NESTED);
    Searches.assertMessages(
        Models.run(request, "tolerance", "1e-8").result(), "only to about 1e-6");
    Searches.assertMessages(Models.run(request, "tolerance", "1e-4").result(), null);
    Models.assertContains(
        assertThrows(RequestException.class, () -> Models.run(request, "until", "3")).getMessage(),
        "inner experiment");
  }

  @Test
  void innerSettingFollowsTheVariedName() {
    Models.assertPasses(
        Models.request(
            DECAY
                + """
                experiment half_life: root {
                  of = inner  vary T in 0.5..3  zero = y  level = 4  set T = 0
                  expect T = log(2)
                  expect y = 8 * exp(-0.5) at 0.5
                }
                experiment inner: simulate { until = T }
                """));
  }

  @Test
  void variedInitialValueKeepsItsName() {
    Models.assertPasses(
        Models.request(
            DECAY
                + """
                experiment start: root {
                  of = inner  vary y in 0..30  zero = y  level = 2
                  expect y = 2 * exp(1)
                  expect inner.y = 2
                }
                experiment inner: simulate { until = 1 }
                """));
  }

  @Test
  void wrappersNest() {
    // The root is b = a exp(-a / s), which is highest at a = s.
    Models.assertPasses(
        Models.request(
            """
            param a = 1
            param b = 1
            param s = 1
            output f = b - a * exp(-a / s)
            experiment best: optimum {
              of = balance  vary a in 0.5..5  maximize = b  points = 5
              expect a = 2 within 1e-4
              expect b = 2 / exp(1)
              expect f = 0
            }
            experiment balance: root { of = formula  vary b in 0.01..1  zero = f  points = 3 }
            experiment formula: simulate { set s = 2  until = 1 }
            """));
  }

  @Test
  void randomInnerExperimentIsPointedOut() {
    Result result =
        Models.run(
                Models.request(
                    """
                    param m = 0
                    env B = 0
                    every 1 { set B = B + random_normal(m, 1) }
                    experiment even: root { of = walk  vary m in -5..5  zero = B }
                    experiment walk: simulate { until = 3 }
                    """))
            .result();
    assertEquals(0, Models.value(result, "B"), 1e-6);
    Searches.assertMessages(result, "is random");
  }

  @ParameterizedTest
  @CsvSource({"root, zero", "optimum, maximize"})
  void progressRisesAndCancellingKeepsTheScan(String kind, String setting) {
    Plan plan =
        Models.RUNNER.plan(Searches.request("sin(x)", kind, setting + " = f  vary x in 1..4"));
    List<Double> fractions = new ArrayList<>();
    Result result =
        Models.RUNNER.run(plan, fraction -> fractions.add(fraction) && fraction < 0.3).result();
    assertEquals(Result.Status.CANCELLED, result.status());
    assertEquals(List.of(), result.values());
    assertEquals(fractions.stream().sorted().toList(), fractions);
    int rows = result.table("scan.x").orElseThrow().rows();
    assertTrue(rows > 5 && rows < 41, rows + " rows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          root { vary k in 0..1 zero = y }                        | e:     | needs a line 'of
          root { of = rnu vary k in 0..1 zero = y }               | rnu    | Did you mean 'run'?
          root { of = e vary k in 0..1 zero = y }                 | e vary | in a cycle: e -> e
          root { of = run zero = y }                              | e:     | vary k in 0..1
          root { of = run vary k in 0..1 vary c in 0..1 zero = y } | c in  | at most one name
          root { of = run vary k in 1..c zero = y }               | 1..c   | is empty
          root { of = run vary k in 0..1 zero = Y }               | Y }    | Did you mean 'y'?
          root { of = run vary k in 0..1 zero = twice }           | twice  | 'output' instead of 'let'
          root { of = run vary k in 0..1 zero = y - 1 }           | y - 1  | make it an output
          root { of = run vary k in 0..1 zero = 1 }               | 1 }    | must be a name
          root { of = run vary k in 0..1 zero = y expect c = 1 }  | c = 1  | gives no value 'c'
          optimum { of = run vary k in 0..1 }                     | e:     | 'maximize = ...' or
          optimum { of = run vary k in 0..1 maximize = y minimize = y } | y } | Remove one
          optimum { of = find vary k in 0..1 maximize = y }       | k in 0..5 | also varied by the experiment 'e'
          """)
  void faultIsPlacedAndExplained(String experiment, String place, String cure) {
    String others =
        """
        experiment run: simulate { until = 1 }
        experiment find: root { of = run vary k in 0..5 zero = y }
        """;
    List<Problem> problems =
        Models.RUNNER.check(
            Models.request(DECAY + others + "experiment e: " + experiment).sources());
    assertEquals(1, problems.size(), problems.toString());
    Location location = problems.getFirst().location().orElseThrow();
    assertTrue(
        location.lineText().startsWith(place, location.column() - 1), problems.getFirst().render());
    Models.assertContains(problems.getFirst().message(), cure);
  }
}
