package org.instar.analysis.tests;

import static org.instar.analysis.tests.Results.assertClose;
import static org.instar.analysis.tests.Results.column;
import static org.instar.analysis.tests.Results.model;
import static org.instar.analysis.tests.Results.texts;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tables and charts of the analyses, against closed forms. */
class TablesTest {
  /** The growth rate is 0.2, as 0.7 e^0.7 exp(-(r + 0.5)) / (r + 0.5) is then 1. */
  private static final String FISH =
      """
      population p {
        istate l
        growth l = 10 - l
        mortality 0.5
        birth 0.7 * exp(0.7) where l > 10 * (1 - exp(-1)) at l = 0
      }
      """;

  private static Chart.Plot plot(Result result, String title) {
    return (Chart.Plot)
        result.charts().stream()
            .filter(chart -> chart.title().equals(title))
            .findFirst()
            .orElseThrow();
  }

  @Test
  void theStableDistributionIsThatOfTheDiscountedSurvivors() {
    Result result = Results.of(FISH, "demography {}");
    double[] from = column(result, "distribution.p.l", "lower");
    double[] to = column(result, "distribution.p.l", "upper");
    double[] share = column(result, "distribution.p.l", "share");
    for (int bin = 0; bin + 1 < share.length; bin++) {
      assertClose(
          Math.pow(1 - from[bin] / 10, 0.7) - Math.pow(1 - to[bin] / 10, 0.7), share[bin], 1e-8);
    }
    assertClose(Math.exp(0.7), column(result, "distribution.p.l", "reproductive_value")[80], 1e-8);
  }

  @Test
  void theLifeTableFollowsOneNewborn() {
    Result result = Results.of(FISH, "demography {}");
    double[] ages = column(result, "life_table", "age");
    assertTrue(ages[ages.length - 1] >= 10);
    for (int row = 1; row < ages.length; row++) {
      double age = ages[row];
      assertClose(Math.exp(-0.5 * age), column(result, "life_table", "survival")[row], 1e-9);
      assertClose(10 * (1 - Math.exp(-age)), column(result, "life_table", "mean.l")[row], 1e-9);
      assertClose(
          Math.exp(0.7 * Math.min(age, 1)),
          column(result, "life_table", "reproductive_value")[row],
          1e-8);
      assertEquals(
          1.4 * Math.exp(0.7) * Math.max(0, Math.exp(-0.5) - Math.exp(-0.5 * age)),
          column(result, "life_table", "offspring")[row],
          1e-9);
    }
  }

  @Test
  void theLifeTableOfACohortThatSpreadsOutHasItsMeans() {
    Result result = Results.of(model("stages"), "demography {}");
    double[] ages = column(result, "life_table", "age");
    for (int row = 0; row < 100; row++) {
      double adults = 0.7 * (Math.exp(-0.25 * ages[row]) - Math.exp(-1.6 * ages[row])) / 1.35;
      double all = adults + Math.exp(-1.6 * ages[row]);
      assertClose(all, column(result, "life_table", "survival")[row], 1e-4);
      assertEquals(3 * adults / all, column(result, "life_table", "fecundity")[row], 3e-4);
    }
  }

  @Test
  void theStationaryDistributionHasTheFluxTimesTheSurvival() {
    Result result = Results.of(model("mate-finding"), "equilibrium {}");
    double number = 1e9 * (3 + Math.sqrt(8));
    double[] edges = column(result, "distribution.p.age", "lower");
    double[] counts = column(result, "distribution.p.age", "count");
    for (int bin = 0; bin + 1 < counts.length; bin++) {
      assertClose(
          number * (Math.exp(-0.5 * edges[bin]) - Math.exp(-0.5 * edges[bin + 1])),
          counts[bin],
          1e-8);
    }
    assertEquals(List.of("p", "p", "none"), texts(result, "equilibria", "populations"));
    assertArrayEquals(new double[] {1, 0, 1}, column(result, "equilibria", "stable"));
    assertClose(1e9 * (3 - Math.sqrt(8)), column(result, "equilibria", "N")[1], 1e-9);
  }

  @Test
  void everyEigenvalueSolvesTheCharacteristicEquation() {
    Result result = Results.of("env N = 1\nN' = 1.2 * N * (1 - delay(N, 1))", "equilibrium {}");
    double[] real = column(result, "eigenvalues", "real");
    double[] imaginary = column(result, "eigenvalues", "imaginary");
    assertTrue(real.length >= 1);
    for (int k = 0; k < real.length; k++) {
      assertEquals(-1.2 * Math.exp(-real[k]) * Math.cos(imaginary[k]), real[k], 1e-8);
      assertEquals(1.2 * Math.exp(-real[k]) * Math.sin(imaginary[k]), imaginary[k], 1e-8);
    }
    assertEquals("leading", plot(result, "Eigenvalues").marks().getFirst().label());
  }

