package org.instar.runner;

import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.xmi.PackageNotFoundException;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Setting;
import org.instar.core.experiment.Settings;
import org.instar.language.api.Source;
import org.instar.runner.planning.Plan;
import org.instar.runner.plugins.PluginRegistry;
import org.instar.runner.plugins.SettingsMetamodels;
import org.instar.runner.plugins.StandaloneXmiResource;
import org.instar.runner.request.Request;
import org.instar.runner.request.Sources;
import org.xml.sax.InputSource;

/**
 * Writes and reads a run's whole configuration as XMI. Its classes are in the core's {@code
 * model/run.ecore}.
 */
final class SavedRunFormat {
  private static final int FORMAT = 1;

  /**
   * XML spells a quote or a line end with several characters, so this is more than its files may
   * have.
   */
  static final int MOST_BYTES = 100_000_000;

  private static final Pattern FORMAT_ATTRIBUTE =
      Pattern.compile("<run:Run\\b[^>]*?\\bformat=\"(\\d{1,9})\"");

  private final Catalog catalog;
  private final SettingsMetamodels metamodels;

  SavedRunFormat(PluginRegistry plugins) {
    catalog = plugins.catalog();
    metamodels = plugins.metamodels();
  }

  static boolean isSavedRun(String text) {
    return text.startsWith("<?xml") || text.startsWith("\uFEFF<?xml");
  }

  /** A warning if a saved run's text is too large to be read again. */
  static Optional<Problem> sizeWarning(String text) {
    long bytes =
        text.chars()
            .mapToLong(c -> c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate((char) c) ? 2 : 3)
            .sum();
    return bytes <= MOST_BYTES
        ? Optional.empty()
        : Optional.of(
            Problem.warning(
                "The saved run is over %s MB, too large to be opened again. Keep the model and its tables, or make those smaller."
                    .formatted(MOST_BYTES / 1_000_000)));
  }

  void write(Plan plan, Writer writer) throws IOException {
    Settings settings = plan.job().settings().copy();
    settings.fixDefaults();
    EObject run =
        create(
            "Run",
            Map.of(
                "format",
                FORMAT,
                "instar",
                Runner.version(),
                "experiment",
                plan.experiment().name(),
                "settings",
                settings.instance()));
    set(
        run,
        "assignments",
        plan.assignments().entrySet().stream()
            .map(
                entry ->
                    create("Assignment", Map.of("name", entry.getKey(), "value", entry.getValue())))
            .toList());
    Map<Source, Map<String, Source>> links = plan.sources().links();
    List<Source> order = List.copyOf(links.keySet());
    set(
        run,
        "sources",
        order.stream().map(source -> source(source, links.get(source), order)).toList());
    XMLResource resource = new XMIResourceImpl();
    resource.getContents().add(run);
    resource.save(
        writer, Map.of(XMLResource.OPTION_ENCODING, "UTF-8", Resource.OPTION_LINE_DELIMITER, "\n"));
  }

  private EObject source(Source source, Map<String, Source> links, List<Source> order) {
    List<EObject> saved =
        links.entrySet().stream()
            .map(
                link ->
                    create(
                        "Link",
                        Map.of("path", link.getKey(), "source", order.indexOf(link.getValue()))))
            .toList();
    return create("Source", Map.of("name", source.name(), "text", source.text(), "links", saved));
  }

  /**
   * The request that repeats a run. Throws {@link ModelException} if the text is not a whole saved
   * run.
   */
  Request read(String name, String text) {
    Matcher format = FORMAT_ATTRIBUTE.matcher(text);
    if (format.find() && Integer.parseInt(format.group(1)) > FORMAT) {
      throw new ModelException(
          "'%s' was saved by a newer Instar, in format %s. Upgrade Instar to open it."
              .formatted(name, format.group(1)));
    }
    EObject run = load(name, text);
    Settings settings = new Settings((EObject) get(run, "settings"));
    for (Setting setting : settings.all()) {
      if (settings.has(setting.name()) && !isSound(setting, settings)) {
        throw damaged(name, "'%s' must be %s".formatted(setting.name(), setting.domain(catalog)));
      }
    }
    Map<String, Double> assignments = new LinkedHashMap<>();
    children(run, "assignments")
        .forEach(
            assignment ->
                assignments.put(
                    (String) get(assignment, "name"), (Double) get(assignment, "value")));
    return new Request(
        sources(name, children(run, "sources")),
        Optional.of((String) get(run, "experiment")),
        Optional.of(new Request.Saved(settings, assignments)),
        Map.of());
  }

  private static boolean isSound(Setting setting, Settings settings) {
    try {
      return setting.takesRange()
          ? setting.admits(settings.range(setting.name()))
          : !setting.isNumeric() || setting.admits(settings.number(setting.name()));
    } catch (NumberFormatException noRange) {
      return false;
    }
  }

  private EObject load(String name, String text) {
    ResourceSet resources = StandaloneXmiResource.newSet();
    resources.getPackageRegistry().putAll(metamodels.packages());
    XMLResource resource = new StandaloneXmiResource("run.xmi", resources);
    try {
      resource.load(
          new InputSource(new StringReader(text.substring(Math.max(0, text.indexOf('<'))))),
          Map.of());
    } catch (IOException | RuntimeException e) {
      throw damaged(
          name,
          e.getCause() instanceof PackageNotFoundException missing
              ? "it needs a plugin for '" + missing.uri() + "'"
              : "its XML is incomplete, or has parts that this Instar does not know");
    }
    List<EObject> contents = resource.getContents();
    if (contents.size() != 1
        || contents.getFirst().eClass() != metamodels.runClass("Run")
        || !isComplete(contents.getFirst())) {
      throw damaged(name, "a part of it is missing");
    }
    return contents.getFirst();
  }

  private static boolean isComplete(EObject element) {
    return !element.eIsProxy()
        && element.eClass().getEAllStructuralFeatures().stream()
            .allMatch(feature -> !feature.isRequired() || element.eIsSet(feature))
        && element.eContents().stream().allMatch(SavedRunFormat::isComplete);
  }

  private static Sources sources(String name, List<EObject> saved) {
    List<Source> all =
        saved.stream()
            .map(source -> new Source((String) get(source, "name"), (String) get(source, "text")))
            .toList();
    return new Sources(
        all.getFirst(),
        (from, path) ->
            children(saved.get(all.indexOf(from)), "links").stream()
                .filter(link -> path.equals(get(link, "path")))
                .map(link -> (Integer) get(link, "source"))
                .filter(index -> index >= 0 && index < all.size())
                .map(all::get)
                .findFirst()
                .orElseThrow(() -> damaged(name, "it has no copy of '" + path + "'")));
  }

  private static ModelException damaged(String name, String reason) {
    return new ModelException(
        "'%s' cannot be opened as a saved run: %s. Use an unchanged copy, or run the model's own file."
            .formatted(name, reason));
  }

  private EObject create(String className, Map<String, Object> values) {
    EObject element = metamodels.create(className);
    values.forEach((feature, value) -> set(element, feature, value));
    return element;
  }

  private static void set(EObject element, String feature, Object value) {
    element.eSet(element.eClass().getEStructuralFeature(feature), value);
  }

  private static Object get(EObject element, String feature) {
    return element.eGet(element.eClass().getEStructuralFeature(feature));
  }

  private static List<EObject> children(EObject element, String feature) {
    return ((List<?>) get(element, feature)).stream().map(EObject.class::cast).toList();
  }
}
