package org.instar.runner.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SequencedMap;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.fixtures.tests.Models;
import org.instar.io.export.RunReport;
import org.instar.runner.Run;
import org.instar.runner.RunOutcome;
import org.instar.runner.history.ExperimentId;
import org.instar.runner.history.RunFile;
import org.instar.runner.history.RunFolder;
import org.instar.runner.history.RunInfo;
import org.instar.runner.history.RunInputs;
import org.instar.runner.history.RunSummary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stored run comes back exactly, and a damaged one gives a message and never other numbers. */
class RunFileTest {
  private static final Path FORMAT_1 =
      Models.ROOT.resolve("bundles/org.instar.runner.tests/saved/stored-1");

  @TempDir Path folder;

  private RunFile file() {
    return new RunFolder(folder.resolve("runs")).file(7);
  }

  private static RunSummary summary() {
    RunInputs inputs =
        new RunInputs(
            Map.of("µ", 0.25),
            Map.of("until", "2"),
            List.of(new RunInputs.Line("y'=µ", "line 2: y' = µ")));
    RunInfo info =
        new RunInfo(
            new ExperimentId("cod.pop", "main"),
            Map.of("µ", "0.25"),
            Optional.of(inputs),
            0.5,
            Optional.of(Result.Status.DONE),
            problems());
    return new RunSummary(
        7,
        "warm year",
        true,
        1_800_000_000_000L,
        info,
        Optional.of(new RunSummary.Comparison(6, List.of("µ 0.1 → 0.25"))));
  }

  private static List<Problem> problems() {
    return List.of(
        Problem.warning(new Location("cod.pop", 2, 6, 1, "y' = µ"), "Look here."),
        Problem.warning("And anywhere."));
  }

  /** It has every kind of chart and column, and every awkward number. */
  private static RunOutcome outcome() {
    Quantity mass = new Quantity("y", "g", "mass");
    double[] times = {0, 2};
    Table.Column time = new Table.Column(Quantity.named("t"), times);
    Table.Column odd = new Table.Column(mass, new double[] {Double.NaN, Double.NEGATIVE_INFINITY});
    double[][] grid = {{0.1, -0.0}, {Double.MIN_VALUE, 1e300}};
    List<Chart.Mark> marks = List.of(new Chart.Mark("fold", 1, Double.POSITIVE_INFINITY));
    List<Chart> charts =
        List.of(
            new Chart.Line("line", time, odd, List.of(time, odd)),
            new Chart.Distribution("distribution", mass, times, new double[] {0, 1, 2}, grid),
            new Chart.Plot(
                "plot",
                mass,
                mass,
                List.of(new Chart.Trace("unstable", Chart.Style.DASHED, times, grid[0])),
                marks),
            new Chart.Surface("surface", time, time, mass, grid, marks),
            new Chart.Bars("bars", mass, List.of("a", "b"), grid[1]),
            new Chart.Joint("joint", time, time, times, new double[][][] {grid, grid}));
    List<Result.Value> values =
        List.of(
            new Result.Value(mass, 0.1 + 0.2, OptionalDouble.of(1e-9)),
            new Result.Value(Quantity.named("z"), Double.NaN));
    Table table =
        new Table(
            "points",
            List.of(
                time, odd, Table.Column.ofText(Quantity.named("kind"), List.of("fold", "Hopf"))));
    Result result =
        new Result(
            Result.Status.DONE, values, Map.of(0.5, values), List.of(table), charts, problems());
    return new RunOutcome(
        new RunReport(
            Quantity.named("Cod"),
            Quantity.named("main"),
            "simulate",
            Map.of("until", "2"),
            values,
            Map.of("cod.pop", "y' = µ\n"),
            0.5,
            result),
        "<run/>");
  }

  /** The same data in lists, which unlike arrays compare by their contents. */
  private static Object plain(Object data) {
    return switch (data) {
      case double[] numbers -> Arrays.stream(numbers).boxed().toList();
      case Object[] array -> plain(List.of(array));
      case List<?> list -> list.stream().map(RunFileTest::plain).toList();
      case Record record ->
          List.of(
              record.getClass(),
              Arrays.stream(record.getClass().getRecordComponents())
                  .map(part -> plain(part(record, part)))
                  .toList());
      default -> data;
    };
  }

