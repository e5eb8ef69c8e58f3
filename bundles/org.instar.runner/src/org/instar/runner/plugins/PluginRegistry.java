package org.instar.runner.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.eclipse.emf.ecore.EClass;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Catalog;
import org.instar.core.model.PluginFunction;
import org.instar.core.result.Exporter;
import org.instar.core.result.ResultView;
import org.instar.core.simulation.Solver;
import org.instar.language.scoping.BuiltIns;
import org.instar.runner.request.Sources;

/**
 * The extensions that a set of plugins contributes: models, functions, analyses, solvers, exporters
 * and views. Once made it never changes; adding a plugin gives a copy.
 */
public final class PluginRegistry {
  private static final String CORE = "org.instar.core";
  private static final List<String> POINTS =
      List.of("models", "functions", "analyses", "solvers", "exporters", "views");

  private final SettingsMetamodels metamodels;
  private final List<Catalog.Entry<Analysis>> analyses = new ArrayList<>();
  private final List<Catalog.Entry<Solver>> solvers = new ArrayList<>();
  private final List<Catalog.LibraryModel> models = new ArrayList<>();
  private final List<PluginFunction> functions = new ArrayList<>();
  private final Map<String, Exporter> exporters = new LinkedHashMap<>();
  private final Map<String, ResultView> views = new LinkedHashMap<>();
  private final List<Problem> warnings = new ArrayList<>();
  private final List<PluginJar> jars = new ArrayList<>();

  /** The owner of each name, such as "function 'f'". */
  private final Map<String, String> owners = new HashMap<>();

  private record Contribution(Plugin plugin, ExtensionElement extension) {
    int rank() {
      return extension
          .find("rank")
          .map(any -> Integer.valueOf(extension.get("rank", "-?\\d{1,9}", "a whole number")))
          .orElse(0);
    }
  }

  private PluginRegistry(URL runModel, List<Plugin> bundled) {
    metamodels = new SettingsMetamodels(runModel);
    BuiltIns.functions().forEach(name -> owners.put("function '" + name + "'", "Instar"));
    add(bundled, false);
  }

  private PluginRegistry(PluginRegistry other) {
    metamodels = new SettingsMetamodels(other.metamodels);
    analyses.addAll(other.analyses);
    solvers.addAll(other.solvers);
    models.addAll(other.models);
    functions.addAll(other.functions);
    exporters.putAll(other.exporters);
    views.putAll(other.views);
    warnings.addAll(other.warnings);
    jars.addAll(other.jars);
    owners.putAll(other.owners);
  }

  /** The plugins that are bundles of the running Eclipse platform. */
  public static PluginRegistry installed() {
    return new PluginRegistry(
        Platform.getBundle(CORE).getEntry("model/run.ecore"),
        POINTS.stream()
            .map(
                point ->
                    Platform.getExtensionRegistry().getConfigurationElementsFor(CORE + "." + point))
            .flatMap(Arrays::stream)
            .map(element -> element.getContributor().getName())
            .distinct()
            .map(
                name ->
                    new Plugin(
                        name,
                        path -> Optional.ofNullable(Platform.getBundle(name).getEntry(path)),
                        type -> Platform.getBundle(name).loadClass(type)))
            .toList());
  }

