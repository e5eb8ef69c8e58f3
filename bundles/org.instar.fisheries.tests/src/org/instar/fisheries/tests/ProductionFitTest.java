package org.instar.fisheries.tests;

import static org.instar.fisheries.tests.Assessments.assertFails;
import static org.instar.fisheries.tests.Assessments.assertNear;
import static org.instar.fisheries.tests.Assessments.assertWarns;
import static org.instar.fisheries.tests.Assessments.column;
import static org.instar.fisheries.tests.Assessments.gives;
import static org.instar.fisheries.tests.Assessments.list;
import static org.instar.fisheries.tests.Assessments.map;
import static org.instar.fisheries.tests.Assessments.run;
import static org.instar.fisheries.tests.Assessments.steps;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProductionFitTest {
  private static final double[] YEARS = steps(1990, 1, 30);

  /** Catches that take the stock down and let it recover. */
  private static final double[] CATCHES =
      map(YEARS, year -> year < 2002 ? 40 + 12 * (year - 1990) : year < 2005 ? 80 : 45);

  /** The index of a stock with MSY = 100 and Binf = 1000, and q = 0.01. */
  private static double[] index(double n, double share) {
    double[] index = new double[YEARS.length];
    double x = share;
    for (int i = 0; i < index.length; i++) {
      index[i] = 10 * x;
      double production =
          n == 1
              ? -Math.E * x * Math.log(x)
              : Math.pow(n, n / (n - 1)) / (n - 1) * (x - Math.pow(x, n));
      x += (100 * production - CATCHES[i]) / 1000;
    }
    return index;
  }

  private static Result fit(double[] index, String more) {
    return run(
        "production_fit",
        "year = %s catch = %s index = %s %s"
            .formatted(list(YEARS), list(CATCHES), list(index), more));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1, curve = schaefer",
    "1, 1, curve = fox",
    "3, 1, curve = pella_tomlinson",
    "0.5, 1, curve = pella_tomlinson",
    "3, 1, curve = pella_tomlinson shape = 3",
    "2, 0.8, initial_share = 0.8",
    "1, 0.6, curve = fox fit_initial = true"
  })
  void recoversTheStock(double n, double share, String settings) {
    Result result = fit(index(n, share), settings);
    double best = 1000 * (n == 1 ? 1 / Math.E : Math.pow(n, 1 / (1 - n)));
    assertNear(100, result, "MSY", 1e-6);
    assertNear(1000, result, "Binf", 1e-6);
    assertNear(best, result, "B_MSY", 1e-6);
    assertNear(100 / best, result, "F_MSY", 1e-6);
    assertNear(0.01, result, "q", 1e-6);
    assertEquals(1000 * share / best, column(result, "kobe", "B_ratio")[0], 1e-5);
    assertEquals(40 / (1000 * share) / (100 / best), column(result, "kobe", "F_ratio")[0], 1e-5);
  }

  @Test
  void intervalsCoverAtAboutTheirRate() {
    Random random = new Random(1);
    int covered = 0;
    double squares = 0;
    for (int trial = 0; trial < 100; trial++) {
      Result result =
          fit(
              map(index(2, 1), value -> value * Math.exp(0.1 * random.nextGaussian())),
              "horizon = 1");
      covered +=
          column(result, "estimates", "lower")[0] < 100
                  && column(result, "estimates", "upper")[0] > 100
              ? 1
              : 0;
      squares +=
          Math.pow((Models.value(result, "B_MSY") - 500) / Models.value(result, "se.B_MSY"), 2);
    }
    assertTrue(covered >= 89, "covered " + covered);
    assertEquals(1, Math.sqrt(squares / 100), 0.22);
  }

  @Test
  void indexIsFittedOnTheYearsThatItHas() {
    double[] gaps = index(2, 1);
    Arrays.setAll(gaps, i -> i < 6 || i % 4 == 0 ? Double.NaN : gaps[i]);
    Result result = fit(gaps, "");
    assertNear(100, result, "MSY", 1e-6);
    assertWarns(result, "covers 18 of the 30 years");
    double[] shorter = Arrays.copyOfRange(index(2, 1), 8, 25);
    assertNear(100, fit(shorter, "index_year = " + list(steps(1998, 1, 17))), "MSY", 1e-6);
    assertFails(fit(shorter, ""), "index_year");
  }

  @Test
  void shapeThatRunsToZeroGivesNoMsy() {
    Result result = fit(index(1e-7, 1), "curve = pella_tomlinson");
    assertWarns(result, "MSY then means nothing");
    assertFalse(gives(result, "MSY"));
  }

  @Test
  void dataWithoutContrastGiveNoMsy() {
    assertFails(fit(map(YEARS, year -> 5), ""), "no MSY");
  }

  @Test
  void faultySeriesAreErrors() {
    String index = " index = [9, 8, 7, 6, 5, 4]";
    assertFails(
        run("production_fit", "year = [1, 2, 3, 5, 6, 7] catch = [1, 1, 1, 1, 1, 1]" + index),
        "no catch for 4");
    assertFails(
        run("production_fit", "year = [1, 2, 3, 3, 4, 5] catch = [1, 1, 1, 1, 1, 1]" + index),
        "comes again");
    assertFails(
        run("production_fit", "year = [1, 2, 3] catch = [1, 1, 1] index = [3, 2, 1]"),
        "at least 5 years");
  }

  /** Fletcher's equations 7 to 9, for a stock with k = 0.4. */
  @Test
  void projectionFollowsFletcher() {
    Result result = fit(index(2, 1), "future_F = 0.3 horizon = 10");
    double start = Models.value(result, "B_end");
    assertNear(250, result, "steady_biomass", 1e-5);
    assertNear(
        Math.log(1.05 * (250 - start) / (-0.05 * start)) / 0.1, result, "transition_time", 1e-5);
    assertNear(750 * Math.log(1 + start / 250 * Math.expm1(1)), result, "cumulative_yield", 1e-5);
    Result doomed = fit(index(2, 1), "future_F = 0.5");
    assertWarns(doomed, "dies out");
    assertFalse(gives(doomed, "transition_time"));
  }
}
