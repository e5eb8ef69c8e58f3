package org.instar.packing.tests;

import static org.instar.fixtures.tests.Models.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.instar.core.Api;
import org.instar.core.ModelException;
import org.instar.fixtures.tests.Models;
import org.instar.packing.PluginScaffold;
import org.instar.runner.Run;
import org.instar.runner.Runner;
import org.instar.runner.plugins.PluginInstallation;
import org.instar.runner.plugins.PluginJar;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;
import org.instar.runner.tuning.Tuning;
import org.instar.runner.tuning.TuningForm;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Installing, using and removing the plugin that {@code instar plugin new} writes. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PluginInstallationTest {
  private static final String MANIFEST = "META-INF/MANIFEST.MF";

  private PluginJar lab;

  @BeforeAll
  void pack(@TempDir Path root) {
    PluginScaffold.write(root.resolve("lab"));
    lab = new PluginFixture(root).pack("lab");
  }

  @Test
  void worksUntilItIsRemoved(@TempDir Path root) {
    PluginFixture fixture = new PluginFixture(root);
    assertContains(lab.caution().orElseThrow(), "your rights");
    fixture.installation().install(lab);
    Runner runner = fixture.runner();
    Request request = Request.of(Sources.of(runner.catalog().model("lab").orElseThrow()));
    assertEquals(
        Math.exp(1.5), Models.value(PluginFixture.run(runner, request).result(), "N"), 1e-4);

    Request doubling = request.experiment("doubling");
    assertContains(
        TuningForm.of(Tuning.open(runner, runner.read(request.sources()), doubling)).toString(),
        "How many times larger");
    Run run = PluginFixture.run(runner, doubling.overriding(Map.of("factor", "8")));
    Run repeated = PluginFixture.run(runner, runner.reopen(runner.outcome(run)));
    assertEquals(4 * Math.log(2), Models.value(repeated.result(), "duration"), 1e-12);

    fixture.installation().remove("lab");
    assertEquals(Optional.empty(), fixture.runner().catalog().model("lab"));
    assertThrows(ModelException.class, () -> fixture.runner().reopen(runner.outcome(run)));
    assertThrows(ModelException.class, () -> fixture.installation().remove("lab"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        MANIFEST + "|API: VERSION|API: 1.10|needs version 1.10 of the API",
        MANIFEST + "|API: VERSION|API: new|must be a version",
        "plugin.xml|</plugin>|</plug>|of its plugin.xml is faulty",
        "plugin.xml|core.functions|core.function|Did you mean 'org.instar.core.functions'",
        "plugin.xml|<analysis |<solver |<solver> where <analysis> belongs",
        "plugin.xml|method=|way=|needs the attribute 'method'",
        "plugin.xml|food, half|food|public static double saturating(double)",
        "plugin.xml|lab_plugin.Doubling|lab_plugin.Gone|no class lab_plugin.Gone",
        "plugin.xml|lab_plugin.Doubling|lab_plugin.Responses|must be public, implement",
        "plugin.xml|lab_plugin.Doubling|org.instar.runner.Runner|no class org.instar.runner.Runner",
        "plugin.xml|lab_response|exp|function 'exp' clashes",
        "plugin.xml|lab_doubling|simulate|analysis 'simulate' clashes",
        "plugin.xml|name=\"lab\"|name=\"daphnia\"|model 'daphnia' clashes",
        "plugin.xml|#//Doubling|#//Halving|no concrete class //Halving",
        "plugin.xml|library/lab/lab.pop|lost.pop|no file 'lost.pop'",
        "settings.ecore|urn:instar:plugin:lab|urn:instar:run|needs an nsURI",
        "settings.ecore|EDouble|EDate|setting 'rate' must be",
        "settings.ecore|Literal=\"2\"|Literal=\"0\"|out of bounds",
        "settings.ecore|</eClassifiers>|<|settings.ecore cannot be read"
      })
  void faultyPluginIsRefusedOrSkippedWhole(
      String file, String old, String replacement, String reason, @TempDir Path root) {
    PluginFixture fixture = new PluginFixture(root);
    PluginJar faulty =
        PluginFixture.edited(lab, file, old.replace("VERSION", Api.version()), replacement);
    assertContains(
        assertThrows(ModelException.class, () -> fixture.installation().install(faulty))
            .getMessage(),
        reason);
    assertFalse(Files.exists(fixture.installation().folder()));

    faulty.write(fixture.installation().folder().resolve("copied.jar"));
    Runner runner = fixture.runner();
    assertContains(runner.skippedPlugins().getFirst().message(), "The plugin 'lab'");
    assertContains(runner.skippedPlugins().getFirst().message(), reason);
    assertEquals(Models.RUNNER.catalog().functions().size(), runner.catalog().functions().size());
    assertEquals(Models.RUNNER.catalog().models().size(), runner.catalog().models().size());
  }

  @Test
  void othersWorkBesideADamagedAndAClashingJar(@TempDir Path root) throws IOException {
    PluginFixture fixture = new PluginFixture(root);
    fixture.write("home/plugins/damaged.jar", "no jar");
    fixture.installation().install(lab);
    PluginFixture.edited(lab, MANIFEST, "Name: lab", "Name: twin")
        .write(root.resolve("home/plugins/twin.jar"));

    List<PluginInstallation.Entry> entries = fixture.installation().load().entries();
    assertEquals(
        List.of(true, false, true),
        entries.stream().map(PluginInstallation.Entry::skipped).toList());
    assertContains(entries.getLast().detail(), "clashes with one of the plugin 'lab'");
    assertTrue(fixture.runner().catalog().function("lab_response").isPresent());
    fixture.installation().remove("damaged");
    fixture.installation().remove("twin");
    assertEquals(List.of(), fixture.runner().skippedPlugins());
  }

  @Test
  void onlyAWorkingVersionReplacesTheInstalledOne(@TempDir Path root) {
    PluginInstallation installation = new PluginFixture(root).installation();
    lab.write(installation.folder().resolve("lab-1.jar"));
    installation.install(PluginFixture.edited(lab, MANIFEST, "1.0.0", "2.0.0"));
    assertThrows(
        ModelException.class,
        () ->
            installation.install(
                PluginFixture.edited(lab, MANIFEST, "API: " + Api.version(), "API: 2.0")));
    assertEquals(
        List.of("2.0.0"),
        installation.load().entries().stream().map(PluginInstallation.Entry::version).toList());
  }
}
