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

class RootTest {
  private static Result root(String formula, String range) {
    return Searches.run(formula, "root", "zero = f  vary x in " + range);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x^2 - 2                       | 0..5           | 1.4142135623731    | 1e-9 |
          x^2                           | 0..5 level = 2 | 1.4142135623731    | 1e-9 |
          x^2 - 2                       | -500..-0.01    | -1.4142135623731   | 1e-9 |
          x - 1                         | 0..4           | 1                  | 0    |
          x - 1                         | 1..4           | 1                  | 0    |
          exp(x)                        | -1..1.3 level = 1 | 0               | 1e-9 |
          log(x / 3e-11)                | 1e-20..1e5     | 3e-11              | 1e-9 |
          1e-200 * (x - 0.77)           | 0..1           | 0.77               | 1e-9 |
          x - 3e-7                      | 0..1000        | 3e-7               | 1e-9 |
          cbrt(x - 0.77)                | 0..1           | 0.77               | 1e-9 |
          tanh(1e7 * (x - 0.77))        | 0..1           | 0.77               | 1e-9 |
          (x - 0.77)^3                  | 0..1           | 0.77               | 1e-9 |
          exp(200 * x) - 2              | -1..1          | 0.0034657359027997 | 1e-9 |
          sin(x)                        | 1..10          | 3.1415926535898    | 1e-9 | 3 roots, at x = 3.14159, 6.28319, 9.42478
          (x - 2e-5) * (x - 7e-4)       | 1e-6..100      | 2e-5               | 1e-9 | 2 roots
          (x - 0.771) * (x - 0.772)     | 0..1           | 0.771              | 1e-9 | 2 roots
          (x - 0.995) * (x - 0.996)     | 0..1           | 0.995              | 1e-9 | 2 roots
          (x - 0.77)^2                  | 0..1           | 0.77               | 1e-6 | only touches 0
          max(0.77 - x, 0)              | 0..1           | 0.77               | 1e-9 | for all x from 0.77 to 1
          max(x - 0.77, 0)              | 0..1           | 0.77               | 1e-9 | for all x from 0 to 0.77
          tan(x)                        | 1..4           | 3.1415926535898    | 1e-9 | At x = 1.5708, f changes sides through a pole
          if x < 1.01 then 1 else x - 2 | 0..3           | 2                  | 1e-9 | jumps from 1 to -0.99
          sqrt(x - 0.31) - 0.5          | 0..1           | 0.56               | 1e-9 | gives no f for x from about 0 to 0.31
          sqrt(x - 0.31) - 1e-3         | 0..1           | 0.310001           | 1e-9 | gives no f
          1 / x - 1e6                   | 0..1           | 1e-6               | 1e-9 | gives no f for x at 0
          x - 0.77 + 0 * sqrt(abs(x - 0.7625) - 0.002) | 0..1 | 0.77          | 1e-9 | from about 0.7605 to 0.7645
          """)
  void findsTheFirstRoot(
      String formula, String range, double root, double tolerance, String warnings) {
    Result result = root(formula, range);
    assertEquals(root, Models.value(result, "x"), tolerance * (root == 0 ? 1 : Math.abs(root)));
    Searches.assertMessages(result, warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x + 1                  | 0..2 | from 1 (at x = 0) to 3 (at 2). Try lower values of x
          x - 3                  | 0..2 | Try higher values of x
          (x - 0.77)^2 + 1e-6    | 0..2 | more 'points'
          y                      | 0..2 | Vary a name that it depends on
          0 * x                  | 0..2 | over the whole range
          1 / (x^2 - 2)          | 0..2 | through a pole
          floor(x) - 0.5         | 0..1.9 | jumps from -0.5 to 0.5
          x - 0.77 + (if x < 0.77 then -1e-5 else 1e-5) | 0..2 | jumps from -1e-5 to 1e-5
          sqrt(-1 - x)           | 0..2 | gave no f at any point
          (x - 0.77) * sqrt(1 - 1e-6 / (x - 0.77)^2) + 1e-2 * sign(x - 0.77) | 0..2 | only across a part that has no value & from about 0.769 to 0.771
          """)
  void givesNoNumberWithoutARoot(String formula, String range, String messages) {
    Result result = root(formula, range);
    Searches.assertFails(result, messages);
    assertTrue(result.table("scan.x").orElseThrow().rows() > 40);
  }

  @Test
  void tableAndChartHaveEveryRoot() {
    Result result = root("sin(x)", "1..10");
    double[] roots = {Math.PI, 2 * Math.PI, 3 * Math.PI};
    assertArrayEquals(roots, result.table("roots.x").orElseThrow().column("x").values(), 1e-8);
    Chart.Plot plot = (Chart.Plot) result.charts().getFirst();
    assertArrayEquals(roots, plot.marks().stream().mapToDouble(Chart.Mark::x).toArray(), 1e-8);
    Chart.Trace curve = plot.traces().getFirst();
    assertArrayEquals(Arrays.stream(curve.x()).map(Math::sin).toArray(), curve.y(), 1e-12);
  }

  @Test
  void levelThatIsOnlyApproachedIsNoCleanRoot() {
    Result result =
        Models.run(
                Models.request(
                    """
                    param r = 1
                    env N = 1
                    N' = r * N * (1 - N / 100)
                    experiment full: root { of = run  vary r in 0.1..5  zero = N  level = 100 }
                    experiment run: simulate { until = 20 }
                    """))
            .result();
    Models.assertContains(result.problems().toString(), "within its error");
  }
}
