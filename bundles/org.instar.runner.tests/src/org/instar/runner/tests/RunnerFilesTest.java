package org.instar.runner.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.instar.core.ModelException;
import org.instar.fixtures.tests.Models;
import org.instar.runner.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files that the runner reads and writes: models in any encoding, saved runs and exports. */
class RunnerFilesTest {
  private static final String MODEL =
      "param µ = 0.5 \"Größe <b>\"\nenv y = 2\ny' = -µ * y # ok\nexperiment e: simulate {\n  until = 2\n}\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16LE,false",
    "UTF-16BE,true",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void everyEncodingAndLineEndReadsTheSame(String charset, boolean mark) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      Path file =
          Files.write(
              folder.resolve("m.pop"),
              ((mark ? "\uFEFF" : "") + MODEL.replace("\n", end)).getBytes(charset));
      assertEquals(MODEL, Models.RUNNER.open(file).sources().root().text());
    }
  }

  @Test
  void savedRunRepeatsWithoutItsFiles() throws IOException {
    Path base =
        Files.writeString(
            Files.createDirectory(folder.resolve("parts")).resolve("base.pop"), MODEL);
    Path model =
        Files.writeString(
            folder.resolve("m.pop"),
            "import \"parts/base.pop\"\nimport \"./parts/../parts/base.pop\"\nexperiment a: simulate { until = 1 }\nexperiment b: simulate { set y = 4 until = 3 }");
    Run first =
        Models.run(Models.RUNNER.open(model).experiment("b"), "µ", "0.25", "tolerance", "1e-9");
    Models.RUNNER.export(first, folder.resolve("out"));
    Files.delete(base);
    Files.delete(model);

    Run again = Models.run(Models.RUNNER.open(folder.resolve("out/run.xmi")));
    assertEquals(4 * Math.exp(-0.75), Models.value(again.result(), "y"), 1e-8);
    assertEquals(first.report().settings(), again.report().settings());
    assertArrayEquals(Models.series(first.result(), "y"), Models.series(again.result(), "y"));
    Models.assertContains(Files.readString(folder.resolve("out/run.xmi")), "bins=\"100\"");
  }

  @Test
  void savedSettingFollowsAParameterThatIsSetAnew() {
    Models.RUNNER.export(
        Models.run(
            Models.request("param T = 1\nenv y = 0\ny' = 1\nexperiment e: simulate { until = T }")),
        folder);
    assertEquals(
        5, Models.value(Models.run(Models.RUNNER.open(folder), "T", "5").result(), "y"), 1e-12);
  }

  @Test
  void runSavedInFormatOneOpens() {
    Run run =
        Models.run(
            Models.RUNNER.open(
                Models.ROOT.resolve("bundles/org.instar.runner.tests/saved/format-1.xmi")));
    assertEquals(2 * Math.exp(-0.75), Models.value(run.result(), "y"), 1e-8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      format="1"  | format="2"   | newer Instar
      </run:Run>  | ''           | incomplete
      until="2.0" | until="-2.0" | above 0
      until="2.0" | ''           | missing
      <run:Run    | <!DOCTYPE r [<!ENTITY e "x">]><run:Run | cannot be opened
      urn:instar:simulation | urn:other | needs a plugin
      """)
  void damagedSavedRunIsRefused(String part, String replacement, String message)
      throws IOException {
    Models.RUNNER.export(Models.run(Models.request(MODEL)), folder);
    Path saved = folder.resolve("run.xmi");
    Files.writeString(saved, Files.readString(saved).replace(part, replacement));
    Models.assertContains(
        assertThrows(ModelException.class, () -> Models.RUNNER.open(saved)).getMessage(), message);
  }

  @Test
  void exportWritesTidyTablesAndAReport() throws IOException {
    assertEquals(
        List.of(),
        Models.RUNNER.export(Models.run(Models.library("daphnia"), "until", "20"), folder));
    List<String> series = Files.readAllLines(folder.resolve("series.csv"));
    assertEquals("t,S,b,N", series.getFirst());
    assertEquals(42, series.size());
    assertEquals(1.362612254, Double.parseDouble(series.getLast().split(",")[1]), 1e-6);
    assertEquals(
        "t,lower,upper,count,density",
        Files.readAllLines(folder.resolve("distribution.daphnia.x.csv")).getFirst());
    String report = Files.readString(folder.resolve("report.html"));
    assertEquals(5, report.split("<svg").length - 1);
    Models.assertContains(report, "data:image/png");
  }

  @Test
  void figuresLabelSmallValues() throws IOException {
    Models.RUNNER.export(
        Models.run(Models.request("env y = 0\ny' = 1e-7\nexperiment e: simulate { until = 10 }")),
        folder);
    Models.assertContains(Files.readString(folder.resolve("report.html")), ">5e-7<");
  }

  @Test
  void exportReplacesItsOwnFilesAndNoOthers() throws IOException {
    Run run = Models.run(Models.request(MODEL));
    Files.writeString(folder.resolve("notes.csv"), "mine");
    Models.RUNNER.export(Models.run(Models.library("daphnia"), "until", "1"), folder);
    Models.RUNNER.export(run, folder);
    assertFalse(Files.exists(folder.resolve("distribution.daphnia.x.csv")));
    assertEquals("mine", Files.readString(folder.resolve("notes.csv")));
    Models.assertContains(Files.readString(folder.resolve("report.html")), "Größe &lt;b&gt;");

    Path foreign =
        Files.writeString(
            Files.createDirectory(folder.resolve("other")).resolve("series.csv"), "mine");
    assertThrows(ModelException.class, () -> Models.RUNNER.export(run, foreign.getParent()));
    assertEquals("mine", Files.readString(foreign));
  }
}
