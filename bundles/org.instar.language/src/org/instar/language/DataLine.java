package org.instar.language;

import java.util.Map;
import java.util.stream.Collectors;
import org.instar.language.parsing.Vocabulary;
import org.instar.tables.TableOptions;

/** Writes the {@code data} line of a model that reads a table. */
public final class DataLine {
  private DataLine() {}

  /** The line that reads a file beside the model with these options. */
  public static String of(String file, Map<String, String> options) {
    String name = file.replaceFirst("\\.[^.]*$", "").replaceAll("[^A-Za-z0-9]+", "_");
    String chosen =
        TableOptions.ALL.stream()
            .filter(option -> options.containsKey(option.name()))
            .map(option -> written(option, options.get(option.name())))
            .collect(Collectors.joining(", "));
    return "data %s = \"%s\"%s"
        .formatted(
            Vocabulary.isName(name) ? name : "table",
            file,
            chosen.isEmpty() ? "" : " (" + chosen + ")");
  }

  private static String written(TableOptions.Option option, String value) {
    boolean bare = option.choices().contains(value) || value.matches("-?\\d+(\\.\\d+)?");
    return option.name() + " = " + (bare ? value : '"' + value + '"');
  }
}
