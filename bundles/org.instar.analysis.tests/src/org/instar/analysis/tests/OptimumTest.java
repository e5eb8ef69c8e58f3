package org.instar.analysis.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptimumTest {
  private static Result maximum(String formula, String lines) {
    return Searches.run(formula, "optimum", "maximize = f  " + lines);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x * exp(-x / 0.77)                 | 0..5       | 0.77  | 1e-7 | 0 |
          -(x - 0.77)^2                      | 0..5       | 0.77  | 1e-7 | 0 |
          1 - (x - 0.5125)^2                 | 0..1       | 0.5125 | 1e-7 | 0 |
          cos(x)                             | -1..2      | 0     | 1e-7 | 0 |
          1e-200 * x * exp(-x / 0.77)        | 0..5       | 0.77  | 1e-7 | 0 |
          x * exp(-x / 3e-9)                 | 1e-12..1e3 | 3e-9  | 1e-7 | 0 |
          max(x * (0.6 - x), 0)              | 0..1000    | 0.3   | 1e-7 | 0 |
          x * exp(-x / 0.995)                | 0..1       | 0.995 | 1e-7 | 0 |
          max(1 - (x - 2)^2, 1.001 - 30 * (x - 7.1)^2) | 0..10 | 7.1 | 1e-7 | 0 |
          min(x, 3 * (1 - x) + 0.08)         | 0..1       | 0.77  | 1e-8 | 0 |
          -abs(x - 0.77)                     | 0..1       | 0.77  | 1e-8 | 0 |
          x where x < 0.77                   | 0..1       | 0.77  | 1e-9 | 0 | just above x = 0.77, f jumps to 0
          1 - sqrt(x - 0.31)                 | 0..1       | 0.31  | 1e-9 | 0 | just below x = 0.31, f has no value & gives no f
          x * exp(-x)                        | 0..0.9     | 0.9   | 0    | 1 | upper end of the range
          exp(-x)                            | 0..5       | 0     | 0    | 1 | lower end of the range
          sin(x) + x / 3                     | 0..7       | 7     | 0    | 1 | upper end of the range
          tanh(x)                            | 0..100     | 100   | 0    | 1 | upper end & is flat
          y                                  | 0..1       | 0     | 0    | 1 | lower end & from 0 to 1
          min(1, 3 - abs(x - 5))             | 0..10      | 5     | 0.4  | 0 | is flat
          """)
  void findsTheGlobalMaximum(
      String formula, String range, double best, double tolerance, int atBound, String warnings) {
    Result result = maximum(formula, "vary x in " + range);
    assertEquals(best, Models.value(result, "x"), tolerance * (best == 0 ? 1 : best));
    assertEquals(atBound, Models.value(result, "at_bound"));
    Searches.assertMessages(result, warnings);
  }

  @Test
  void minimumIsFoundAndMarked() {
    Result result = Searches.run("x * log(x)", "optimum", "minimize = f  vary x in 0.01..3");
    assertEquals(1 / Math.E, Models.value(result, "x"), 1e-8);
    assertEquals(-1 / Math.E, Models.value(result, "f"), 1e-12);
    Chart.Mark mark = ((Chart.Plot) result.charts().getFirst()).marks().getFirst();
    assertEquals(
        new Chart.Mark("x = 0.3679", Models.value(result, "x"), Models.value(result, "f")), mark);
  }

  @Test
  void equalPeaksAreListed() {
    Result result = maximum("sin(x)", "vary x in 0..10");
    Searches.assertMessages(result, "is as good as this answer");
    assertArrayEquals(
        new double[] {Math.PI / 2, 5 * Math.PI / 2},
        Arrays.stream(result.table("optima.x").orElseThrow().column("x").values())
            .sorted()
            .toArray(),
        1e-4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 / (x - 0.77)      | vary x in 0..1                 | does not settle as x nears 0.77
          1 / x               | vary x in 0..1                 | does not settle
          -log(abs(x - 0.77)) | vary x in 0..1                 | does not settle
          sqrt(-1 - x)        | vary x in 0..1                 | gave no f at any point
          sqrt(-1 - x)        | vary x in 0..1 vary y in 0..1  | gave no f at any point
          y / (x - 0.77)^2    | vary x in 0..1 vary y in 0..1  | not settle
          """)
  void givesNoNumberWithoutAMaximum(String formula, String lines, String message) {
    Searches.assertFails(maximum(formula, lines), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -(1 - x)^2 - 100 * (y - x^2)^2                   | 1    | 1    | 0 |
          x * y * exp(-x - y / 0.3 )                       | 1    | 0.3  | 0 |
          max(1 - x^2 - (y - 1)^2, 1.1 - 4 * (x - 1.5)^2 - 4 * (y - 0.2)^2) | 1.5 | 0.2 | 0 |
          5 - abs(x - y) - 0.1 * abs(x + y - 1.4)          | 0.7  | 0.7  | 0 |
          x - (y - x / 4)^2                                | 2    | 0.5  | 1 | upper end of the range, x = 2
          3 * x + 4 * y where x^2 + y^2 < 1                | 0.6  | 0.8  | 0 | cliff & cliff
          """)
  void findsTheMaximumOverTwoNames(
      String formula, double x, double y, int atBound, String warnings) {
    Result result = maximum(formula, "vary x in 0..2  vary y in 0..2");
    assertEquals(x, Models.value(result, "x"), 1e-4);
    assertEquals(y, Models.value(result, "y"), 1e-4);
    assertEquals(atBound, Models.value(result, "at_bound"));
    Searches.assertMessages(result, warnings);
    assertTrue(result.table("scan.x").isPresent() && result.table("scan.y").isPresent());
  }

  @Test
  void findsTheMaximumOverThreeNames() {
    Result result =
        maximum(
            "x * y^2 * z^3 * (7 - x - y - z)", "vary x in 0..5  vary y in 0.01..5  vary z in 0..5");
    assertEquals(1, Models.value(result, "x"), 1e-4);
    assertEquals(2, Models.value(result, "y"), 1e-4);
    assertEquals(3, Models.value(result, "z"), 1e-4);
    assertEquals(108, Models.value(result, "f"), 1e-7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x * y * exp(-x * y)", "-(x + y - 1.3)^2"})
  void ridgeIsUndetermined(String formula) {
    Models.assertContains(
        maximum(formula, "vary x in 0..3  vary y in 0..3").problems().toString(), "undetermined");
  }
}
