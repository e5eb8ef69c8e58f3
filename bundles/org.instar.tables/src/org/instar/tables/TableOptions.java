package org.instar.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.instar.core.ModelException;
import org.instar.core.Spelling;

/**
 * What a {@code data} line says in brackets about how to read its file.
 *
 * @param values by name, as they are written
 */
public record TableOptions(Map<String, String> values) {
  public static final TableOptions NONE = new TableOptions(Map.of());

  /** An option, with what it is for, the pattern of its values and a phrase for them. */
  public record Option(String name, String pattern, String domain, String purpose) {
    /** Its values, if it takes one of a few words; else none. */
    public List<String> choices() {
      return pattern.contains("|") ? List.of(pattern.split("\\|")) : List.of();
    }
  }

  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "\\n", "-", "--", "–",
          "—", ".", "?");
  private static final Pattern NO_DECIMALS = Pattern.compile("[.,]0*");
  private static final String LINE = "[1-9]\\d{0,8}";

  /** All the options, in the order of the manual. */
  public static final List<Option> ALL =
      List.of(
          new Option("sheet", ".+", "the name of a sheet", "Which sheet of a workbook to read."),
          new Option("encoding", ".+", "a name such as \"windows-1250\"", "The file's code page."),
          new Option(
              "separator",
              "comma|semicolon|tab|bar|space",
              "comma, semicolon, tab, bar or space",
              "What stands between the cells."),
          new Option(
              "decimal",
              "point|comma",
              "point or comma",
              "The decimal mark. The other one then separates thousands."),
          new Option(
              "dates",
              "dmy|mdy|ymd|serial",
              "dmy, mdy, ymd or serial",
              "The order of day, month and year, or a spreadsheet's count of days."),
          new Option(
              "missing",
              ".*",
              "a number or a text",
              "One more way in which a missing value is written."),
          new Option("header", LINE, "the number of a line", "The line that names the columns."),
          new Option("first", LINE, "the number of a line", "The first line of data."),
          new Option("last", LINE, "the number of a line", "The last line of data."));

  /** Checks values by their names. Throws {@link ModelException} if one is unknown or wrong. */
  public static TableOptions of(Map<String, String> values) {
    TableOptions all = NONE;
    for (Map.Entry<String, String> option : values.entrySet()) {
      all = all.with(option.getKey(), option.getValue());
    }
    return all;
  }

  /** With one more option. Throws {@link ModelException} if it is unknown, wrong or repeated. */
  public TableOptions with(String name, String value) {
    Option option =
        ALL.stream()
            .filter(known -> known.name.equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new ModelException(
                        "A table has no option '%s'. %s"
                            .formatted(
                                name,
                                Spelling.offer(name, ALL.stream().map(Option::name).toList()))));
    if (!value.matches(option.pattern)) {
      throw new ModelException(
          "'%s' must be %s, but is '%s'.".formatted(name, option.domain, value));
    }
    Map<String, String> more = new HashMap<>(values);
    if (more.put(name, value) != null) {
      throw new ModelException("'%s' is given twice. Remove one of the two.".formatted(name));
    }
    return new TableOptions(Map.copyOf(more));
  }

  Optional<String> text(String name) {
    return Optional.ofNullable(values.get(name));
  }

  /** Whether a cell stands for a missing value. */
  boolean isMissing(String cell) {
    String word = values.get("missing");
    return MISSING.contains(cell.toLowerCase(Locale.ROOT))
        || word != null
            && (word.equalsIgnoreCase(cell)
                || cell.startsWith(word)
                    && NO_DECIMALS.matcher(cell).region(word.length(), cell.length()).matches());
  }

  Optional<Integer> line(String name) {
    return text(name).map(Integer::valueOf);
  }

  /** A path with the options that decide how its file becomes text. */
  public TablePath qualify(String path) {
    return new TablePath(path, text("sheet").orElse(""), text("encoding").orElse(""));
  }
}
