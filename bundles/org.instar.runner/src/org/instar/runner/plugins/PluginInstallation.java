package org.instar.runner.plugins;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Spelling;
import org.instar.io.TextFiles;

/**
 * The plugins that come with Instar, and a folder of the user's own. The methods read the folder
 * anew at each call, and throw {@link ModelException} where they cannot do their work.
 */
public record PluginInstallation(PluginRegistry bundled, Path folder) {
  private static final String JAR = ".jar";

  /**
   * One jar of the folder.
   *
   * @param detail what it contributes or, if it is skipped, why
   */
  public record Entry(Path file, String name, String version, boolean skipped, String detail) {
    /** The detail, marked if it is a reason. */
    public String state() {
      return (skipped ? "Skipped: " : "") + detail;
    }
  }

  /** The plugins that work, and what became of each jar. */
  public record Loaded(PluginRegistry plugins, List<Entry> entries) {}

  /** The user's folder of plugins, in INSTAR_HOME or else in ~/.instar. */
  public static Path userFolder() {
    return variable("INSTAR_HOME")
        .orElseGet(
            () ->
                variable("HOME")
                    .orElse(Path.of(System.getProperty("user.home")))
                    .resolve(".instar"))
        .resolve("plugins");
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(text -> !text.isEmpty()).map(Path::of);
  }

  /**
   * Loads the jars in the order of their names. One that fails is skipped whole, with a warning.
   */
  public Loaded load() {
    try {
      return load(jars());
    } catch (ModelException e) {
      return new Loaded(bundled.withWarning(Problem.warning(reason(e))), List.of());
    }
  }

  private Loaded load(List<Path> jars) {
    PluginRegistry plugins = bundled;
    List<Entry> entries = new ArrayList<>();
    for (Path file : jars) {
      String name = stem(file);
      String version = "";
      try {
        PluginJar jar = PluginJar.read(file);
        name = jar.name();
        version = jar.version();
        plugins = plugins.with(jar);
        entries.add(new Entry(file, name, version, false, contents(jar)));
      } catch (ModelException e) {
        entries.add(new Entry(file, name, version, true, reason(e)));
        plugins =
            plugins.withWarning(
                Problem.warning(
                    "The plugin '%s' (%s) is skipped. %s".formatted(name, file, reason(e))));
      }
    }
    return new Loaded(plugins, entries);
  }

  /** The plugins as they would be with this one installed. The folder does not change. */
  public PluginRegistry registryWith(PluginJar jar) {
    List<Path> others = new ArrayList<>(jars());
    others.removeAll(named(jar.name()));
    try {
      return load(others).plugins().with(jar);
    } catch (ModelException e) {
      throw new ModelException(
          "The plugin '%s' cannot be used. %s".formatted(jar.name(), reason(e)));
    }
  }

  /** Reads a jar, and runs none of its code. */
  public static PluginJar inspect(Path file) {
    try {
      return PluginJar.read(file);
    } catch (ModelException e) {
      throw new ModelException("'%s' cannot be installed. %s".formatted(file, reason(e)));
    }
  }

  /**
   * Installs a plugin that works, in the place of any of its name. Returns what to tell the user.
   */
  public String install(PluginJar jar) {
    registryWith(jar);
    List<Path> old = named(jar.name());
    Path file = folder.resolve(jar.name() + JAR);
    if (Files.exists(file) && !old.contains(file)) {
      throw new ModelException("'%s' holds another plugin. Rename that file.".formatted(file));
    }
    jar.write(file);
    old.stream().filter(other -> !other.equals(file)).forEach(PluginInstallation::delete);
    return "%s %s %s: %s."
        .formatted(
            old.isEmpty() ? "Installed" : "Replaced by", jar.name(), jar.version(), contents(jar));
  }

  /** Removes a plugin, working or not, and runs none of its code. Returns what to tell the user. */
  public String remove(String name) {
    List<Path> files = named(name);
    if (files.isEmpty()) {
      List<String> names = jars().stream().map(PluginInstallation::name).toList();
      throw new ModelException(
          "No plugin '%s' is installed in %s. %s"
              .formatted(
                  name, folder, names.isEmpty() ? "There are none." : Spelling.offer(name, names)));
    }
    files.forEach(PluginInstallation::delete);
    return "Removed " + name + ".";
  }

  private static void delete(Path file) {
    try {
      Files.delete(file);
    } catch (IOException e) {
      throw new ModelException("'%s' cannot be removed: %s.".formatted(file, TextFiles.reason(e)));
    }
  }

  private List<Path> named(String name) {
    return jars().stream().filter(file -> name(file).equals(name)).toList();
  }

  private List<Path> jars() {
    if (!Files.exists(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.getFileName().toString().matches("[^.].*\\.jar"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new ModelException(
          "The folder of plugins '%s' cannot be read. Check that it is a folder, and yours."
              .formatted(folder));
    }
  }

  private static String name(Path file) {
    try {
      return PluginJar.read(file).name();
    } catch (ModelException unreadable) {
      return stem(file);
    }
  }

  private static String stem(Path file) {
    return file.getFileName().toString().replaceAll("\\.jar$", "");
  }

  private static String contents(PluginJar jar) {
    return ExtensionElement.of(jar.open(), true).stream()
        .map(extension -> extension.tag() + " " + extension.get("name"))
        .collect(Collectors.joining(", "));
  }

  private static String reason(ModelException fault) {
    return fault.problems().getFirst().message();
  }
}
