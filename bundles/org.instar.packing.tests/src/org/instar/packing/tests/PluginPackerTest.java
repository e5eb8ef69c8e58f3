package org.instar.packing.tests;

import static org.instar.fixtures.tests.Models.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.instar.core.Api;
import org.instar.core.ModelException;
import org.instar.core.result.Chart;
import org.instar.fixtures.tests.Models;
import org.instar.packing.PluginScaffold;
import org.instar.runner.Run;
import org.instar.runner.Runner;
import org.instar.runner.plugins.PluginJar;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Packing folders, and what their plugins then add. */
class PluginPackerTest {
  private static final String DECAY =
      """
      model Decay "Decay & <no> more"
      import "parts/rate.pop"
      env y = 1
      y' = -rate * y
      experiment main: simulate { until = 1 }
      """;

  private PluginFixture fixture;

  @BeforeEach
  void open(@TempDir Path root) {
    fixture = new PluginFixture(root);
  }

  private void writeDecay(String name, int rate) throws IOException {
    fixture.write(name + "/" + name + ".pop", DECAY);
    fixture.write(
        name + "/parts/rate.pop",
        "data d = \"rates.csv\"\nparam rate = interpolate(d.day, d.rate, 0)\n");
    fixture.write(name + "/parts/rates.csv", "day,rate\n0,%s\n1,9\n".formatted(rate));
  }

  private String refusal(String folder) {
    return assertThrows(ModelException.class, () -> fixture.pack(folder)).getMessage();
  }

  @Test
  void packingReplacesItsOwnJarAndNoOther() throws IOException {
    writeDecay("decay", 2);
    fixture.pack("decay");
    fixture.pack("decay");
    Path other = fixture.write("decay/decay.jar", "something else");
    Models.assertContains(refusal("decay"), "is not an earlier build of this plugin");
    assertEquals("something else", Files.readString(other));
  }

  @Test
  void modelsTravelWithTheirFilesAndAreImportedByName() throws IOException {
    writeDecay("decay", 2);
    fixture.write("decay/private-notes.txt", "not for the jar");
    PluginJar jar = fixture.pack("decay");
    assertEquals(Optional.empty(), jar.caution());
    assertFalse(jar.entries().containsKey("private-notes.txt"));
    fixture.installation().install(jar);
    Runner runner = fixture.runner();
    assertEquals("Decay & <no> more", runner.catalog().model("decay").orElseThrow().summary());

    Run run =
        PluginFixture.run(
            runner, Models.request("import \"decay\"\nexperiment e: simulate { until = 2 }"));
    assertEquals(Math.exp(-4), Models.value(run.result(), "y"), 1e-6);
    // The saved run holds the imported files, so it needs no plugin.
    assertEquals(
        Math.exp(-4),
        Models.value(Models.run(Models.RUNNER.reopen(runner.outcome(run))).result(), "y"),
        1e-6);
    assertContains(
        runner.check(Models.request("import \"decai\"").sources()).toString(),
        "Did you mean 'decay'?");
  }

  @Test
  void importedModelReadsItsOwnTableAndNotTheImportersOfThatName() throws IOException {
    writeDecay("decay", 2);
    fixture.installation().install(fixture.pack("decay"));
    fixture.write("outer/rates.csv", "day,rate\n0,5\n1,9\n");
    fixture.write(
        "outer/outer.pop",
        "data own = \"rates.csv\"\nimport \"decay\"\nexperiment e: simulate { until = 1 }");
    fixture.installation().install(fixture.pack("outer"));
    Runner runner = fixture.runner();
    Run run =
        PluginFixture.run(
            runner, Request.of(Sources.of(runner.catalog().model("outer").orElseThrow())));
    assertEquals(Math.exp(-2), Models.value(run.result(), "y"), 1e-6);
  }

