package org.instar.solvers.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JointDistributionTest {
  /**
   * Recruits come at 10 a year and never die, and each has l = 2 age, so the population is on the
   * diagonal.
   */
  @ParameterizedTest
  @ValueSource(strings = {"characteristics", "ebt", "grid"})
  void cellsHoldTheIndividualsWhereTheyAre(String solver) {
    Chart.Joint joint =
        joint(
            """
        population fish {
          istate age in 0 .. 4
          istate l in 0 .. 8
          growth age = 1
          growth l = 2
          inflow 10 at age = 0, l = 0
        }
        output N = total(fish)
        """,
            "until = 4 solver = " + solver);
    assertEquals("fish by age and l", joint.title());
    assertEquals(21, joint.times().length);
    for (int row = 0; row < joint.times().length; row++) {
      double[][] counts = joint.counts()[row];
      double near = 0;
      for (int i = 0; i < counts.length; i++) {
        for (int j = Math.max(0, i - 1); j <= Math.min(counts.length - 1, i + 1); j++) {
          near += counts[i][j];
        }
      }
      assertEquals(10 * joint.times()[row], near, 1e-6);
    }
    double[][] last = joint.counts()[20];
    assertEquals(
        20, Arrays.stream(last, 0, last.length / 2).flatMapToDouble(Arrays::stream).sum(), 1);
    assertEquals(2 * joint.x().values()[3], joint.y().values()[3], 1e-12);
  }

  @Test
  void cellsAreNoFinerThanThePointsOfACoarseGrid() {
    String model =
        """
        population fish {
          istate a in 0 .. 1
          istate b in 0 .. 1
          initial density 100 for a in 0 .. 1, b in 0 .. 1
        }
        output N = total(fish)
        """;
    Chart.Joint joint = joint(model, "until = 1 solver = grid cells = 10");
    assertEquals("fish by a and b", joint.title());
    double[][] counts = joint.counts()[0];
    assertTrue(
        Arrays.stream(counts).flatMapToDouble(Arrays::stream).allMatch(count -> count > 0),
        "An even population has no holes");
    double misplaced =
        Arrays.stream(counts)
                .mapToDouble(row -> Math.abs(Arrays.stream(row).sum() - 100.0 / counts.length))
                .sum()
            / 2;
    assertEquals(0, misplaced, 5);
  }

  private static Chart.Joint joint(String model, String settings) {
    Result result = Models.simulate(model, settings);
    assertEquals(Result.Status.DONE, result.status(), result.problems().toString());
    return result.charts().stream()
        .filter(Chart.Joint.class::isInstance)
        .map(Chart.Joint.class::cast)
        .findFirst()
        .orElseThrow();
  }
}
