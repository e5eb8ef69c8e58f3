package org.instar.packing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.instar.core.Api;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.result.Result;
import org.instar.io.TextFiles;
import org.instar.language.Language;
import org.instar.language.api.Experiment;
import org.instar.runner.Run;
import org.instar.runner.Runner;
import org.instar.runner.plugins.ExtensionElement;
import org.instar.runner.plugins.Plugin;
import org.instar.runner.plugins.PluginInstallation;
import org.instar.runner.plugins.PluginJar;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;

/**
 * Makes a plugin's jar from a folder: compiles its Java, lists its models with the files that they
 * read, checks them as they will be installed, and runs its tests.
 */
public final class PluginPacker {
  private final PluginInstallation installation;
  private final Path folder;
  private final Language language = new Language();
  private final Map<String, byte[]> entries = new TreeMap<>();

  /** A jar that was written, and how many experiments of its tests passed. */
  public record Packed(Path file, int tests) {
    /** What to tell the user. */
    public String summary() {
      return (tests == 0 ? "" : "%s passed, 0 failed. ".formatted(tests)) + "Wrote " + file;
    }
  }

  private PluginPacker(PluginInstallation installation, Path folder) {
    this.installation = installation;
    this.folder = folder;
  }

  /** Writes NAME.jar into the folder. At any fault it throws {@link ModelException} instead. */
  public static Packed pack(PluginInstallation installation, Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new ModelException(
          "There is no folder '%s'. Name one with .pop files, or a plugin's.".formatted(folder));
    }
    try {
      return new PluginPacker(installation, folder).pack();
    } catch (IOException e) {
      throw unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw unreadable(folder, e.getCause());
    }
  }

  private static ModelException unreadable(Path folder, IOException fault) {
    return new ModelException(
        "A file in '%s' cannot be read: %s.".formatted(folder, TextFiles.reason(fault)));
  }

  private Packed pack() throws IOException {
    collectFiles();
    // The jar gets it in UTF-8, whatever its first line says.
    String declared = text(Plugin.DECLARATIONS).replaceFirst("^\uFEFF?(<\\?xml .*?\\?>)?", "");
    entries.put(Plugin.DECLARATIONS, declared.getBytes(StandardCharsets.UTF_8));
    List<Path> models = undeclaredModels();
    // A model can be read only with the plugin's functions, and only then are its files known.
    declare(declared, new ModelDeclarations(models, Optional.empty()));
    declare(declared, new ModelDeclarations(models, Optional.of(runner())));
    PluginJar jar = PluginJar.of(entries);
    if (ExtensionElement.of(jar.open(), true).isEmpty()) {
      throw new ModelException("'%s' has nothing to pack. Put .pop files in it.".formatted(folder));
    }
    Runner runner = runner();
    for (Path model : models) {
      requireNoErrors(runner.check(Sources.of(model)));
    }
    for (ExtensionElement model : declaredModels()) {
      requireNoErrors(
          runner.check(Sources.of(runner.catalog().model(model.get("name")).orElseThrow())));
    }
    int tests = 0;
    for (Path test : files("tests/.*\\.pop")) {
      tests += test(runner, Sources.of(test));
    }
    Path file = folder.resolve(jar.name() + ".jar");
    if (Files.exists(file) && !isBuildOf(file, jar.name())) {
      throw new ModelException(
          "'%s' exists, and is not an earlier build of this plugin. Move it.".formatted(file));
    }
    jar.write(file);
    return new Packed(file, tests);
  }

  private static boolean isBuildOf(Path file, String plugin) {
    try {
      return PluginJar.read(file).name().equals(plugin);
    } catch (ModelException noPlugin) {
      return false;
    }
  }

  /** Of a folder with no plugin.xml, only the models and what they read go into the jar. */
  private void collectFiles() throws IOException {
    boolean declares = Files.exists(folder.resolve(Plugin.DECLARATIONS));
    for (Path file : files(declares ? "(?!tests/).*(?<!\\.jar|\\.java)" : JarFile.MANIFEST_NAME)) {
      entries.put(path(file).replaceAll("^src/", ""), Files.readAllBytes(file));
    }
    if (declares) {
      entries.putAll(PluginCompiler.compile(files("src/.*\\.java")));
    }
    String name = folder.toRealPath().getFileName() + "";
    entries.putIfAbsent(
        JarFile.MANIFEST_NAME,
        manifest(name.replaceAll("[^\\w.-]+", "-").replaceAll("^[_.-]+", ""))
            .getBytes(StandardCharsets.UTF_8));
    entries.putIfAbsent(
        Plugin.DECLARATIONS, "<plugin>\n</plugin>\n".getBytes(StandardCharsets.UTF_8));
  }

  static String manifest(String name) {
    return "Manifest-Version: 1.0\nBundle-SymbolicName: %s\nBundle-Version: 1.0.0\nInstar-API: %s\n"
        .formatted(name, Api.version());
  }

  private List<ExtensionElement> declaredModels() {
    try {
      return ExtensionElement.of(PluginJar.of(entries).open(), true).stream()
          .filter(each -> each.tag().equals("model"))
          .toList();
    } catch (ModelException e) {
      throw new ModelException(
          "'%s' cannot be packed. %s".formatted(folder, e.problems().getFirst().message()));
    }
  }

  private List<Path> undeclaredModels() throws IOException {
    Set<String> declared =
        declaredModels().stream()
            .flatMap(model -> Stream.concat(Stream.of(model), model.children().stream()))
            .map(each -> each.get("path"))
            .collect(Collectors.toSet());
    return files("(models/)?[^/]*\\.pop").stream()
        .filter(file -> !declared.contains(path(file)))
        .toList();
  }

  private void declare(String declared, ModelDeclarations models) {
    String whole =
        declared
            .replaceAll("<plugin\\s*/>", "<plugin></plugin>")
            .replaceAll(
                "(?s)(.*)</plugin\\s*>",
                "$1" + Matcher.quoteReplacement(models.declare(entries)) + "</plugin>");
    entries.put(Plugin.DECLARATIONS, whole.getBytes(StandardCharsets.UTF_8));
  }

  private Runner runner() {
    return new Runner(installation.registryWith(PluginJar.of(entries)), language);
  }

  private static int test(Runner runner, Sources sources) {
    requireNoErrors(runner.check(sources));
    List<Experiment> experiments = runner.read(sources).experiments();
    for (Experiment experiment : experiments) {
      Run run =
          runner.run(runner.plan(Request.of(sources).experiment(experiment.name())), Progress.NONE);
      requireNoErrors(run.result().problems());
      if (run.result().status() != Result.Status.DONE) {
        throw new ModelException(experiment.location(), "This test did not finish.");
      }
      requireNoErrors(run.unmetExpectations());
    }
    return experiments.size();
  }

  private static void requireNoErrors(List<Problem> problems) {
    if (problems.stream().anyMatch(Problem::isError)) {
      throw new ModelException(problems);
    }
  }

  /** The files that are not hidden, and whose paths in the folder match. */
  private List<Path> files(String pattern) throws IOException {
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(Files::isRegularFile)
          .filter(file -> path(file).matches(pattern) && !("/" + path(file)).contains("/."))
          .sorted()
          .toList();
    }
  }

  private String path(Path file) {
    return folder.relativize(file).toString().replace('\\', '/');
  }

  private String text(String path) {
    return TextFiles.decode(entries.get(path));
  }
}
