package org.instar.slurm.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.fixtures.tests.BatchFixture;
import org.instar.fixtures.tests.Models;
import org.instar.runner.request.RequestException;
import org.instar.slurm.ClusterJob;
import org.instar.slurm.Slurm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A job's bookkeeping, against a stand-in for Slurm. releng/test-slurm uses the real one. */
class ClusterJobTest {
  @TempDir Path folder;
  private final List<List<String>> submitted = new ArrayList<>();
  private String configuration =
      "MaxArraySize            = 1001\nSchedulerParameters = defer,max_array_tasks=3\n";
  private String queue = "";

  private final Slurm slurm =
      new Slurm(
          command -> {
            if (command.getFirst().equals("sbatch")) {
              submitted.add(command);
              return "41;cluster\n";
            }
            return command.getFirst().equals("scontrol") ? configuration : queue;
          });

  private ClusterJob prepare(String experiment) {
    return ClusterJob.prepare(
        Models.RUNNER, BatchFixture.plan(experiment), folder, Optional.of(7), slurm);
  }

  private List<String> submit(ClusterJob job, String... options) {
    submitted.clear();
    job.submit(List.of(options), List.of("instar"), sentence -> {});
    return submitted.stream()
        .map(command -> option(command, "--array=") + " from " + command.getLast())
        .toList();
  }

  private static String option(List<String> command, String name) {
    return command.stream()
        .filter(word -> word.startsWith(name))
        .toList()
        .getLast()
        .substring(name.length());
  }

  private static void assertRefused(String message, Executable action) {
    Models.assertContains(assertThrows(ModelException.class, action).getMessage(), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"grid", "many"})
  void collectedResultIsTheLocalOne(String experiment) {
    ClusterJob job = prepare(experiment);
    IntStream.of(6, 0, 4, 2, 1, 5).forEach(task -> job.work(Models.RUNNER, task, 2));
    assertRefused("runs are finished", () -> job.collect(Models.RUNNER));
    job.work(Models.RUNNER, 3, 1);
    assertEquals(
        BatchFixture.text(BatchFixture.run(BatchFixture.plan(experiment), 1)),
        BatchFixture.text(ClusterJob.open(folder, slurm).collect(Models.RUNNER).result()));
  }

  @Test
  void onlyFailedTasksAreResubmittedInArraysThatFit() {
    ClusterJob job = prepare("grid");
    assertEquals(
        List.of("0-2 from 0", "0-2 from 3", "0 from 6"), submit(job, "--time=1", "--account=lab"));
    String second = option(submitted.get(1), "--job-name=");
    job.work(Models.RUNNER, 1, 1);
    job.work(Models.RUNNER, 6, 1);
    queue =
        "%1$s|41|0|PENDING|Priority\n%1$s|40|0|FAILED|None\n%1$s|41|1|TIMEOUT|TimeLimit\n%1$s|41|2|SUSPENDED|None\n"
            .formatted(second);
    assertEquals(
        "5 of 16 runs are finished. Tasks: 2 done, 1 running, 1 waiting (Priority), 3 failed.",
        job.status().summary());
    assertEquals(
        List.of("0,2 from 0", "1 from 3"), submit(ClusterJob.open(folder, slurm), "--time=9"));
    assertEquals("9", option(submitted.getLast(), "--time="));
    assertEquals("lab", option(submitted.getLast(), "--account="));
  }

  @Test
  void workOfAnotherRunIsReplacedOnlyOnceItIsCollected() {
    prepare("many");
    ClusterJob job = prepare("grid");
    job.work(Models.RUNNER, 0, 1);
    assertEquals(3, prepare("grid").status().finished());
    assertRefused("has not been collected", () -> prepare("many"));
    job.markCollected();
    assertEquals(0, prepare("many").status().finished());
  }

  @Test
  void changedSavedRunIsRefused() throws IOException {
    ClusterJob job = prepare("grid");
    Path saved = folder.resolve("slurm/run.xmi");
    Files.writeString(saved, Files.readString(saved).replace("sqrt(a)", "a"));
    assertRefused("have changed since", () -> job.work(Models.RUNNER, 0, 1));
  }

  @Test
  void whatCannotBeSubmittedIsRefused() throws IOException {
    assertThrows(RequestException.class, () -> prepare("one"));
    assertRefused("holds no job", () -> ClusterJob.open(folder, slurm));
    Path own =
        Files.writeString(Files.createDirectory(folder.resolve("slurm")).resolve("mine.sh"), "");
    assertRefused("Instar did not write it", () -> prepare("grid"));
    assertTrue(Files.exists(own));
    configuration = "MaxArraySize = 0";
    assertRefused("allows no job arrays", () -> prepare("grid"));
    Files.writeString(folder.resolve("slurm/job.json"), "{\"format\": 2}");
    assertRefused("newer Instar", () -> ClusterJob.open(folder, slurm));
    Files.writeString(folder.resolve("slurm/job.json"), "{\"form");
    assertRefused("is damaged", () -> ClusterJob.open(folder, slurm));
  }
}
