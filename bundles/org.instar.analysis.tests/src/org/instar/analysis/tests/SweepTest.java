package org.instar.analysis.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.experiment.Workers;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.fixtures.tests.BatchFixture;
import org.instar.fixtures.tests.Models;
import org.instar.runner.Run;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  @TempDir Path folder;

  private static Result sweep(String formula, String lines) {
    return Searches.run(formula, "sweep", lines);
  }

  private static double[] column(Result result, String name) {
    return result.table("sweep").orElseThrow().column(name).values();
  }

  private static double error(Result result, String name) {
    return result.values().stream()
        .filter(value -> value.quantity().name().equals(name))
        .findFirst()
        .orElseThrow()
        .error()
        .orElseThrow();
  }

  @Test
  void gridHasEveryCombinationInRoundNumbers() {
    Result result =
        sweep("x + 10 * y", "vary x in 0.1..0.4  vary y in 0..5  points = 4  values2 = [5, 1]");
    assertArrayEquals(new double[] {0.1, 0.1, 0.2, 0.2, 0.3, 0.3, 0.4, 0.4}, column(result, "x"));
    assertArrayEquals(
        new double[] {50.1, 10.1, 50.2, 10.2, 50.3, 10.3, 50.4, 10.4}, column(result, "f"), 1e-12);
    assertEquals(30.25, Models.value(result, "mean.f"), 1e-12);
    Chart.Trace curve = ((Chart.Plot) result.charts().getFirst()).traces().getLast();
    assertEquals("y = 1", curve.name());
    assertArrayEquals(new double[] {10.1, 10.2, 10.3, 10.4}, curve.y(), 1e-12);
    assertArrayEquals(
        new double[] {1e-7, 1e-6, 1e-5, 1e-4},
        column(sweep("x", "vary x in 1e-7..1e-4  points = 4  spacing = log"), "f"));
  }

  @Test
  void heatMapHasEachValueAtItsPlace() {
    Chart.Surface map =
        (Chart.Surface)
            sweep("x + 10 * y", "vary x in 0..8  vary y in 1..9  points = 9").charts().getFirst();
    assertEquals(2 + 10 * 6, map.values()[2][5]);
    assertEquals(List.of(2.0, 6.0), List.of(map.x().values()[2], map.y().values()[5]));
  }

  @ParameterizedTest
  @ValueSource(strings = {"latin", "sobol"})
  void sampleHasOnePointInEachSliceOfEachRange(String design) {
    String lines = "vary x in 0..16  vary y in 16..32  points = 16  design = " + design;
    Result result = sweep("x", lines);
    for (String name : List.of("x", "y")) {
      assertArrayEquals(
          IntStream.range(0, 16).toArray(),
          Arrays.stream(column(result, name))
              .mapToInt(value -> (int) value % 16)
              .sorted()
              .toArray());
    }
    assertNotEquals(column(result, "x")[0], column(sweep("x", lines + " seed = 2"), "x")[0]);
  }

  @Test
  void tableListsThePoints() throws IOException {
    String model =
        """
        param x = 0
        param y = 0
        param z = 0
        output f = x - y
        data cases = "cases.csv"
        experiment all: sweep { of = one  table = cases  vary x in 0..9  vary y in 0..9 }
        experiment one: simulate { until = 1 }
        """;
    Files.writeString(folder.resolve("cases.csv"), "y,z,x\n1,0,5\n7,0,2\n");
    Result result = Models.run(Request.of(Sources.of(folder.resolve("m.pop"), model))).result();
    assertArrayEquals(new double[] {4, -5}, column(result, "f"));
    Searches.assertMessages(result, "The column z of this table is not used");
    Files.writeString(folder.resolve("cases.csv"), "y,x\n1,5\nNA,2\n");
    Models.assertContains(
        assertThrows(
                ModelException.class,
                () -> Models.run(Request.of(Sources.of(folder.resolve("m.pop"), model))))
            .getMessage(),
        "y is missing at line 3");
  }

  @Test
  void indicesOfIshigamisFunctionMatchItsClosedForm() {
    Result result =
        sweep(
            "sin(x) + 7 * sin(y)^2 + 0.1 * z^4 * sin(x)",
            "vary x in -pi..pi  vary y in -pi..pi  vary z in -pi..pi  indices = true  points = 512");
    double ofX = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
    double ofY = 49.0 / 8;
    double ofXz = 0.01 * Math.pow(Math.PI, 8) * 8 / 225;
    double[][] shares = {{ofX, ofX + ofXz}, {ofY, ofY}, {0, ofXz}};
    for (int name = 0; name < 3; name++) {
      for (int order = 0; order < 2; order++) {
        String index = List.of("first_order", "total").get(order) + ".f." + "xyz".charAt(name);
        assertTrue(error(result, index) < 0.07, index);
        assertEquals(
            shares[name][order] / (ofX + ofY + ofXz),
            Models.value(result, index),
            2 * error(result, index),
            index);
      }
    }
    assertEquals(List.of(), result.problems());
  }

  /** For f = x, the total index is 1 - mean(AB) / variance, whose standard error is 1 / √N. */
  @Test
  void errorOfAnIndexMatchesItsClosedFormWhateverTheOffset() {
    Result result =
        sweep(
            "1e6 + x",
            "vary x in 0..1  vary y in 0..1  indices = true  design = latin  points = 200");
    assertEquals(1, error(result, "total.f.x") * Math.sqrt(200), 0.15);
    assertEquals(1, Models.value(result, "first_order.f.x"), 3 * error(result, "first_order.f.x"));
    assertEquals(0, Models.value(result, "total.f.y"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sqrt(x) | which some points lack",
        "1 + 1e-12 * x | must vary by clearly more",
        "0 | must vary by clearly more"
      })
  void indicesThatWouldMisleadAreWithheld(String formula, String reason) {
    Result result = sweep(formula, "vary x in -1..1  indices = true  points = 16");
    assertEquals(0, result.table("indices").orElseThrow().rows());
    Models.assertContains(result.problems().getLast().message(), reason);
  }

  @Test
  void failuresAndWarningsAreInTheirRowsAndInTheResult() {
    Result result = BatchFixture.run(BatchFixture.plan("grid"), 2);
    Table table = result.table("sweep").orElseThrow();
    assertEquals(4, Models.value(result, "failed"));
    assertEquals("failed", table.column("status").text(3));
    Models.assertContains(table.column("message").text(3), "the rate of y is not a number");
    assertEquals("done", table.column("status").text(8));
    Models.assertContains(table.column("message").text(8), "'gap' is");
    assertEquals("", table.column("message").text(12));
    assertEquals(Math.exp(Math.sqrt(2)), column(result, "y")[12], 1e-5);
    assertTrue(
        result.values().stream().noneMatch(value -> value.quantity().name().equals("mean.y")));
    Searches.assertMessages(
        result,
        "failed at 4 of 16 points, first at a = -1, b = 1: & warned at 4 of 16 points, first at a = 1, b = 1: 'gap' & every point has its one seed");
  }

  @Test
  void warningOfAnExperimentThatFeedsOnePointIsInItsRow() {
    String model =
        """
        param L = 100
        env B = 1
        param M = natural.M
        B' = -M * B
        experiment all: sweep { of = one  vary L in 10..1000  values = [50, 1000] }
        experiment one: simulate { until = 1 }
        experiment natural: natural_mortality { Linf = L  K = 0.1  temperature = 10 }
        """;
    Result result = Models.run(Models.request(model)).result();
    Table.Column messages = result.table("sweep").orElseThrow().column("message");
    assertEquals("", messages.text(0));
    Models.assertContains(messages.text(1), "Linf is read as 1000 cm");
    Models.assertContains(result.problems().toString(), "warned at 1 of 2 points, at L = 1000");
  }

  @Test
  void savedRunKeepsANumberThatReplacedAList() {
    Run run =
        Models.run(
            Searches.request("x", "sweep", "vary x in 0..1  values = [0, 1]"), "values", "0.25");
    Request again = Models.RUNNER.reopen(Models.RUNNER.outcome(run));
    assertArrayEquals(new double[] {0.25}, column(Models.run(again).result(), "f"));
  }

  @Test
  void sweepWithNoSoundPointFails() {
    Result result =
        Models.run(Models.request(BatchFixture.MODEL.replace("-1..2", "-2..-1"))).result();
    Searches.assertFails(result, "failed at every point & failed at 16 of 16 points");
    assertEquals(16, column(result, "a").length);
  }

  @Test
  void cancelledSweepKeepsItsFinishedRows() {
    Result result =
        Models.RUNNER
            .run(BatchFixture.plan("grid"), fraction -> fraction < 0.53, Workers.threads(1))
            .result();
    assertEquals(Result.Status.CANCELLED, result.status());
    assertEquals(8, column(result, "a").length);
  }

  @Test
  void wrapsASearchAndCanBeWrapped() {
    assertEquals(
        4,
        Models.assertPasses(
            Models.request(
                """
        param r = 1
        param k = 0
        env B = 1
        B' = r * B + k
        experiment one: simulate { until = 1  tolerance = 1e-9 }
        experiment rate: root { of = one  vary r in 0..5  zero = B  level = 8  points = 3 }
        experiment starts: sweep { of = rate  vary B in 1..4  values = [1, 4]  only = r
          expect highest.r = log(8)  expect lowest.r = log(2) }
        experiment both: sweep { of = one  vary B in 1..3  points = 2  expect mean.one.B = 2 * exp(1) }
        experiment outer: root { of = both  vary r in 0..2  zero = mean.one.B  level = 6  points = 3  expect r = log(3) }
        """)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "vary x in 0..1  spacing = log | must lie above 0",
        "vary x in 0..1  values = [0.5, 2] | x is 2 at item 2, which is outside",
        "vary x in 0..1  values2 = [1] | varied name number 2",
        "vary x in 0..1  design = list | A list needs its points",
        "vary x in 0..1  design = sobol  values = [1] | no meaning in the design sobol",
        "vary x in 0..1  seed = 3 | no meaning in the design grid",
        "vary x in 0..1  design = grid  indices = true | need a sample",
        "vary x in 0..1  indices = true  points = 4 | at least 16 points",
        "vary x in 0..1  only = g | gives no value 'g'",
        "vary x in 0..1  vary y in 0..1  vary z in 0..1  points = 2000 | would take 8000000000 runs",
        "points = 3 | must vary one name"
      })
  void settingsThatDoNotGoTogetherAreRefused(String lines, String message) {
    Models.assertContains(
        assertThrows(ModelException.class, () -> sweep("x", lines)).getMessage(), message);
  }
}