  @Test
  void faultsLeaveNoJar() throws IOException {
    assertContains(refusal("absent"), "no folder");
    fixture.write("some/notes.txt", "");
    assertContains(refusal("some"), "nothing to pack");
    fixture.write("some/a.pop", "env y = z");
    assertContains(refusal("some"), "a.pop:1");
    fixture.write("some/a.pop", "env y = 1\ny' = 1");
    fixture.write(
        "some/tests/a.pop", "import \"a\"\nexperiment e: simulate { until = 1\nexpect y = 3 }");
    assertContains(refusal("some"), "a.pop:3");
    assertFalse(Files.exists(fixture.root().resolve("some/some.jar")));
  }

  @Test
  void onlyTheApiCompiles() throws IOException {
    PluginScaffold.write(fixture.root().resolve("lab"));
    assertThrows(ModelException.class, () -> PluginScaffold.write(fixture.root().resolve("lab")));
    fixture.write("lab/src/Peek.java", "class Peek { org.instar.runner.Runner runner; }");
    assertContains(refusal("lab"), "Peek.java:1");
  }

  @Test
  void everyPackageOfTheCoreHasTheApisVersionAndAllOthersAreMarkedInternal() throws IOException {
    try (Stream<Path> bundles = Files.list(Models.ROOT.resolve("bundles"))) {
      for (Path bundle :
          bundles
              .filter(each -> each.getFileName().toString().matches("org.*(?<!tests)"))
              .toList()) {
        String exports =
            Files.readString(bundle.resolve("META-INF/MANIFEST.MF")).replace("\n ", "");
        exports
            .lines()
            .filter(line -> line.startsWith("Export-Package"))
            .flatMap(line -> Stream.of(line.split(",(?=[\\w.]+;)")))
            .forEach(
                export ->
                    assertContains(
                        export,
                        bundle.endsWith("org.instar.core")
                            ? "version=\"" + Api.version() + ".0\""
                            : ";x-"));
      }
    }
  }

  @Test
  void solversExportersAndViewsAreUsedAndTheirFaultsNamed() throws IOException {
    Path sample = Models.ROOT.resolve("docs/samples/extras");
    try (Stream<Path> files = Files.walk(sample)) {
      for (Path file :
          files.filter(each -> each.toString().matches(".*\\.(java|xml|ecore|pop)")).toList()) {
        fixture.write("extras/" + sample.relativize(file), Files.readString(file));
      }
    }
    fixture.write(
        "extras/src/Faulty.java",
        """
        import org.instar.core.result.*;
        public class Faulty implements ResultView, Exporter {
          public java.util.List<Chart> charts(String kind, Result result) { return null; }
          public void write(Run run, java.io.OutputStream file) { throw new IllegalStateException(); }
        }
        """);
    fixture.write(
        "extras/plugin.xml",
        Files.readString(sample.resolve("plugin.xml"))
            .replace("<view ", "<view name='faulty' class='Faulty'/><view ")
            .replace(
                "<exporter ", "<exporter name='faulty' file='f.txt' class='Faulty'/><exporter "));
    fixture.installation().install(fixture.pack("extras"));
    Runner runner = fixture.runner();
    assertEquals("euler", runner.catalog().solvers().getLast().name());

    Run run =
        PluginFixture.run(
            runner, Models.request("env y = 1\ny' = 2 * y\nexperiment e: simulate { until = 1 }"));
    assertContains(run.result().problems().toString(), "The view 'faulty' is left out");
    double[] rates = ((Chart.Line) run.result().charts().getLast()).y().values();
    assertArrayEquals(Arrays.stream(rates).map(any -> 2).toArray(), rates, 1e-2);

    Path out = fixture.root().resolve("out");
    assertContains(
        runner.export(run, out).toString(), "The plugin 'extras' failed in Faulty.java, line 4");
    assertContains(Files.readString(out.resolve("values.tex")), "y & 7.389");
    assertFalse(Files.exists(out.resolve("f.txt")));
  }
}
