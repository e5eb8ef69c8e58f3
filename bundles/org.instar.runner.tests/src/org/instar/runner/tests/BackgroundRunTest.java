package org.instar.runner.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.fixtures.tests.Models;
import org.instar.runner.background.BackgroundRun;
import org.instar.runner.background.RunUpdate;
import org.instar.runner.history.ExperimentId;
import org.instar.runner.tuning.Tuning;
import org.junit.jupiter.api.Test;

/** Its threads are a queue that the test empties, so that nothing depends on timing. */
class BackgroundRunTest {
  private static final double PREVIEW_TOLERANCE = 1e-4;
  private static final String LINE =
      "param r = 1\nenv y = 0\ny' = r\nexperiment e: simulate { until = 1 }";
  private static final String ENDLESS =
      "param w = 1e6\nenv y = 0\ny' = cos(w * t)\nexperiment e: simulate { until = 100  every = 0.001 }";

  private final Deque<Runnable> threads = new ArrayDeque<>();
  private final List<RunUpdate> reports = new ArrayList<>();
  private final List<Throwable> faults = new ArrayList<>();
  private Consumer<RunUpdate> reaction = report -> {};
  private final BackgroundRun background =
      new BackgroundRun(() -> Models.RUNNER, threads::add, this::take, faults::add);

  private void take() {
    reports.add(background.take().orElseThrow());
    reaction.accept(reports.getLast());
  }

  private void submit(Tuning tuning, boolean preview) {
    background.submit(
        new BackgroundRun.Submission(tuning.experimentId(), runner -> tuning.toRequest(), preview));
  }

  private Result finish() {
    assertEquals(1, threads.size());
    threads.remove().run();
    assertEquals(List.of(reports.getLast()), reports.stream().filter(RunUpdate::hasEnded).toList());
    return reports.getLast().result().orElseThrow();
  }

  private static int rows(RunUpdate report) {
    return report.result().flatMap(result -> result.table("series")).map(Table::rows).orElse(0);
  }

  @Test
  void lackOfMemoryBeforeTheRunEndsItWithTheCure() {
    background.submit(
        new BackgroundRun.Submission(
            new ExperimentId("large.pop", ""),
            runner -> {
              throw new OutOfMemoryError();
            },
            false));
    Models.assertContains(finish().problems().getFirst().message(), "INSTAR_JAVA_OPTIONS=-Xmx");
  }

  @Test
  void ofManySubmissionsOnlyTheLastIsRun() {
    Tuning tuning = TuningFixture.of(LINE);
    IntStream.rangeClosed(2, 50).forEach(r -> submit(tuning.with("r", "" + r), false));
    assertEquals(50, Models.value(finish(), "y"), 1e-9);
    assertEquals(
        Set.of(Map.of("r", "50")),
        reports.stream().map(report -> report.info().tuned()).collect(Collectors.toSet()));
  }

  @Test
  void newSubmissionStopsAnEndlessRun() {
    Tuning tuning = TuningFixture.of(ENDLESS);
    reaction =
        report -> {
          if (report.info().tuned().isEmpty()) {
            submit(tuning.with("w", "0"), false);
          }
        };
    submit(tuning, false);
    assertEquals(100, Models.value(finish(), "y"), 1e-6);
  }

  @Test
  void seriesGrowAndACancelledRunKeepsThem() {
    reaction =
        report -> {
          if (reports.stream()
                  .map(BackgroundRunTest::rows)
                  .filter(rows -> rows > 0)
                  .distinct()
                  .count()
              == 2) {
            background.cancel();
          }
        };
    submit(TuningFixture.of(ENDLESS), false);
    Result result = finish();
    assertEquals(Result.Status.CANCELLED, result.status());
    Result partial = reports.get(reports.size() - 2).result().orElseThrow();
    double[] soFar = Models.series(partial, "y");
    assertTrue(soFar.length > 1);
    assertArrayEquals(Arrays.copyOf(Models.series(result, "y"), soFar.length), soFar);
    assertEquals(1, partial.charts().size());
  }

  @Test
  void previewIsMarkedAndTheRunThatIsKeptIsTheExactOne() {
    Tuning tuning =
        TuningFixture.of(
            "env y = 1\ny' = y * cos(t)\nexperiment e: simulate { until = 30  tolerance = 1e-11 }");
    Result exact = TuningFixture.run(tuning).result();
    submit(tuning, true);
    assertEquals(Models.value(exact, "y"), Models.value(finish(), "y"));
    assertFalse(reports.getLast().preview());
    assertEquals(
        "1e-11", reports.getLast().outcome().orElseThrow().report().settings().get("tolerance"));
    RunUpdate preview = reports.stream().filter(RunUpdate::preview).findFirst().orElseThrow();
    double coarse = Models.value(preview.result().orElseThrow(), "y");
    assertEquals(Math.exp(Math.sin(30)), coarse, 10 * PREVIEW_TOLERANCE);
    assertNotEquals(Models.value(exact, "y"), coarse);
  }

  @Test
  void valuesThatCannotBeRunFailWithTheReason() {
    submit(TuningFixture.of(LINE, "every", "1e-9"), true);
    Models.assertContains(finish().problems().getFirst().message(), "rows");
    assertEquals(List.of(), faults);
  }

  @Test
  void faultOfOurOwnEndsTheRunAndIsReported() {
    background.submit(
        new BackgroundRun.Submission(
            new ExperimentId("m.pop", ""),
            runner -> {
              throw new IllegalStateException("broken");
            },
            false));
    Models.assertContains(finish().problems().getFirst().message(), "broken");
    assertEquals(1, faults.size());
  }
}
