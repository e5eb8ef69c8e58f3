package org.instar.cli;

import java.util.List;
import org.instar.io.Columns;
import org.instar.runner.Installation;
import org.instar.runner.Plugins;
import org.instar.runner.packing.Packer;
import org.instar.runner.packing.Scaffold;
import org.instar.runner.plugins.PluginJar;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "plugin",
    description = "Make, install, list or remove plugins.",
    footer = {"", "Plugins are kept in ~/.instar/plugins, or in $INSTAR_HOME/plugins."})
final class PluginCommand {
  @ParentCommand Instar instar;

  @Command(name = "new", description = "Write a small working plugin into a new folder.")
  void create(
      @Parameters(paramLabel = "NAME", description = "The folder, whose name is the plugin's.")
          String name) {
    Scaffold.write(Instar.path(name));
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
    say(Packer.pack(installation(), Instar.path(folder)).summary());
  }

  @Command(name = "install", description = "Install a plugin, in the place of any of its name.")
  void install(@Parameters(paramLabel = "JAR", description = "The plugin's file.") String file) {
    PluginJar jar = Installation.inspect(Instar.path(file));
    jar.caution().ifPresent(this::say);
    say(installation().install(jar));
  }

  @Command(name = "list", description = "List the installed plugins, and why any is skipped.")
  void list() {
    Installation.Loaded loaded = installation().load();
    if (loaded.entries().isEmpty()) {
      instar.terminal().report(loaded.plugins().warnings());
      say("No plugins are installed in " + Installation.userFolder() + ".");
      return;
    }
    Columns.align(
            loaded.entries().stream()
                .map(entry -> List.of(entry.name(), entry.version(), entry.state()))
                .toList())
        .forEach(this::say);
  }

  @Command(name = "remove", description = "Remove an installed plugin.")
  void remove(@Parameters(paramLabel = "NAME", description = "As it is listed.") String name) {
    say(installation().remove(name));
  }

  static Installation installation() {
    return new Installation(
        Plugins.onClassPath(PluginCommand.class.getClassLoader()), Installation.userFolder());
  }

  private void say(String line) {
    instar.terminal().out().println(line);
  }
}