  /**
   * The plugins among a class loader's jars. Reading them without OSGi saves seconds at each start.
   */
  public static PluginRegistry onClassPath(ClassLoader loader) {
    Map<String, Plugin> plugins = new TreeMap<>();
    try {
      for (URL file : Collections.list(loader.getResources(Plugin.DECLARATIONS))) {
        String root = file.toString().replaceAll("plugin\\.xml$", "");
        try (InputStream manifest = url(root + JarFile.MANIFEST_NAME).openStream()) {
          String name =
              new Manifest(manifest)
                  .getMainAttributes()
                  .getValue("Bundle-SymbolicName")
                  .split(";")[0];
          plugins.put(
              name, new Plugin(name, path -> Optional.of(url(root + path)), loader::loadClass));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new PluginRegistry(
        plugins.get(CORE).entry("model/run.ecore"), List.copyOf(plugins.values()));
  }

  private static URL url(String text) {
    try {
      return URI.create(text).toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * These and a user's plugin, whose contributions come last. Throws {@link ModelException} with
   * the reason if any part of it cannot be used.
   */
  public PluginRegistry with(PluginJar jar) {
    PluginRegistry more = new PluginRegistry(this);
    more.jars.add(jar);
    try {
      more.add(List.of(jar.open()), true);
    } catch (ModelException e) {
      throw e;
    } catch (UnsupportedClassVersionError e) {
      throw new ModelException(
          "It was compiled for a newer Java than %s. Use a newer JDK."
              .formatted(Runtime.version().feature()));
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new ModelException(
          "It cannot be loaded: %s.".formatted(e.getCause() == null ? e : e.getCause()));
    }
    return more;
  }

  /** The same, with one more warning. */
  PluginRegistry withWarning(Problem warning) {
    PluginRegistry same = new PluginRegistry(this);
    same.warnings.add(warning);
    return same;
  }

  /** One for each plugin that was skipped. */
  public List<Problem> warnings() {
    return List.copyOf(warnings);
  }

  public Catalog catalog() {
    return new Catalog(
        List.copyOf(analyses), List.copyOf(solvers), List.copyOf(models), List.copyOf(functions));
  }

  /** The exporters, by the names of their files. */
  public Map<String, Exporter> exporters() {
    return Collections.unmodifiableMap(exporters);
  }

  public Map<String, ResultView> views() {
    return Collections.unmodifiableMap(views);
  }

  /** The user's own. */
  public List<PluginJar> jars() {
    return List.copyOf(jars);
  }

  public SettingsMetamodels metamodels() {
    return metamodels;
  }

  /** Adds contributions by falling rank, and then by name. */
  private void add(List<Plugin> plugins, boolean fromUser) {
    plugins.forEach(plugin -> claimName(plugin, "name", plugin.name(), fromUser));
    plugins.stream()
        .flatMap(
            plugin ->
                ExtensionElement.of(plugin, fromUser).stream()
                    .map(each -> new Contribution(plugin, each)))
        .sorted(
            Comparator.comparingInt((Contribution each) -> -each.rank())
                .thenComparing(each -> each.extension.get("name")))
        .forEach(each -> add(each.plugin, each.extension, fromUser));
  }

  private void add(Plugin plugin, ExtensionElement extension, boolean fromUser) {
    claimName(plugin, extension.tag(), extension.get("name"), fromUser);
    switch (extension.tag()) {
      case "analysis" -> analyses.add(entry(plugin, extension, Analysis.class, fromUser));
      case "solver" -> solvers.add(entry(plugin, extension, Solver.class, fromUser));
      case "function" -> functions.add(ExtensionLoader.function(plugin, extension));
      case "model" -> models.add(model(plugin, extension));
      case "view" ->
          views.put(extension.get("name"), instance(plugin, extension, ResultView.class, fromUser));
      default -> {
        String file = extension.get("file", "\\w[\\w.-]*", "a file's name, with no folder");
        claimName(plugin, "result file", file, fromUser);
        exporters.put(file, instance(plugin, extension, Exporter.class, fromUser));
      }
    }
  }

  private void claimName(Plugin plugin, String kind, String name, boolean fromUser) {
    String key = "%s '%s'".formatted(kind, name);
    String owner =
        owners.putIfAbsent(key, fromUser ? "the plugin '" + plugin.name() + "'" : "Instar");
    if (owner != null) {
      throw new ModelException(
          "Its %s clashes with one of %s, and needs another name.".formatted(key, owner));
    }
  }

  private <T> Catalog.Entry<T> entry(
      Plugin plugin, ExtensionElement extension, Class<T> type, boolean fromUser) {
    String[] place =
        extension.get("settings", "[^#]+#//\\w+", "such as model/a.ecore#//Name").split("#");
    EClass settings = metamodels.settingsClass(plugin.entry(place[0]), place[1]);
    if (type == Solver.class && !metamodels.runClass("Solver").isSuperTypeOf(settings)) {
      throw new ModelException(
          "The settings of its solver '%s' must extend urn:instar:run#//Solver."
              .formatted(extension.word()));
    }
    if (Stream.concat(analyses.stream(), solvers.stream())
        .anyMatch(other -> other.settings() == settings)) {
      throw new ModelException(
          "'%s' needs a class of settings of its own.".formatted(extension.word()));
    }
    return new Catalog.Entry<>(
        extension.word(), settings, instance(plugin, extension, type, fromUser));
  }

  private static <T> T instance(
      Plugin plugin, ExtensionElement extension, Class<T> type, boolean fromUser) {
    T instance = ExtensionLoader.instance(plugin, extension, type);
    return fromUser ? ExtensionLoader.guarded(plugin, instance, type) : instance;
  }

  private static Catalog.LibraryModel model(Plugin plugin, ExtensionElement extension) {
    Map<String, URL> files = new TreeMap<>();
    for (ExtensionElement file : extension.children()) {
      String path = file.expect("file").get("path");
      files.put(Sources.baseName(path), plugin.entry(path));
    }
    return new Catalog.LibraryModel(
        extension.get("name", "[^./\\\\:][^/\\\\:]*", "fit for a file's name"),
        extension.get("summary"),
        plugin.entry(extension.get("path")),
        files);
  }
}
