package org.instar.fisheries.tests;

import static org.instar.fisheries.tests.Assessments.assertFails;
import static org.instar.fisheries.tests.Assessments.assertNear;
import static org.instar.fisheries.tests.Assessments.assertWarns;
import static org.instar.fisheries.tests.Assessments.column;
import static org.instar.fisheries.tests.Assessments.run;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.fixtures.tests.Models;
import org.instar.runner.request.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ElefanTest {
  private static final String SMALL =
      """
      length,2020-02-10,2020-06-20,2020-11-05
      2.5,4,0,1
      3.5,19,2,0
      4.5,7,6,3
      5.5,2,22,5
      6.5,5,9,17
      7.5,11,3,8
      8.5,4,7,2
      9.5,0,2,6
      10.5,2,1,1
      """;
  private static final String RANGES = "frequencies = d window = 3 Linf = 9..14 K = 0.3..2";
  private static final double[] TIMES = {40 / 366.0, 171 / 366.0, 309 / 366.0};

  @TempDir Path folder;

  private Result elefan(String table, String settings) {
    return run(folder, table, "elefan", settings);
  }

  /**
   * ESP straight from its definition, cohort by cohort. The curve is Linf, K, C, ts and the anchor.
   */
  private static double explained(Table restructured, double[] curve) {
    double sum = 0;
    for (int sample = 0; sample < TIMES.length; sample++) {
      double[] scores = restructured.columns().get(sample + 1).values();
      Map<Integer, List<Double>> hitsByPeak = new HashMap<>();
      double t = TIMES[sample];
      for (double birth = curve[4] - 20; birth < t; birth++) {
        double waves =
            Math.sin(2 * Math.PI * (t - curve[3])) - Math.sin(2 * Math.PI * (birth - curve[3]));
        int hit =
            (int)
                    Math.floor(
                        curve[0]
                            * (1
                                - Math.exp(
                                    -curve[1] * (t - birth + curve[2] * waves / (2 * Math.PI)))))
                - 2;
        if (t - birth > Math.ceil(Math.log(20) / curve[1]) || hit < 0 || hit >= scores.length) {
          continue;
        }
        int start = hit;
        while (start > 0 && scores[start - 1] > 0) {
          start--;
        }
        sum += Math.min(0, scores[hit]);
        if (scores[hit] > 0) {
          hitsByPeak.computeIfAbsent(start, peak -> new ArrayList<>()).add(scores[hit]);
        }
      }
      for (Map.Entry<Integer, List<Double>> peak : hitsByPeak.entrySet()) {
        double top =
            Arrays.stream(scores)
                .skip(peak.getKey())
                .takeWhile(score -> score > 0)
                .max()
                .orElseThrow();
        sum += peak.getValue().size() == 1 ? peak.getValue().getFirst() : top;
      }
    }
    return sum;
  }

  private static double[] draw(Random random, double amplitude) {
    return new double[] {
      random.nextDouble(9, 14),
      random.nextDouble(0.3, 2),
      amplitude * random.nextDouble(),
      random.nextDouble(),
      random.nextDouble()
    };
  }

  @Test
  void restructuresByTheFourSteps() {
    Result result =
        elefan("L,2020-01-01\n1,0\n2,1\n3,4\n4,1\n5,0\n6,2\n7,0", "frequencies = d window = 3");
    // The shares of their windows are 1/5, 2/3, 1/5, 0 and 1, with the mean 31/75. The last peak
    // has two empty neighbours.
    double first = 19 / 31.0;
    double last = 44 / 31.0 / 4;
    double trough = -16 / 31.0;
    double scale = (first + last) / (0.5 - 2 * trough);
    assertArrayEquals(
        new double[] {0, trough * scale, first, trough * scale, -0.5 * scale, last, 0},
        column(result, "restructured", "2020-01-01"),
        1e-12);
    assertNear(first + last, result, "ASP", 1e-12);
  }

  @Test
  void scoresAGivenCurveAsItIsDefined() {
    Random random = new Random(1);
    for (int i = 0; i < 40; i++) {
      double[] curve = draw(random, 1);
      Result result =
          elefan(
              SMALL,
              "frequencies = d window = 3 Linf = %s K = %s C = %s ts = %s anchor = %s"
                  .formatted(Arrays.stream(curve).boxed().toArray()));
      assertEquals(
          explained(result.table("restructured").orElseThrow(), curve),
          Models.value(result, "ESP"),
          1e-10);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void noRandomCurveBeatsTheSearchAndEveryTieIsOnThePlateau(int amplitude) {
    Result result = elefan(SMALL, RANGES + " C = 0.." + amplitude);
    Table restructured = result.table("restructured").orElseThrow();
    double best = Models.value(result, "ESP");
    assertEquals(1, Models.value(result, "exhaustive"));
    double[] reported =
        Stream.of("Linf", "K", "C", "ts", "anchor")
            .mapToDouble(name -> Models.value(result, name))
            .toArray();
    assertEquals(best, explained(restructured, reported), 1e-10);
    Random random = new Random(2);
    int ties = 0;
    for (int i = 0; i < 100_000; i++) {
      double[] curve = draw(random, amplitude);
      double share = i % 2 == 0 ? 1 : random.nextDouble();
      Arrays.setAll(curve, j -> reported[j] + share * (curve[j] - reported[j]));
      double sum = explained(restructured, curve);
      assertTrue(sum < best + 1e-9, () -> Arrays.toString(curve));
      if (sum > best - 1e-9) {
        ties++;
        double slack = amplitude == 0 ? 0.002 : 0.03;
        assertTrue(
            curve[1] > Models.value(result, "plateau.K.low") * (1 - slack)
                && curve[1] < Models.value(result, "plateau.K.high") * (1 + slack));
      }
    }
    assertTrue(ties > 10);
    assertEquals(900, result.table("surface").orElseThrow().rows());
    assertTrue(
        Arrays.stream(column(result, "surface", "score"))
            .allMatch(score -> score <= Models.value(result, "score") + 1e-12));
  }

  @Test
  void searchThatCannotBeExhaustiveSaysSoAndFindsTheSame() {
    Result exhaustive = elefan(SMALL, RANGES + " C = 0..1");
    Result evolved = elefan(SMALL, RANGES + " C = 0..1 anchor = 0.000001..1");
    assertWarns(evolved, "not exhaustive");
    assertNear(Models.value(exhaustive, "score"), evolved, "score", 1e-9);
  }

  @Test
  void recoversSeasonalGrowth() {
    String table = new SimulatedCatch(40, 0.7, 0.8, 0.8, 0.3, 6, 7).table(2000, 1);
    Result result = elefan(table, "frequencies = d Linf = 30..50 K = 0.3..1.5 C = 0..1");
    assertNear(40, result, "Linf", 0.1);
    assertNear(0.7, result, "K", 0.2);
    assertNear(0.8, result, "C", 0.25);
    assertEquals(SimulatedCatch.SUMMER, Models.value(result, "ts"), 0.08);
    assertEquals(SimulatedCatch.ANCHOR, Models.value(result, "anchor"), 0.08);
  }

  @Test
  void libraryDataAreThoseOfTheSimulation() {
    assertEquals(
        SimulatedCatch.EXAMPLE.table(5000, 1),
        Sources.file(
                Models.RUNNER.catalog().model("stock-assessment").orElseThrow(),
                "simulated-lengths.csv")
            .text());
  }

  @Test
  void sampleWithoutFishIsSkippedByName() {
    String withEmpty = SMALL.replace("\n", ",0\n").replace("11-05,0", "11-05,2021-01-09");
    Result result = elefan(withEmpty, RANGES);
    assertWarns(result, "'2021-01-09' has no fish");
    assertEquals(elefan(SMALL, RANGES).values(), result.values());
  }

  @Test
  void emptyClassesAtTheEndsChangeNoScore() {
    Result plain = elefan(SMALL, "frequencies = d");
    Result padded =
        elefan(
            SMALL.replace("\n2.5,", "\n0.5,0,0,0\n1.5,0,0,0\n2.5,") + "11.5,0,0,0\n",
            "frequencies = d");
    assertNear(Models.value(plain, "score"), padded, "score", 1e-12);
    assertArrayEquals(column(plain, "surface", "score"), column(padded, "surface", "score"), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "15/02/2020,15/06/2020,15/11/2020",
        "X2020.02.15,X2020.06.15,X2020.11.15",
        "Feb-20,Jun-20,Nov-20"
      })
  void readsTheSpellingsOfDates(String headers) {
    String dates = "2020-02-10,2020-06-20,2020-11-05";
    Result plain = elefan(SMALL.replace(dates, "2020-02-15,2020-06-15,2020-11-15"), RANGES);
    assertNear(
        Models.value(plain, "score"),
        elefan(SMALL.replace(dates, headers), RANGES),
        "score",
        1e-12);
  }

  @Test
  void asksWhichIsTheDay() {
    String table =
        SMALL.replace("2020-02-10,2020-06-20,2020-11-05", "10/02/2020,01/06/2020,05/11/2020");
    assertFails(elefan(table, RANGES), "dmy");
    assertEquals(
        elefan(SMALL.replace("06-20", "06-01"), RANGES).values(),
        run(folder, table, "(dates = dmy)", "elefan", RANGES).values());
  }

  @Test
  void explainsWhatIsWrong() {
    assertFails(elefan(SMALL, "frequencies = d Linf = 1..1.5"), "No curve in these ranges");
    assertFails(elefan(SMALL.replace("2020-11-05", "Total"), RANGES), "'Total' is no sample");
    assertWarns(
        elefan(SMALL, "frequencies = d window = 3 Linf = 6..7.5"), "far below the longest fish");
    assertFails(elefan(SMALL, "frequencies = d window = 4"), "must be odd");
    assertFails(elefan(SMALL, "frequencies = d ts = 0.5"), "no effect while C is 0");
    assertFails(elefan(SMALL.replace("5.5,2,", "5.5,-2,"), RANGES), "line 5");
    assertFails(elefan(SMALL.replace("10.5,", "10.9,"), RANGES), "one width");
    assertWarns(elefan(SMALL.replace("9.5,0,2,6\n", ""), RANGES), "This table lacks 1");
    assertWarns(
        elefan(SMALL, "frequencies = d window = 3 Linf = 11 K = 0.1..0.5"), "end of its range");
  }

  @Test
  void canBeCancelled() {
    Result result =
        Models.RUNNER
            .run(Models.RUNNER.plan(Models.library("stock-assessment")), fraction -> false)
            .result();
    assertEquals(Result.Status.CANCELLED, result.status());
    assertEquals(List.of(), result.values());
  }
}
