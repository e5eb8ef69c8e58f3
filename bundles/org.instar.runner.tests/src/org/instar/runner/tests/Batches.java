package org.instar.runner.tests;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.instar.core.Progress;
import org.instar.core.experiment.Workers;
import org.instar.core.result.Result;
import org.instar.runner.Plan;

/** Models that consist of many runs, and the comparison of their results. */
final class Batches {
  /** Its sweep has points that fail and points that warn. Its walk depends on the seed. */
  static final String MODEL =
      """
      param a = 1
      param b = 1
      env y = 1
      y' = sqrt(a) * y
      env walk = 0
      every 0.25 { set walk = walk + random_normal(0, b) }
      output gap = 1 / (a - 1) * t
      population p { istate x  growth x = 1  inflow 1 at x = 0 }
      experiment grid: sweep { of = one  vary a in -1..2  vary b in 1..2  points = 4 }
      experiment one: simulate { until = 1  every = 0.5 }
      experiment many: simulate { until = 1  every = 0.5  replicates = 9  estimate_error = true  set a = 4  expect y = exp(1) at 0.5 }
      experiment nested: sweep { of = many  vary b in 1..2  points = 2 }
      """;

  private Batches() {}

  static Plan plan(String experiment) {
    return Models.RUNNER.plan(Models.request(MODEL).experiment(experiment));
  }

  static Result run(Plan plan, int threads) {
    return Models.RUNNER.run(plan, Progress.NONE, Workers.threads(threads)).result();
  }

  /** Every number of a result with all its digits, and every message. */
  static String text(Result result) {
    return List.of(
            result.status(),
            result.values(),
            result.valuesAt(),
            result.problems(),
            result.charts().stream().map(chart -> chart.title()).toList())
        + result.tables().stream()
            .flatMap(table -> table.columns().stream())
            .map(column -> column.quantity() + Arrays.toString(column.values()) + column.labels())
            .collect(Collectors.joining("\n"));
  }
}
