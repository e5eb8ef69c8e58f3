package org.instar.solvers.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;

class ResultRecorderTest {
  @Test
  void lastRowIsTheEnd() {
    assertArrayEquals(
        new double[] {0, 3, 6, 9, 10},
        Models.series(Models.simulate("env y = 1", "until = 10  every = 3"), "t"));
  }

  @Test
  void whatIsRecordedNeverChangesAResult() {
    double[] coarse =
        Models.series(
            Models.run(Models.library("daphnia"), "until", "30", "every", "3", "snapshots", "0")
                .result(),
            "b");
    double[] fine =
        Models.series(
            Models.run(Models.library("daphnia"), "until", "30", "every", "0.1").result(), "b");
    assertArrayEquals(
        coarse, IntStream.rangeClosed(0, 10).mapToDouble(row -> fine[30 * row]).toArray());
  }

  /** Von Bertalanffy growth: those in a bin are the survivors between the ages at its edges. */
  @Test
  void distributionMatchesTheClosedFormAtEveryTime() {
    Table table =
        Models.simulate(
                "population p { istate l in 0..50  growth l = 0.4 * (45 - l)  mortality 0.3  inflow 100 at l = 5 }",
                "until = 10  bins = 25")
            .table("distribution.p.l")
            .orElseThrow();
    assertEquals(101 * 25, table.rows());
    for (int row = 0; row < table.rows(); row++) {
      double time = table.column("t").values()[row];
      DoubleUnaryOperator survival =
          length ->
              Math.exp(
                  -0.3 * Math.min(time, -Math.log((45 - Math.clamp(length, 5, 45)) / 40) / 0.4));
      double count =
          100
              / 0.3
              * (survival.applyAsDouble(table.column("lower").values()[row])
                  - survival.applyAsDouble(table.column("upper").values()[row]));
      assertEquals(count, table.column("count").values()[row], 1e-5 * count + 1e-9, "row " + row);
      assertEquals(count / 2, table.column("density").values()[row], 1e-5 * count + 1e-9);
    }
  }

  @Test
  void cancellingKeepsTheRowsSoFar() {
    List<Double> reported = new ArrayList<>();
    Result result =
        Models.RUNNER
            .run(
                Models.RUNNER.plan(Models.library("daphnia")),
                fraction -> reported.add(fraction) && fraction < 0.4)
            .result();
    assertEquals(Result.Status.CANCELLED, result.status());
    assertEquals(reported.stream().sorted().toList(), reported);
    assertEquals(
        150 * reported.getLast(),
        Models.series(result, "t")[Models.series(result, "t").length - 1],
        0.5);
    assertEquals(1.205074226, Models.series(result, "S")[100], 1e-6);
  }
}
