package org.instar.packing;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.instar.core.ModelException;
import org.instar.language.api.Source;
import org.instar.runner.Runner;
import org.instar.runner.request.Sources;

/**
 * Declares model files as library models, each under its file's name.
 *
 * @param reader finds their descriptions and the files that they read; without it they get neither
 */
record ModelDeclarations(List<Path> models, Optional<Runner> reader) {
  /** Adds the files to a jar's entries, and returns the extension for its plugin.xml. */
  String declare(Map<String, byte[]> entries) {
    StringBuilder xml = new StringBuilder("  <extension point=\"org.instar.core.models\">\n");
    for (Path file : models) {
      String name = file.getFileName().toString().replaceAll("\\.pop$", "");
      Sources sources = Sources.of(file);
      String summary =
          reader
              .flatMap(runner -> runner.read(sources).model())
              .map(model -> model.title().description())
              .filter(text -> !text.isBlank())
              .orElse(name);
      Map<String, String> texts = texts(name, sources);
      texts.forEach((path, text) -> entries.put(path, text.getBytes(StandardCharsets.UTF_8)));
      List<String> paths = texts.keySet().stream().map(ModelDeclarations::escaped).toList();
      xml.append(
          "    <model name=\"%s\" path=\"%s\" summary=\"%s\">\n"
              .formatted(escaped(name), paths.getFirst(), escaped(summary)));
      paths.stream()
          .skip(1)
          .forEach(path -> xml.append("      <file path=\"%s\"/>\n".formatted(path)));
      xml.append("    </model>\n");
    }
    return xml.append("  </extension>\n").toString();
  }

  /** The model and the files that it has read, by their paths in the jar. */
  private static Map<String, String> texts(String name, Sources sources) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Source source : sources.files()) {
      if (Sources.isFromLibrary(source)) {
        continue;
      }
      String base = Sources.baseName(source.name());
      if (base.matches("(?i).*\\.xls[xm]\\b.*")) {
        throw new ModelException(
            "The model '%s' reads the workbook '%s', which cannot be packed. Save the sheet as CSV."
                .formatted(name, base));
      }
      if (texts.put("library/" + name + "/" + base, source.text()) != null) {
        throw new ModelException(
            "The model '%s' has two files called '%s'. Rename one.".formatted(name, base));
      }
    }
    return texts;
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }
}
