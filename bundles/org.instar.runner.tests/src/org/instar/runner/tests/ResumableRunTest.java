package org.instar.runner.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.Quantity;
import org.instar.core.experiment.Batch;
import org.instar.core.experiment.Workers;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.fixtures.tests.BatchFixture;
import org.instar.fixtures.tests.Models;
import org.instar.runner.batch.Journal;
import org.instar.runner.batch.ResumableRun;
import org.instar.runner.planning.Plan;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stopped batch resumes from its journal, and only from a sound one of the same run. */
class ResumableRunTest {
  @TempDir Path folder;
  private final List<Integer> resumed = new ArrayList<>();

  private Result run(Plan plan, Progress progress) {
    return new ResumableRun(Models.RUNNER, plan, folder)
        .run(1, progress, (finished, all) -> resumed.add(finished))
        .result();
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  private static Result sample(int index) {
    double[] odd = {-0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, 0.1 + index};
    List<Result.Value> values =
        Arrays.stream(odd)
            .mapToObj(
                number -> new Result.Value(Quantity.named("µ"), number, OptionalDouble.of(number)))
            .toList();
    return new Result(
        Result.Status.DONE,
        values,
        Map.of(0.5, values),
        List.of(new Table("t", List.of(new Table.Column(Quantity.named("c"), odd)))),
        List.of(),
        List.of(Problem.warning("line\nbreak " + index % 130)));
  }

  private Journal written(int count) {
    try (Journal journal = new Journal(folder, "print", Assertions::fail)) {
      journal.run(
          new Batch(count, (index, progress) -> sample(index)),
          IntStream.range(0, count).toArray(),
          Workers.threads(1),
          Progress.NONE,
          (index, result) -> true);
      return journal;
    }
  }

  private static void assertSample(int index, Result result) {
    assertEquals(BatchFixture.text(sample(index)), BatchFixture.text(result));
  }

  @ParameterizedTest
  @ValueSource(strings = {"grid", "many", "nested"})
  void stoppedRunGoesOnToTheSameResultAndRedoesNothing(String experiment) throws IOException {
    Plan plan = BatchFixture.plan(experiment);
    int size = plan.batch().orElseThrow().size();
    assertEquals(
        Result.Status.CANCELLED, run(plan, fraction -> fraction < 0.5 + 0.4 / size).status());
    assertEquals(
        BatchFixture.text(BatchFixture.run(plan, 1)), BatchFixture.text(run(plan, Progress.NONE)));
    assertEquals(List.of(size / 2), resumed);
    long lines = 0;
    for (Path file : files()) {
      lines +=
          Files.readAllLines(file).stream()
              .filter(line -> line.matches("\\w+ \\d+ \\d+ \\[.*"))
              .count();
    }
    assertEquals(size, lines);
    new ResumableRun(Models.RUNNER, plan, folder).discardJournal();
    assertEquals(List.of(), files());
  }

  @Test
  void journalKeepsEveryBitOfManyShapes() {
    assertEquals(300, written(300).replay(ResumableRunTest::assertSample).cardinality());
  }

  @Test
  void journalCutAnywhereKeepsItsWholeLines() throws IOException {
    Journal journal = written(2);
    Path file = files().getFirst();
    byte[] whole = Files.readAllBytes(file);
    int[] cuts =
        IntStream.range(0, whole.length)
            .filter(
                at ->
                    at % 50 == 0
                        || whole[at] == '\n'
                        || whole[at - 1] == '\n'
                        || whole[at + 1] == '\n')
            .toArray();
    for (int length : cuts) {
      Files.write(file, Arrays.copyOf(whole, length));
      // After the heading, each result has two lines here, and a line needs no end.
      long lines = IntStream.rangeClosed(0, length).filter(at -> whole[at] == '\n').count();
      assertEquals(Math.max(0, lines - 1) / 2, journal.finished().cardinality());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"instar-journal 1>instar-journal 2", "print>other", "0.1,>0.2,"})
  void journalOfAnotherFormatOrRunOrWithAChangedDigitIsNotUsed(String change) throws IOException {
    Journal journal = written(1);
    Path file = files().getFirst();
    Files.writeString(
        file, Files.readString(file).replace(change.split(">")[0], change.split(">")[1]));
    assertTrue(journal.finished().isEmpty());
  }

  @Test
  void journalOfFormatOneCanBeRead() {
    Path saved = Models.ROOT.resolve("bundles/org.instar.runner.tests/saved/journal-1");
    try (Journal journal = new Journal(saved, "print", Assertions::fail)) {
      assertEquals(2, journal.replay(ResumableRunTest::assertSample).cardinality());
    }
  }

  @Test
  void fingerprintFollowsAllThatMattersButNotTheNameOfTheFile() throws IOException {
    String text =
        BatchFixture.MODEL + "data d = \"d.csv\"\noutput forced = interpolate(d.t, d.v, t)\n";
    Files.writeString(folder.resolve("d.csv"), "t,v\n0,1\n9,2\n");
    String first = fingerprint("m.pop", text, Map.of());
    assertEquals(first, fingerprint("./other.pop", text, Map.of("points", "4")));
    assertNotEquals(first, fingerprint("m.pop", text.replace("until = 1", "until = 2"), Map.of()));
    assertNotEquals(first, fingerprint("m.pop", text, Map.of("points", "5")));
    assertNotEquals(first, fingerprint("m.pop", text, Map.of("y", "2")));
    Files.writeString(folder.resolve("d.csv"), "t,v\n0,1\n9,3\n");
    assertNotEquals(first, fingerprint("m.pop", text, Map.of()));
  }

  private String fingerprint(String file, String text, Map<String, String> overrides) {
    return Models.RUNNER.fingerprint(
        Models.RUNNER.plan(
            Request.of(Sources.of(folder.resolve(file), text)).overriding(overrides)));
  }

  @Test
  void runGoesOnWithAWarningWhereNoJournalCanBeWritten() throws IOException {
    Path file = Files.writeString(folder.resolve("in the way"), "");
    ResumableRun resumable = new ResumableRun(Models.RUNNER, BatchFixture.plan("grid"), file);
    Result result = resumable.run(2, Progress.NONE, (finished, all) -> {}).result();
    assertEquals(16, Models.value(result, "points"));
    Models.assertContains(result.problems().getLast().message(), "could not have been resumed");
    assertFalse(resumable.hasResumed());
  }
}
