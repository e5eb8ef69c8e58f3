package org.instar.runner;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ContributorFactorySimple;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.RegistryFactory;
import org.eclipse.core.runtime.spi.RegistryStrategy;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Catalog;
import org.instar.core.simulation.Solver;

/** Reads the extension points, inside the IDE or from a plain class path. */
public final class Plugins {
  private static final String POINTS = "org.instar.core.";

  private final IExtensionRegistry registry;
  private final BiFunction<String, String, URL> entries;
  private final Metamodels metamodels;
  private final Catalog catalog;

  private Plugins(
      IExtensionRegistry registry,
      BiFunction<String, String, URL> entries,
      FunctionReader.Classes classes) {
    this.registry = registry;
    this.entries = entries;
    metamodels = new Metamodels(entries.apply("org.instar.core", "model/run.ecore"));
    catalog =
        new Catalog(
            elements("analyses").map(element -> entry(element, Analysis.class)).toList(),
            elements("solvers").map(element -> entry(element, Solver.class)).toList(),
            elements("models").map(this::model).toList(),
            elements("functions").map(element -> FunctionReader.read(element, classes)).toList());
  }

  /** The plugins of the running Eclipse platform. */
  public static Plugins installed() {
    return new Plugins(
        Platform.getExtensionRegistry(),
        (bundle, path) -> Platform.getBundle(bundle).getEntry(path),
        (bundle, name) -> Platform.getBundle(bundle).loadClass(name));
  }

  /**
   * The plugins among a class loader's jars. Reading them without OSGi saves seconds at each start.
   */
  public static Plugins onClassPath(ClassLoader loader) {
    Object owner = new Object();
    IExtensionRegistry registry =
        RegistryFactory.createRegistry(new RegistryStrategy(null, null), owner, owner);
    Map<String, String> roots = new HashMap<>();
    try {
      for (URL file : Collections.list(loader.getResources("plugin.xml"))) {
        String root = file.toString().replaceAll("plugin\\.xml$", "");
        try (InputStream manifest = url(root + JarFile.MANIFEST_NAME).openStream();
            InputStream extensions = file.openStream()) {
          String name =
              new Manifest(manifest)
                  .getMainAttributes()
                  .getValue("Bundle-SymbolicName")
                  .split(";")[0];
          roots.put(name, root);
          registry.addContribution(
              extensions,
              ContributorFactorySimple.createContributor(name),
              false,
              name,
              null,
              owner);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Plugins(
        registry,
        (bundle, path) -> url(roots.get(bundle) + path),
        (bundle, name) -> loader.loadClass(name));
  }

  public Catalog catalog() {
    return catalog;
  }

  Metamodels metamodels() {
    return metamodels;
  }

  private static URL url(String text) {
    try {
      return URI.create(text).toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A point's contributions, by falling rank and then by name. */
  private Stream<IConfigurationElement> elements(String point) {
    Comparator<IConfigurationElement> byRank =
        Comparator.comparingInt(
            element ->
                -Integer.parseInt(Objects.requireNonNullElse(element.getAttribute("rank"), "0")));
    return Arrays.stream(registry.getConfigurationElementsFor(POINTS + point))
        .sorted(byRank.thenComparing(element -> element.getAttribute("name")));
  }

  private <T> Catalog.Entry<T> entry(IConfigurationElement element, Class<T> type) {
    String[] settings = element.getAttribute("settings").split("#");
    try {
      return new Catalog.Entry<>(
          element.getAttribute("name"),
          metamodels.settingsClass(
              entries.apply(element.getContributor().getName(), settings[0]), settings[1]),
          type.cast(element.createExecutableExtension("class")));
    } catch (CoreException e) {
      throw new IllegalStateException(
          "The plugin " + element.getContributor().getName() + " cannot be loaded", e);
    }
  }

  private Catalog.LibraryModel model(IConfigurationElement element) {
    String plugin = element.getContributor().getName();
    Map<String, URL> files = new TreeMap<>();
    for (IConfigurationElement file : element.getChildren("file")) {
      String path = file.getAttribute("path");
      files.put(path.substring(path.lastIndexOf('/') + 1), entries.apply(plugin, path));
    }
    return new Catalog.LibraryModel(
        element.getAttribute("name"),
        element.getAttribute("summary"),
        entries.apply(plugin, element.getAttribute("path")),
        files);
  }
}