  @Test
  void stablePartsAreSolidAndUnstableOnesDashed() {
    Chart.Plot plot =
        plot(
            Results.of(model("two-folds"), "bifurcation { vary a in -2..2 }"),
            "x against a (dashed: unstable)");
    assertEquals(List.of("fold", "fold2"), plot.marks().stream().map(Chart.Mark::label).toList());
    List<Chart.Trace> traces = plot.traces();
    assertEquals(
        List.of(Chart.Style.SOLID, Chart.Style.DASHED, Chart.Style.SOLID),
        traces.stream().map(Chart.Trace::style).toList());
    for (Chart.Trace trace : traces) {
      for (int k = 0; k < trace.x().length; k++) {
        double x = trace.y()[k];
        assertEquals(x * x * x - x, trace.x()[k], 1e-9);
        assertTrue((trace.style() == Chart.Style.SOLID ? 1 : -1) * (3 * x * x - 1) > -1e-6);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mate-finding, mu in 0.1..2, 2",
    "predator-and-prey, K in 0.1..6, 3",
    "competitors, supply in 0.1..5, 3",
    "pitchfork, a in 0..3, 2",
    "epidemic, beta in 0.05..1, 2"
  })
  void eachBranchIsFollowedOnce(String name, String range, int branches) {
    double[] numbers =
        column(Results.of(model(name), "bifurcation { vary " + range + " }"), "branches", "branch");
    assertEquals(branches, numbers[numbers.length - 1]);
  }

  private static void assertCurve(
      Result result, String point, String x, String y, DoubleUnaryOperator expected, double span) {
    List<String> labels = texts(result, "curves", "point");
    DoubleSummaryStatistics reached = new DoubleSummaryStatistics();
    for (int row = labels.indexOf(point); row <= labels.lastIndexOf(point); row++) {
      reached.accept(column(result, "curves", y)[row]);
      assertClose(
          expected.applyAsDouble(column(result, "curves", y)[row]),
          column(result, "curves", x)[row],
          1e-6);
    }
    assertClose(span, reached.getMax() - reached.getMin(), 1e-6);
  }

  @Test
  void specialPointsAreFollowedInTwoParameters() {
    Result enriched =
        Results.of(
            model("predator-and-prey"), "bifurcation { vary K in 0.1..6 vary d in 0.1..0.7 }");
    assertCurve(enriched, "invasion.P", "K", "d", d -> d / (1 - d), 0.6);
    assertCurve(enriched, "hopf", "K", "d", d -> (1 + d) / (1 - d), 0.6);
    assertCurve(
        Results.of(model("harvest"), "bifurcation { vary H in 0..2e7 vary r in 0.1..1.5 }"),
        "fold",
        "H",
        "r",
        r -> r * 5e7 / 4,
        1.4);
    assertCurve(
        Results.of(model("mate-finding"), "bifurcation { vary mu in 0.1..2 vary b in 1..3.5 }"),
        "fold",
        "mu",
        "b",
        b -> b / 2,
        2.5);
    assertCurve(
        Results.of(
            model("epidemic"), "bifurcation { vary beta in 0.05..1 vary gamma in 0.1..0.5 }"),
        "branch",
        "beta",
        "gamma",
        gamma -> gamma,
        0.4);
    assertCurve(
        Results.of(model("delays"), "bifurcation { vary lag in 0..10 vary r in 0.2..2 }"),
        "hopf",
        "lag",
        "r",
        r -> Math.PI / (2 * r),
        1.8);
  }

  @Test
  void aMutantInvadesWhereItHasMoreOffspring() {
    Result result = Results.of(model("age-at-maturity"), "evolution { vary a in 1..9 points = 9 }");
    DoubleUnaryOperator offspring = a -> a * a * Math.exp(-0.5 * a);
    double[] residents = column(result, "invasibility", "resident");
    double[] mutants = column(result, "invasibility", "mutant");
    assertEquals(81, residents.length);
    for (int row = 0; row < residents.length; row++) {
      double ratio =
          offspring.applyAsDouble(mutants[row]) / offspring.applyAsDouble(residents[row]);
      assertEquals((ratio - 1) / (ratio + 1), column(result, "invasibility", "fitness")[row], 1e-8);
    }
    assertEquals(List.of("continuously stable"), texts(result, "strategies", "class"));
  }
}
