package org.instar.runner.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import org.instar.core.Progress;
import org.instar.core.experiment.Workers;
import org.instar.core.result.Result;
import org.instar.fixtures.tests.BatchFixture;
import org.instar.fixtures.tests.Models;
import org.instar.runner.ThreadCount;
import org.instar.runner.batch.TimeLeftEstimator;
import org.instar.runner.planning.Plan;
import org.instar.runner.request.RequestException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results and faults do not depend on the number of threads. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
  @ParameterizedTest
  @ValueSource(strings = {"grid", "many", "nested"})
  void resultDoesNotDependOnTheThreads(String experiment) {
    assertSameOnAnyThreads(BatchFixture.plan(experiment), Result.Status.DONE);
  }

  @Test
  void fitDoesNotDependOnTheThreads() {
    String model =
        """
        param a = 1
        param b = 1
        output y = b * exp(a * t)
        experiment fitted: fit { of = one  vary a in 0..9  vary b in 0.1..9  time = [0, 0.3, 0.6, 1]
          observed = [1, 2, 3.2, 7.5]  predicted = y  intervals = profile  starts = 3 }
        experiment one: simulate { until = 1  every = 1 }
        """;
    assertSameOnAnyThreads(Models.RUNNER.plan(Models.request(model)), Result.Status.DONE);
  }

  @Test
  void firstReplicateToFailIsTheOneReported() {
    String model =
        """
        env walk = 0
        every 0.25 { set walk = walk + random_normal(0, 1) }
        env z = 0
        z' = sqrt(2.5 - walk)
        experiment failing: simulate { until = 1  replicates = 50 }
        """;
    assertSameOnAnyThreads(Models.RUNNER.plan(Models.request(model)), Result.Status.FAILED);
  }

  private static void assertSameOnAnyThreads(Plan plan, Result.Status status) {
    Result alone = BatchFixture.run(plan, 1);
    assertEquals(status, alone.status());
    assertEquals(BatchFixture.text(alone), BatchFixture.text(BatchFixture.run(plan, 5)));
  }

  /** Each inner task waits until five run at once, so this ends only if all threads are used. */
  @Test
  void nestedWorkUsesAllThreadsAndNoMore() {
    Set<Thread> used = ConcurrentHashMap.newKeySet();
    Phaser five = new Phaser(5);
    Thread caller = Thread.currentThread();
    Workers.Task<Integer> inner =
        (index, progress) -> {
          if (used.add(Thread.currentThread())) {
            five.arriveAndAwaitAdvance();
          }
          progress.proceed(0.5);
          return index;
        };
    Optional<List<Integer>> sizes =
        Workers.threads(5)
            .all(
                2,
                (index, progress) ->
                    progress.workers().all(9, inner, progress).orElseThrow().size(),
                fraction -> {
                  assertSame(caller, Thread.currentThread());
                  return true;
                });
    assertEquals(Optional.of(List.of(9, 9)), sizes);
    assertEquals(5, used.size());
  }

  @Test
  void faultOfTheLowestTaskIsThrownThoughItComesLast() {
    Phaser both = new Phaser(2);
    Workers.Task<Integer> task =
        (index, progress) -> {
          if (index < 2) {
            both.arriveAndAwaitAdvance();
          }
          throw new IllegalStateException("task " + index);
        };
    assertEquals(
        "task 0",
        assertThrows(
                IllegalStateException.class, () -> Workers.threads(3).all(50, task, Progress.NONE))
            .getMessage());
  }

  @Test
  void cancellingReachesEveryThread() {
    Workers.Task<Integer> endless =
        (index, progress) -> {
          while (progress.proceed(0.5)) {
            Thread.yield();
          }
          return index;
        };
    assertFalse(Workers.threads(3).all(3, endless, fraction -> fraction < 0.5).isPresent());
  }

  @Test
  void threadsFollowTheUserWithinSlurmsAllotment() {
    assertEquals(64, ThreadCount.count(Optional.empty(), Map.of(), 64));
    assertEquals(3, ThreadCount.count(Optional.empty(), Map.of("INSTAR_THREADS", "3"), 2));
    assertEquals(5, ThreadCount.count(Optional.of(5), Map.of("INSTAR_THREADS", "3"), 64));
    assertEquals(
        4,
        ThreadCount.count(
            Optional.of(8), Map.of("SLURM_CPUS_PER_TASK", "4", "SLURM_CPUS_ON_NODE", "16"), 64));
    assertEquals(1, ThreadCount.count(Optional.empty(), Map.of("SLURM_CPUS_ON_NODE", "1"), 64));
    assertThrows(
        RequestException.class,
        () -> ThreadCount.count(Optional.empty(), Map.of("INSTAR_THREADS", "all"), 2));
    assertThrows(RequestException.class, () -> ThreadCount.count(Optional.of(0), Map.of(), 2));
  }

  @Test
  void timeLeftIgnoresWhatWasDoneBeforeAndASlowStart() {
    TimeLeftEstimator left = new TimeLeftEstimator();
    assertTrue(left.estimate(0, 0.5).isEmpty());
    for (int second = 1; second < 100; second++) {
      left.record(second, 0.5 + Math.max(0, second - 20) / 800.0);
    }
    assertEquals("5 min left", left.estimate(120, 0.625));
  }
}
