package org.instar.fisheries.tests;

import static org.instar.fisheries.tests.Assessments.assertFails;
import static org.instar.fisheries.tests.Assessments.assertNear;
import static org.instar.fisheries.tests.Assessments.assertWarns;
import static org.instar.fisheries.tests.Assessments.column;
import static org.instar.fisheries.tests.Assessments.list;
import static org.instar.fisheries.tests.Assessments.map;
import static org.instar.fisheries.tests.Assessments.run;
import static org.instar.fisheries.tests.Assessments.steps;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MortalityTest {
  private static final String YEARS =
      """
      age,2001,2002,2003,2004,2005
      0,5,5,5,5,5
      1,810,256,300,300,300
      2,270,100,64,80,90
      3,90,40,30,16,20
      4,30,20,10,9,4
      5+,70,50,40,30,20
      """;
  private static final String PAULY = "Linf = 100 K = 0.1 temperature = 10";

  @TempDir Path folder;

  private static Result byAge(double[] catches, String more) {
    return run(
        "catch_curve",
        "age = %s catch = %s %s".formatted(list(steps(1, 1, catches.length)), list(catches), more));
  }

  @Test
  void slopeAndItsErrorByAge() {
    // The residuals of the logarithms about 9 - t are -0.1, 0.2 and -0.1; Student's t on 1 degree
    // is tan(0.475 pi).
    Result result = byAge(map(new double[] {7.9, 7.2, 5.9}, Math::exp), "use = 1..3");
    assertNear(1, result, "Z", 1e-12);
    assertNear(Math.sqrt(0.03), result, "se.Z", 1e-10);
    assertNear(1 + Math.tan(0.475 * Math.PI) * Math.sqrt(0.03), result, "upper.Z", 1e-9);
    assertWarns(result, "includes 0");
    assertWarns(result, "closed stock");
  }

  @Test
  void lengthsGiveZAndTheOgiveWithAStatedRange() {
    double[] middles = steps(2.25, 0.5, 78);
    DoubleUnaryOperator age = length -> -Math.log(1 - length / 40) / 0.5;
    double[] catches =
        map(
            middles,
            length -> {
              double t = age.applyAsDouble(length);
              double span = age.applyAsDouble(length + 0.25) - age.applyAsDouble(length - 0.25);
              return length > 39.5
                  ? 1
                  : 1e4
                      * Math.exp(-1.3 * t)
                      * span
                      / (length > 12 ? 1 : 1 + Math.exp(-30 * (t - 0.4)));
            });
    String settings =
        "length = %s catch = %s Linf = 40 K = 0.5".formatted(list(middles), list(catches));
    Result result = run("catch_curve", settings + " use = 12.25..30");
    assertNear(1.3, result, "Z", 1e-10);
    assertNear(40 * (1 - Math.exp(-0.2)), result, "L50", 1e-8);
    assertNear(0.4 + Math.log(3) / 30, result, "t75", 1e-8);
    Result automatic = run("catch_curve", settings);
    assertWarns(automatic, "use = 9.25..37.75");
    assertNear(1.3, automatic, "Z", 0.01);
    assertEquals(
        Models.value(automatic, "n"), Arrays.stream(column(automatic, "points", "used")).sum());
  }

  @Test
  void userPicksAYearTheSumOrACohortAndThePlusGroupIsLeftOut() {
    assertFails(run(folder, YEARS, "catch_curve", "catches = d"), "Say which catches");
    assertNear(
        Math.log(3), run(folder, YEARS, "catch_curve", "catches = d year = 2001"), "Z", 1e-12);
    assertNear(
        Math.log(4),
        run(folder, YEARS, "catch_curve", "catches = d cohort = 2001 use = 1..4"),
        "Z",
        1e-12);
    assertNear(
        Math.log(604 / 73.0) / 2,
        run(folder, YEARS, "catch_curve", "catches = d sum = true"),
        "Z",
        1e-12);
    Result column = run(folder, YEARS, "catch_curve", "age = d.age catch = d.\"2001\" use = 1..5");
    assertNear(Math.log(3), column, "Z", 1e-12);
    assertWarns(column, "Left out: 5");
    assertFails(
        run(folder, YEARS, "catch_curve", "catches = d year = 1999"), "no column for that year");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "use = 1..4"})
  void risingCatchesAreAnError(String range) {
    Result result = byAge(new double[] {10, 20, 40, 80}, range);
    assertFails(result, "rises");
    assertEquals(1, result.charts().size());
  }

  @Test
  void classesThatMayBeMistakenGetAWarning() {
    Result total =
        run(
            folder,
            "age,2001,2002,Total\n1,9,7,99\n2,5,3,99\n3,1,3,99",
            "catch_curve",
            "catches = d sum = true use = 1..3");
    assertWarns(total, "'Total' is left out");
    assertNear(Math.log(2), total, "Z", 1e-12);
    assertWarns(
        run("catch_curve", "length = [10, 20, 30] catch = [9, 4, 1] Linf = 450 K = 1 use = 10..30"),
        "different units");
    String lengths = YEARS.replace("age,", "cm,").replace("5+", "5");
    assertWarns(
        run(folder, lengths, "catch_curve", "catches = d sum = true"), "'cm', is read as ages");
    assertWarns(
        run(folder, lengths, "catch_curve", "catches = d sum = true Linf = 4.9 K = 1"),
        "6.8% of the catch is longer than Linf");
  }

  @Test
  void ratesBelowOneGiveTheSameZ() {
    double[] counts = {30, 400, 900, 500, 210, 130, 41, 25, 0, 2};
    Result rates = byAge(map(counts, count -> count / 1e4), "");
    for (String name : List.of("Z", "se.Z", "first", "last", "t50")) {
      assertNear(Models.value(byAge(counts, ""), name), rates, name, 1e-10);
    }
    assertEquals(8, Models.value(rates, "last"));
  }

  @Test
  void backwardAndShortRangesAreErrors() {
    double[] counts = {80, 40, 20, 10, 0};
    assertFails(byAge(counts, "use = 4..1"), "4..1");
    assertFails(byAge(counts, "use = 3..5"), "at least three points");
    assertFails(
        run("catch_curve", "age = [1, 2, 2, 3] catch = [9, 5, 4, 1]"), "comes again on item 3");
  }

  @Test
  void paulysEquationsWithTheirCorrections() {
    double m = Math.pow(10, -0.0066 - 2 * 0.279 - 0.6543 + 0.4634);
    Result result = run("natural_mortality", PAULY + " Z = 0.5");
    assertNear(m, result, "M", 1e-12);
    assertNear(0.5 - m, result, "F", 1e-12);
    assertNear(1 - 2 * m, result, "E", 1e-12);
    assertWarns(result, "for fish, by total length");
    assertNear(1.3 * m, run("natural_mortality", PAULY + " group = polar"), "M", 1e-12);
    assertNear(0.8 * m, run("natural_mortality", PAULY + " group = clupeid"), "M", 1e-12);
    assertNear(0.1, run("natural_mortality", "K = 0.1 group = bivalve"), "M", 0);
    assertNear(
        Math.pow(10, -0.2107 - 3 * 0.0824 - 0.6757 + 0.4627),
        run("natural_mortality", "Winf = 1000 K = 0.1 temperature = 10"),
        "M",
        1e-12);
    assertWarns(run("natural_mortality", PAULY + " group = crustacean"), "no crustaceans");
    assertWarns(run("natural_mortality", PAULY + " measure = fork"), "A fork length");
    assertFails(run("natural_mortality", PAULY + " Z = 0.1"), "F negative");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1.5"})
  void freezingWaterIsRefused(String degrees) {
    assertFails(
        run("natural_mortality", "Linf = 50 K = 0.2 temperature = " + degrees),
        "physiological temperature");
  }
}
