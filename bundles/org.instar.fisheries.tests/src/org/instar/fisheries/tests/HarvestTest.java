package org.instar.fisheries.tests;

import static org.instar.fisheries.tests.Assessments.assertFails;
import static org.instar.fisheries.tests.Assessments.assertNear;
import static org.instar.fisheries.tests.Assessments.assertWarns;
import static org.instar.fisheries.tests.Assessments.gives;
import static org.instar.fisheries.tests.Assessments.list;
import static org.instar.fisheries.tests.Assessments.run;
import static org.instar.fisheries.tests.Assessments.steps;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HarvestTest {
  private static final String STOCK = "Winf = 500 K = 0.5 t0 = -0.1 M = 0.7 recruitment_age = 0.3 ";
  private static final String LENGTHS =
      "length = [15, 25, 35, 45] F = [0.2, 0.9, 0.6, 0.4] M = 0.3 Linf = 70 K = 0.1 weight_coefficient = 1e-5 ";

  /** Beverton and Holt's closed form for that stock. */
  private static double yieldAt(double f, double age) {
    double s = Math.exp(-0.5 * (age + 0.1));
    double z = f + 0.7;
    return f
        * Math.exp(-0.7 * (age - 0.3))
        * 500
        * (1 / z - 3 * s / (z + 0.5) + 3 * s * s / (z + 1) - s * s * s / (z + 1.5));
  }

  private static double slope(DoubleUnaryOperator function, double x) {
    return (function.applyAsDouble(x + 1e-5) - function.applyAsDouble(x - 1e-5)) / 2e-5;
  }

  @Test
  void referencePointsMeetTheirDefinitions() {
    Result result = run("yield_per_recruit", STOCK + "capture_age = 1 F = 3");
    DoubleUnaryOperator byF = f -> yieldAt(f, 1);
    DoubleUnaryOperator byE = e -> yieldAt(0.7 * e / (1 - e), 1);
    assertEquals(0, slope(byF, Models.value(result, "Fmax")), 1e-6);
    assertEquals(0, slope(byE, Models.value(result, "Emax")), 1e-6);
    assertEquals(0.1, slope(byF, Models.value(result, "F01")) / slope(byF, 0), 1e-8);
    assertEquals(0.1, slope(byE, Models.value(result, "E01")) / slope(byE, 0), 1e-8);
    double half = 0.7 / (1 / Models.value(result, "E05") - 1);
    assertEquals(0.5, yieldAt(half, 1) / half / slope(byF, 0), 1e-8);
    assertNear(yieldAt(3, 1), result, "yield", 1e-11);
    assertNear(yieldAt(3, 1) / 3, result, "biomass", 1e-11);
    assertNear(yieldAt(3, 1) / 500 * Math.exp(-0.7 * 0.4), result, "relative_yield", 1e-11);
    assertWarns(result, "overexploited");
    assertWarns(result, "knife-edge selection");
  }

  @Test
  void isoplethsLieOnTheirLevels() {
    Result result = run("yield_per_recruit", STOCK + "capture_age = 1");
    Chart.Plot plot =
        (Chart.Plot)
            result.charts().stream()
                .filter(chart -> chart.title().startsWith("Isopleths"))
                .findFirst()
                .orElseThrow();
    assertTrue(plot.traces().size() > 4);
    for (Chart.Trace line : plot.traces()) {
      double level = Double.parseDouble(line.name());
      IntStream.range(0, line.x().length)
          .filter(i -> !Double.isNaN(line.x()[i]))
          .forEach(i -> assertEquals(level, yieldAt(line.x()[i], line.y()[i]), 0.05 * level));
    }
  }

  @Test
  void sharpOgiveIsAKnifeEdge() {
    String gear = "Linf = 50 capture_length = " + 50 * (1 - Math.exp(-0.55));
    assertNear(yieldAt(1, 1), run("yield_per_recruit", STOCK + gear + " F = 1"), "yield", 1e-11);
    assertNear(
        yieldAt(1, 1),
        run("yield_per_recruit", STOCK + gear + " F = 1 L75 = 0.002 + 50 * (1 - exp(-0.55))"),
        "yield",
        1e-6);
  }

  @Test
  void ogiveAndExponentAgreeWithTheCohortsEquations() {
    Result cohort =
        Models.simulate(
            """
            let l = 50 * (1 - exp(-0.5 * (t + 0.4)))
            let fishing = 1.5 / (1 + 3^((20 - l) / 4))
            env N = 1
            env Y = 0
            N' = -(0.7 + fishing) * N
            Y' = fishing * N * 500 * (l / 50)^2.8
            """,
            "until = 30 tolerance = 1e-11");
    Result result =
        run(
            "yield_per_recruit",
            STOCK + "Linf = 50 capture_length = 20 L75 = 24 weight_exponent = 2.8 F = 1.5");
    assertNear(Models.value(cohort, "Y"), result, "yield", 1e-8);
  }

  @Test
  void yieldWithoutAMaximumSaysSo() {
    Result result = run("yield_per_recruit", STOCK + "capture_age = 3");
    assertWarns(result, "no maximum");
    assertFalse(gives(result, "Fmax") || gives(result, "Emax"));
    assertTrue(gives(result, "F01"));
    assertWarns(run("yield_per_recruit", STOCK + "capture_age = 2"), "nearly level");
    Result late = run("thompson_bell", "age = [1, 2, 3] F = 0.5 M = 1 weight = [5, 5.1, 5.2]");
    assertWarns(late, "no maximum");
    assertFalse(gives(late, "best_multiplier"));
  }

  @Test
  void impossibleGearsAreErrors() {
    assertFails(run("yield_per_recruit", STOCK + "capture_age = 0.2"), "before recruitment");
    assertFails(
        run("yield_per_recruit", STOCK + "Linf = 50 capture_length = 50"), "No fish reaches");
    assertFails(
        run("yield_per_recruit", STOCK + "Linf = 50 capture_length = 20 L75 = 19"),
        "L75 must be above");
  }

  @Test
  void byAgeFollowsBaranov() {
    String classes =
        "age = [1, 1.5, 3] M = 0.2 F = [0.6, 0.8, NA] weight = [2, 7, NA] price = [1, 3, NA] recruits = 100";
    Result result = run("thompson_bell", classes);
    double first = 100 * (1 - Math.exp(-0.4)) * 0.75;
    double second = 100 * Math.exp(-0.4) * (1 - Math.exp(-1.5)) * 0.8;
    assertNear(first + second, result, "catch", 1e-12);
    assertNear(2 * first + 7 * second, result, "yield", 1e-12);
    assertNear(2 * first + 21 * second, result, "value", 1e-12);
    assertNear(2 * first / 0.6 + 7 * second / 0.8, result, "biomass", 1e-12);
    assertNear(100 * Math.exp(-1.9), result, "survivors", 1e-12);
    assertNear(
        750,
        run("thompson_bell", "age = [1, 2] M = 0.2 F = 0.6 weight = 1 plus_group = true"),
        "catch",
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jones", "exponential"})
  void narrowLengthClassesApproachBevertonAndHolt(String survival) {
    // Capture starts at a fifth of Linf, where 0.8^(0.7 / 0.5) of the fish of length 0 are left.
    double age = -0.1 - Math.log(0.8) / 0.5;
    String classes =
        "length = %s F = 1 M = 0.7 Linf = 50 K = 0.5 weight_coefficient = 500 / 50^3 recruits = %s survival = %s";
    Result result =
        run(
            "thompson_bell",
            classes.formatted(list(steps(10.1, 0.2, 200)), Math.exp(-0.7 * (age - 0.3)), survival));
    assertNear(yieldAt(1, age), result, "yield", 1e-4);
    assertEquals(0, slope(f -> yieldAt(f, age), Models.value(result, "best_multiplier")), 0.01);
  }

  @Test
  void noFishingLeavesAPositiveBiomass() {
    Result result = run("thompson_bell", LENGTHS + "multiplier = 0");
    assertEquals(0, Models.value(result, "yield"));
    // A share ((Linf - L) / 60)^(M / K) of the recruits reaches the length L.
    double[] alive = {216, 125, 64, 27, 0};
    double[] lengths = {15, 25, 35, 55};
    double biomass =
        IntStream.range(0, 4)
            .mapToDouble(
                i -> (alive[i] - alive[i + 1]) / 216 * 1e-2 * Math.pow(lengths[i], 3) / 0.3)
            .sum();
    assertNear(biomass, result, "biomass", 1e-12);
  }

  @Test
  void heavyFishingNeverLeavesANegativeNumber() {
    Result result = run("thompson_bell", LENGTHS + "multiplier = 4");
    assertWarns(result, "more fish from the class 25 than enter it");
    assertTrue(Models.value(result, "biomass") > 0 && Models.value(result, "catch") < 1000);
    for (String table : List.of("classes", "curve")) {
      result
          .table(table)
          .orElseThrow()
          .columns()
          .forEach(
              column ->
                  assertTrue(Arrays.stream(column.values()).allMatch(x -> x >= 0), column.name()));
    }
  }

  @Test
  void faultyClassesAreErrors() {
    assertWarns(run("thompson_bell", "age = [1, 2] M = 3 F = 1 weight = 1"), "in months");
    assertFails(run("thompson_bell", LENGTHS.replace("70", "40")), "no fish reaches");
    assertFails(run("thompson_bell", LENGTHS.replace("0.9", "NA")), "missing on item 2");
    assertFails(run("thompson_bell", LENGTHS.replace("15, 25", "25, 15")), "must increase");
  }
}
