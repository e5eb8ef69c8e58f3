package org.instar.ide.wizards;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.language.DataLine;
import org.instar.runner.Runner;
import org.instar.runner.request.Sources;
import org.instar.tables.TableReport;

/**
 * What the user has entered in the wizard. Its methods throw {@link ModelException} with what to
 * mend.
 *
 * @param options as in a data line: "sheet = 2019, dates = dmy"
 * @param columns the header for each of the assessment's roles; empty if none is chosen
 */
record AssessmentForm(
    String table,
    String options,
    AssessmentKind kind,
    List<String> columns,
    String temperature,
    boolean inMillimetres,
    String target) {

  TableReport read() {
    return Sources.table(path(table), optionsByName());
  }

  /** The model's text. */
  String text() {
    Map<String, String> words = new HashMap<>();
    for (int i = 0; i < kind.roles.size(); i++) {
      String label = kind.roles.get(i).label().toLowerCase(Locale.ROOT);
      if (columns.get(i).isEmpty()) {
        throw new ModelException("Choose the column that has the %s.".formatted(label));
      }
      words.put(label, "samples.\"" + nameable(columns.get(i)) + "\"");
    }
    String degrees = temperature.strip().replace(',', '.');
    if (kind.needsTemperature()
        && !(degrees.matches("\\d+(\\.\\d+)?") && Double.parseDouble(degrees) > 0)) {
      throw new ModelException(
          "Give the water's mean temperature over the year, above 0 °C. Pauly's M needs it.");
    }
    words.put("table", DataLine.of(nameable(link()), optionsByName()).split(" = ", 2)[1]);
    words.put("temperature", degrees);
    words.put("unit", inMillimetres ? "mm" : "cm");
    words.put("to_cm", inMillimetres ? " / 10" : "");
    return kind.text(words);
  }

  /** Checks that the text can be saved, and has no errors. */
  void check(String text, Runner runner) {
    Path file = file();
    if (Files.exists(file)) {
      throw new ModelException(
          "'%s' is there already. Choose another name.".formatted(file.getFileName()));
    }
    if (!Files.isDirectory(file.getParent())) {
      throw new ModelException(
          "There is no folder '%s'. Save the model in another.".formatted(file.getParent()));
    }
    List<Problem> errors =
        runner.check(Sources.of(file, text)).stream().filter(Problem::isError).toList();
    if (!errors.isEmpty()) {
      throw new ModelException(errors);
    }
  }

  Path file() {
    if (target.isBlank()) {
      throw new ModelException("Say where to save the model.");
    }
    String typed = target.strip();
    return path(table)
        .toAbsolutePath()
        .resolveSibling(path(typed.endsWith(".pop") ? typed : typed + ".pop"))
        .normalize();
  }

  /** A free name beside a table, if one is given. */
  static String beside(String table) {
    String stem =
        table.isBlank()
            ? ""
            : new File(table.strip()).getAbsolutePath().replaceFirst("\\.[^./\\\\]*$", "");
    return stem.isEmpty()
        ? ""
        : IntStream.iterate(1, copy -> copy + 1)
            .mapToObj(copy -> stem + (copy == 1 ? "" : "-" + copy) + ".pop")
            .filter(name -> !new File(name).exists())
            .findFirst()
            .orElseThrow();
  }

  /** The table's path from the model, so that the two can move together. */
  private String link() {
    Path folder = file().getParent();
    Path data = path(table).toAbsolutePath().normalize();
    return (Objects.equals(folder.getRoot(), data.getRoot()) ? folder.relativize(data) : data)
        .toString()
        .replace(File.separatorChar, '/');
  }

  private Map<String, String> optionsByName() {
    Map<String, String> byName = new LinkedHashMap<>();
    for (String option : options.strip().replaceAll("^\\(|\\)$", "").split(",(?=\\s*\\w+\\s*=)")) {
      String[] sides = option.split("=", 2);
      if (sides.length == 2) {
        byName.put(sides[0].strip(), sides[1].strip().replaceAll("^\"|\"$", ""));
      } else if (!option.isBlank()) {
        throw new ModelException("Write an option with its value, as in: dates = dmy");
      }
    }
    return byName;
  }

  private static String nameable(String text) {
    if (text.contains("\"")) {
      throw new ModelException(
          "A model cannot name %s, as it has a quotation mark. Rename it.".formatted(text));
    }
    return text;
  }

  private static Path path(String text) {
    try {
      return Path.of(text.strip());
    } catch (InvalidPathException e) {
      throw new ModelException("'%s' is not a file name that this system can use.".formatted(text));
    }
  }
}
