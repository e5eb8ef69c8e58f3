package org.instar.runner.tests;

import static org.instar.fixtures.tests.Models.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.fixtures.tests.Models;
import org.instar.io.export.CsvExport;
import org.instar.runner.plugins.PluginJar;
import org.instar.runner.plugins.PluginRegistry;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file from someone else reaches nothing beyond itself, and its text stays text. */
class UntrustedFilesTest {
  private static final String RUN = "\nexperiment e: simulate { until = 1 }";
  private static final Pattern FORMULA_CELL = Pattern.compile("(?m)(^|[,;\\t])[ \"]*=");
  private static final String PACKAGE =
      "<ecore:EPackage xmlns:ecore='http://www.eclipse.org/emf/2002/Ecore' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' name='a' nsURI='%s'>%s</ecore:EPackage>";

  @TempDir Path folder;

  @Test
  void pipeIsNoImportAndNoTable() throws Exception {
    Assumptions.assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    assertEquals(
        0, new ProcessBuilder("mkfifo", folder.resolve("a.pipe").toString()).start().waitFor());
    for (String line : List.of("import \"a.pipe\"", "data d = \"a.pipe\"")) {
      assertContains(
          Models.RUNNER.check(Sources.of(folder.resolve("a.pop"), line)).getFirst().render(),
          "is a device or a pipe");
    }
  }

  @Test
  void savedRunFollowsNoEntityAndNoLink() throws IOException {
    Models.RUNNER.export(Models.run(Models.request("env y = 1" + RUN)), folder.resolve("a"));
    Path whole = folder.resolve("a/run.xmi");
    String text = Files.readString(whole);
    String sources = text.replaceAll("(?s).*(<sources .*/>).*", "$1");
    Path part = Files.writeString(folder.resolve("part.xml"), sources);
    Path dtd = Files.writeString(folder.resolve("part.dtd"), "<!ENTITY e '%s'>".formatted(sources));
    // Each would be a sound run, if the other file were read.
    for (String changed :
        List.of(
            text.replace(sources, "&e;")
                .replace(
                    "<run:Run",
                    "<!DOCTYPE r [<!ENTITY e SYSTEM '%s'>]><run:Run".formatted(part.toUri())),
            text.replace(sources, "&e;")
                .replace("<run:Run", "<!DOCTYPE r SYSTEM '%s'><run:Run".formatted(dtd.toUri())),
            text.replace(sources, "<sources href='%s#//@sources.0'/>".formatted(whole.toUri())))) {
      Path file = Files.writeString(folder.resolve("b.xmi"), changed);
      assertContains(
          assertThrows(ModelException.class, () -> Models.RUNNER.open(file)).getMessage(),
          "cannot be opened as a saved run");
    }
  }

  @Test
  void savedRunWithALongQuotedTableOpens() throws IOException {
    Files.writeString(folder.resolve("t.csv"), "sex,x\n" + "\"F\",1\n".repeat(60_000));
    Models.RUNNER.export(
        Models.run(
            Request.of(Sources.of(folder.resolve("a.pop"), "data d = \"t.csv\"\nenv y = 1" + RUN))),
        folder.resolve("a"));
    assertEquals(
        60_000,
        Models.RUNNER
            .read(Models.RUNNER.open(folder.resolve("a")).sources())
            .tables()
            .get("d")
            .table()
            .rows());
  }

  private static PluginJar plugin(String prologue, String name, String ecore) {
    return PluginJar.of(
        Map.of(
            "META-INF/MANIFEST.MF", bytes("Bundle-SymbolicName: a\n"),
            "plugin.xml",
                bytes(
                    prologue
                        + "<plugin><extension point='org.instar.core.analyses'>"
                        + name
                        + "</extension></plugin>"),
            "a.ecore", bytes(ecore)));
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static String refusal(PluginJar jar) {
    return assertThrows(ModelException.class, () -> PluginRegistry.installed().with(jar))
        .getMessage();
  }

  @Test
  void pluginFollowsNoEntityAndNoLink() throws IOException {
    String analysis = "<analysis name='a' class='a.Absent' settings='a.ecore#//A'/>";
    String setting =
        "<eClassifiers xsi:type='ecore:EClass' name='A'><eStructuralFeatures xsi:type='ecore:EAttribute' name='s' eType='ecore:EEnum %s#//E'/></eClassifiers>";
    String choice =
        "<eClassifiers xsi:type='ecore:EEnum' name='E'><eLiterals name='one'/></eClassifiers>";
    Path other =
        Files.writeString(folder.resolve("other.ecore"), PACKAGE.formatted("urn:other", choice));
    String doctype =
        "<!DOCTYPE r [<!ENTITY e SYSTEM '%s'>]>"
            .formatted(Files.writeString(folder.resolve("e.txt"), " ").toUri());
    String sound = PACKAGE.formatted("urn:a", choice + setting.formatted(""));

    // With sound files, it gets as far as its Java class.
    assertContains(refusal(plugin("", analysis, sound)), "a.Absent");
    assertContains(
        refusal(plugin(doctype, "&e;" + analysis, sound)), "of its plugin.xml is faulty");
    assertContains(
        refusal(plugin("", analysis, doctype + sound.replace(choice, "&e;" + choice))),
        "a.ecore cannot be read");
    assertContains(
        refusal(plugin("", analysis, PACKAGE.formatted("urn:a", setting.formatted(other.toUri())))),
        "Its setting 's' must be");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          =1+1     | '=1+1
          @SUM(A1) | '@SUM(A1)
          -1+2     | '-1+2
          +A1      | '+A1
          a;=1+1   | a;'=1+1
          a;"=1    | a;'"=1
          -2.5e-3  | -2.5e-3
          a - b    | a - b
          """)
  void spreadsheetSeesNoFormula(String text, String written) {
    assertEquals(written, CsvExport.escapeFormula(text));
  }

  @Test
  void usersTextStaysTextInEveryResultFile() throws IOException {
    String text = "=1+1</text></svg></pre><script>&amp;";
    Files.writeString(folder.resolve("t.csv"), text + "\n1\n");
    Models.RUNNER.export(
        Models.run(
            Request.of(
                Sources.of(
                    folder.resolve("a&b.pop"),
                    "model M TEXT time : TEXT data d = \"t.csv\" env y : TEXT = -2 TEXT population p TEXT { istate x : TEXT TEXT  inflow 1 at x = 1 }\nexperiment e: simulate TEXT { until = 1 }"
                        .replace("TEXT", '"' + text + '"')))),
        folder.resolve("out"));
    String report = Files.readString(folder.resolve("out/report.html"));
    assertFalse(report.contains("<script"));
    assertContains(
        report.substring(report.indexOf("<svg"), report.indexOf("</figure>")),
        "&lt;script&gt;&amp;amp;");
    assertContains(
        Files.readString(folder.resolve("out/values.csv")), "y,-2,'" + text + ",'" + text);
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".csv")).toList()) {
        assertFalse(FORMULA_CELL.matcher(Files.readString(file)).find(), file.toString());
      }
    }
  }
}
