package org.instar.ide.workspace;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.instar.core.experiment.Catalog;
import org.instar.runner.request.Sources;
import org.instar.ui.runs.RunService;
import org.osgi.framework.FrameworkUtil;

/**
 * A text to start a model from: a template, or a model of the library. Its name suits a file.
 *
 * @param files the texts of the files that it reads, by name
 */
public record ModelTemplate(
    String name, String title, String summary, String text, Map<String, String> files) {
  public static List<ModelTemplate> templates() {
    return List.of(
        template(
            "size-structured",
            "Size structure",
            "A consumer that grows in length and lives on one resource"),
        template(
            "fished-stock",
            "Fished stock",
            "Age structure with recruitment, and fishing from one age on"),
        template(
            "life-stages", "Life stages", "Larvae that become adults, and adults that lay eggs"),
        template(
            "predator-and-prey",
            "Predator and prey",
            "Two differential equations, and no structure"),
        template("minimal", "Minimal", "One population with one i-state"));
  }

  /** The first call takes a moment, so make it from a background job. */
  public static List<ModelTemplate> library() {
    return RunService.service().runner().catalog().models().stream()
        .map(model -> of(model, model.name()))
        .toList();
  }

  public static ModelTemplate template(String name, String title, String summary) {
    return of(
        new Catalog.LibraryModel(
            name,
            summary,
            FrameworkUtil.getBundle(ModelTemplate.class).getEntry("templates/" + name + ".pop")),
        title);
  }

  private static ModelTemplate of(Catalog.LibraryModel model, String title) {
    return new ModelTemplate(
        model.name(),
        title,
        model.summary(),
        Sources.of(model).root().text(),
        model.files().keySet().stream()
            .collect(Collectors.toMap(name -> name, name -> Sources.file(model, name).text())));
  }
}
