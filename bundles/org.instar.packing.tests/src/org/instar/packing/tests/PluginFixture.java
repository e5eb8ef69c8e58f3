package org.instar.packing.tests;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.instar.core.Progress;
import org.instar.fixtures.tests.Models;
import org.instar.language.Language;
import org.instar.packing.PluginPacker;
import org.instar.runner.Run;
import org.instar.runner.Runner;
import org.instar.runner.plugins.PluginInstallation;
import org.instar.runner.plugins.PluginJar;
import org.instar.runner.plugins.PluginRegistry;
import org.instar.runner.request.Request;

/** A user's folder, in which plugins are written, packed and installed. */
record PluginFixture(Path root, PluginInstallation installation) {
  PluginFixture(Path root) {
    this(root, new PluginInstallation(PluginRegistry.installed(), root.resolve("home/plugins")));
  }

  Path write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    return Files.writeString(root.resolve(path), text);
  }

  PluginJar pack(String folder) {
    return PluginJar.read(PluginPacker.pack(installation, root.resolve(folder)).file());
  }

  Runner runner() {
    return new Runner(installation.load().plugins(), new Language());
  }

  static Run run(Runner runner, Request request) {
    return runner.run(runner.plan(request), Progress.NONE);
  }

  /** A copy of a jar in which one file's text is changed. */
  static PluginJar edited(PluginJar jar, String path, String old, String replacement) {
    Map<String, byte[]> entries = new HashMap<>(jar.entries());
    String text = new String(entries.get(path), StandardCharsets.UTF_8);
    Models.assertContains(text, old);
    entries.put(path, text.replace(old, replacement).getBytes(StandardCharsets.UTF_8));
    return PluginJar.of(entries);
  }
}
