package org.instar.cli;

import java.util.List;
import org.instar.io.export.TextColumns;
import org.instar.packing.PluginPacker;
import org.instar.packing.PluginScaffold;
import org.instar.runner.plugins.PluginInstallation;
import org.instar.runner.plugins.PluginJar;
import org.instar.runner.plugins.PluginRegistry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code instar plugin}: makes, installs, lists and removes a user's plugins. */
@Command(
    name = "plugin",
    description = "Make, install, list or remove plugins.",
    footer = {"", "Plugins are kept in ~/.instar/plugins, or in $INSTAR_HOME/plugins."})
final class PluginCommand {
  @ParentCommand InstarCommand instar;

  @Command(name = "new", description = "Write a small working plugin into a new folder.")
  void create(
      @Parameters(paramLabel = "NAME", description = "The folder, whose name is the plugin's.")
          String name) {
    PluginScaffold.write(InstarCommand.path(name));
    say("Wrote %1$s. Build and test it with: instar plugin pack %1$s".formatted(name));
  }

  @Command(
      name = "pack",
      aliases = "build",
      description =
          "Make a plugin's jar in its folder: compile any Java, check the models, and run the tests.")
  void pack(
      @Parameters(paramLabel = "FOLDER", description = "A plugin's folder, or any with .pop files.")
          String folder) {
    say(PluginPacker.pack(installation(), InstarCommand.path(folder)).summary());
  }

  @Command(name = "install", description = "Install a plugin, in the place of any of its name.")
  void install(@Parameters(paramLabel = "JAR", description = "The plugin's file.") String file) {
    PluginJar jar = PluginInstallation.inspect(InstarCommand.path(file));
    jar.caution().ifPresent(this::say);
    say(installation().install(jar));
  }

  @Command(name = "list", description = "List the installed plugins, and why any is skipped.")
  void list() {
    PluginInstallation.Loaded loaded = installation().load();
    if (loaded.entries().isEmpty()) {
      instar.terminal().report(loaded.plugins().warnings());
      say("No plugins are installed in " + PluginInstallation.userFolder() + ".");
      return;
    }
    TextColumns.align(
            loaded.entries().stream()
                .map(entry -> List.of(entry.name(), entry.version(), entry.state()))
                .toList())
        .forEach(this::say);
  }

  @Command(name = "remove", description = "Remove an installed plugin.")
  void remove(@Parameters(paramLabel = "NAME", description = "As it is listed.") String name) {
    say(installation().remove(name));
  }

  static PluginInstallation installation() {
    return new PluginInstallation(
        PluginRegistry.onClassPath(PluginCommand.class.getClassLoader()),
        PluginInstallation.userFolder());
  }

  private void say(String line) {
    instar.terminal().out().println(line);
  }
}
