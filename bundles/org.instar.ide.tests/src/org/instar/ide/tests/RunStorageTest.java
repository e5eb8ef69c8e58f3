package org.instar.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.swt.widgets.Display;
import org.instar.core.result.Result;
import org.instar.runner.request.Sources;
import org.instar.ui.runs.RunEntry;
import org.instar.ui.runs.RunService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Closes the service of runs and makes another on its folder, as the workbench does. */
@ExtendWith(WorkbenchFixture.class)
class RunStorageTest {
  @TempDir Path folder;
  private RunService runs;

  @BeforeEach
  void open() {
    runs = new RunService(folder, Display.getCurrent(), () -> {});
  }

  @AfterEach
  void close() {
    runs.close();
  }

  private void restart() {
    close();
    open();
    WorkbenchFixture.await(() -> !runs.entries().isEmpty());
  }

  private RunEntry start(String text) {
    return runs.start(Sources.of(Path.of("kept.pop"), text), 0);
  }

  private RunEntry run(double r) {
    return RunsFixture.finish(start(RunsFixture.LINE.replace("0.5", "" + r)));
  }

  private Result show(int index) {
    RunEntry entry = runs.entries().get(index);
    runs.select(List.of(entry));
    return RunsFixture.finish(entry).result().orElseThrow();
  }

  private List<String> states() {
    return runs.entries().stream().map(entry -> entry.name() + " " + entry.state()).toList();
  }

  @Test
  void runsComeBackWithTheirNamesResultsAndFailures() {
    runs.pin(run(1), true);
    runs.delete(List.of(run(2)));
    runs.rename(run(3), "steep");
    RunsFixture.finish(start("env y = z"));
    RunEntry endless = start(RunsFixture.ENDLESS);
    WorkbenchFixture.await(() -> endless.info().inputs().isPresent());
    restart();

    assertEquals(List.of("Run 5 cancelled", "Run 4 failed", "steep done", "Run 1 done"), states());
    assertTrue(runs.entries().getLast().summary().pinned());
    assertEquals(1, runs.entries().get(1).problems().getFirst().location().orElseThrow().line());
    runs.rename(runs.entries().get(2), "steeper");
    restart();

    assertEquals(13, RunsFixture.value(show(2), "y"), 1e-9);
    assertEquals("steeper", runs.shown().getFirst().name());
    RunEntry repeated = RunsFixture.finish(runs.repeat(runs.entries().getLast()));
    assertEquals(6, repeated.number());
    assertEquals(5, RunsFixture.value(repeated.result().orElseThrow(), "y"), 1e-9);
    assertEquals(List.of("r 3 → 1"), repeated.summary().comparison().orElseThrow().differences());
  }

  @Test
  void damagedFileLosesOnlyItself() throws IOException {
    List.of(1, 2, 3).forEach(this::run);
    close();
    Files.writeString(folder.resolve("run-3.zip"), "not a run");
    byte[] whole = Files.readAllBytes(folder.resolve("run-2.zip"));
    Files.write(folder.resolve("run-2.zip"), Arrays.copyOf(whole, whole.length - 500));
    Path leftover = Files.writeString(folder.resolve(".instar-killed.part"), "PK");
    restart();

    assertTrue(Files.notExists(leftover));
    assertTrue(show(1).problems().getFirst().message().contains("run-2.zip' is damaged"));
    assertEquals(List.of("Run 3 unreadable", "Run 2 unreadable", "Run 1 done"), states());
    assertEquals(5, RunsFixture.value(show(2), "y"), 1e-9);
    runs.delete(runs.entries().subList(0, 2));
    restart();
    assertEquals(List.of("Run 1 done"), states());
  }

  @Test
  void oldRunsAreDroppedUnlessPinnedOrNamed() throws IOException {
    run(1);
    close();
    for (int number = 2; number <= 103; number++) {
      Files.copy(folder.resolve("run-1.zip"), folder.resolve("run-" + number + ".zip"));
    }
    restart();
    runs.pin(runs.entries().get(102), true);
    runs.rename(runs.entries().get(101), "named");
    run(2);
    restart();
    assertEquals(List.of(5, 2, 1), runs.entries().stream().skip(99).map(RunEntry::number).toList());
  }

  @Test
  void runThatCannotBeStoredSaysSoAndIsStillShown() throws IOException {
    Files.createDirectories(folder.resolve("run-1.zip/in the way"));
    RunEntry entry = run(1);
    WorkbenchFixture.await(() -> !entry.problems().isEmpty());
    assertTrue(entry.problems().getFirst().message().contains("could not be stored"));
    assertEquals(5, RunsFixture.value(show(0), "y"), 1e-9);
  }
}