  private static Object part(Record record, RecordComponent component) {
    try {
      return component.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  private void pack(Map<String, byte[]> entries) throws IOException {
    Files.createDirectories(file().path().getParent());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file().path()))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
  }

  @Test
  void everythingComesBackExactly() {
    file().write(summary(), Optional.of(outcome()));
    assertEquals(summary(), file().summary());
    assertEquals(plain(outcome()), plain(file().outcome()));
    assertEquals(List.of(7), new RunFolder(folder.resolve("runs")).numbers());
  }

  @Test
  void theSampleHasEveryKindOfChart() {
    assertEquals(
        Set.of(Chart.class.getPermittedSubclasses()),
        outcome().report().result().charts().stream()
            .map(Chart::getClass)
            .collect(Collectors.toSet()));
  }

  /** Users have such files. If this fails, make the reader understand them; never change them. */
  @Test
  void formatOneStillOpens() throws IOException {
    SequencedMap<String, byte[]> entries = new LinkedHashMap<>();
    entries.put("format", new byte[] {'1'});
    entries.put("summary.json", Files.readAllBytes(FORMAT_1.resolve("summary.json")));
    entries.put(
        "numbers.bin",
        HexFormat.of()
            .parseHex(Files.readString(FORMAT_1.resolve("numbers.hex")).replaceAll("\\s", "")));
    entries.put("outcome.json", Files.readAllBytes(FORMAT_1.resolve("outcome.json")));
    pack(entries);
    assertEquals(summary(), file().summary());
    assertEquals(plain(outcome()), plain(file().outcome()));
  }

  @Test
  void newNameKeepsTheOutcome() {
    file().write(summary(), Optional.of(outcome()));
    file().relabel(summary().labelled("cold year", false));
    assertEquals("cold year", file().summary().name());
    assertEquals(plain(outcome()), plain(file().outcome()));
  }

  @Test
  void damageAnywhereGivesAMessageOrIsHarmlessAndNeverOtherNumbers() throws IOException {
    file().write(summary(), Optional.of(outcome()));
    byte[] whole = Files.readAllBytes(file().path());
    int refused = 0;
    for (int at = 0; at < whole.length; at += 17) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 4;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
        Files.write(file().path(), damaged);
        try {
          assertEquals(summary(), file().summary());
          assertEquals(plain(outcome()), plain(file().outcome()));
        } catch (ModelException e) {
          Models.assertContains(e.getMessage(), "run-7.zip' is damaged");
          refused++;
        }
      }
    }
    assertTrue(refused > whole.length / 17);
  }

  @Test
  void newerFormatAsksForAnUpgrade() throws IOException {
    pack(Map.of("format", new byte[] {'2'}));
    Models.assertContains(
        assertThrows(ModelException.class, file()::summary).getMessage(), "Upgrade");
  }

  @Test
  void failedWriteSaysSo() throws IOException {
    Files.createDirectories(file().path().resolve("in the way"));
    Models.assertContains(
        assertThrows(ModelException.class, () -> file().write(summary(), Optional.of(outcome())))
            .getMessage(),
        "could not be stored");
  }

  @Test
  void storedRunIsRepeatedAndExportedAsTheLiveOne() throws IOException {
    Run run =
        TuningFixture.run(TuningFixture.of(Models.library("daphnia"), "mu", "0.2", "until", "5"));
    file().write(summary(), Optional.of(Models.RUNNER.outcome(run)));
    RunOutcome stored = file().outcome();
    assertEquals(plain(run.result()), plain(Models.run(Models.RUNNER.reopen(stored)).result()));
    Models.RUNNER.export(run, folder.resolve("live"));
    Models.RUNNER.export(stored, folder.resolve("stored"));
    for (String name :
        List.of("series.csv", "values.csv", "distribution.daphnia.x.csv", "run.xmi")) {
      assertEquals(
          Files.readString(folder.resolve("live/" + name)),
          Files.readString(folder.resolve("stored/" + name)));
    }
  }
}
