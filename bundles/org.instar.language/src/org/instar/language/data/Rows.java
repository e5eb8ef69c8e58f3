package org.instar.language.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.instar.core.ModelException;
import org.instar.language.api.Source;

/**
 * The cells of a text, row by row.
 *
 * @param comments how many lines of comment stand above the rows
 * @param sheet whether the text is that of a workbook's sheet
 * @param runOn the lines of the rows in which a quoted cell holds what look like further rows
 */
record Rows(Separator separator, int comments, boolean sheet, List<Row> all, Set<Integer> runOn) {
  private static final Pattern PREAMBLE =
      Pattern.compile("(?:(?:#(?![,;\\t]\"?\\p{L})[^\\n]*+|sep=.|[\\h,;]*+)\\n)*+");
  private static final Pattern INVISIBLE = Pattern.compile("[\\u200B-\\u200F\\u2060\\uFEFF]");
  private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");

  /** Throws {@link ModelException} if the text is not a table. */
  static Rows of(Source source, Options options) {
    // Old programs end a file with Ctrl-Z.
    String text = source.text().replaceFirst("\\x1A\\n?\\z", "");
    if (text.chars().anyMatch(c -> c < ' ' && c != '\t' && c != '\n' || c >= '\uFFFE')) {
      throw new ModelException(
          "%s is not plain text. Save the table as CSV or xlsx.".formatted(source.name()));
    }
    Matcher preamble = PREAMBLE.matcher(text);
    int start =
        options
            .line("header")
            .map(line -> text.lines().limit(line - 1).mapToInt(above -> above.length() + 1).sum())
            .orElse(preamble.lookingAt() ? preamble.end() : 0);
    String above = text.substring(0, Math.min(start, text.length()));
    String rest = text.substring(above.length());
    boolean sheet = source.name().endsWith("]");
    Separator separator =
        sheet
            ? Separator.TAB
            : options
                .text("separator")
                .map(name -> Separator.valueOf(name.toUpperCase(Locale.ROOT)))
                .orElseGet(() -> Separator.of(rest));
    Set<Integer> runOn = new HashSet<>();
    List<Row> all = parse(source.name(), rest, 1 + (int) above.lines().count(), separator, runOn);
    return new Rows(
        separator,
        (int) above.lines().filter(line -> !line.matches("sep=.|[\\h,;]*")).count(),
        sheet,
        all,
        runOn);
  }

  /** A cell without its padding, and with plain single spaces inside. */
  static String tidy(String cell) {
    if (isPlain(cell)) {
      return cell;
    }
    String visible = INVISIBLE.matcher(cell).replaceAll("");
    return Normalizer.normalize(
        SPACES.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
  }

  /** Whether a cell is of visible ASCII characters, with single spaces between them at most. */
  static boolean isPlain(String cell) {
    char before = ' ';
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c < ' ' || c > '~' || c == ' ' && before == ' ') {
        return false;
      }
      before = c;
    }
    return cell.isEmpty() || before != ' ';
  }

  /** Between two stray quotes stand numbers, and with each line end the separators of a row. */
  private static boolean holdsRows(String cell, int cells, Separator separator) {
    return cell.indexOf('\n') >= 0
        && cell.chars().filter(c -> c == separator.mark).count()
            == (cell.split("\n+", -1).length - 1L) * (cells - 1)
        && Arrays.stream(cell.split("[\n" + separator.mark + "]"))
            .map(String::strip)
            .anyMatch(Row::isValue);
  }

  private static List<Row> parse(
      String file, String text, int first, Separator separator, Set<Integer> runOn) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator.mark)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    String even =
        separator == Separator.SPACE
            ? text.lines()
                .map(line -> line.strip().replaceAll(" +", " "))
                .collect(Collectors.joining("\n"))
            : text;
    List<Row> rows = new ArrayList<>();
    int line = first;
    try (CSVParser parser = CSVParser.parse(even, format)) {
      for (CSVRecord record : parser) {
        String[] cells = new String[record.size()];
        for (int i = 0; i < cells.length; i++) {
          cells[i] = tidy(record.get(i));
          if (holdsRows(record.get(i), cells.length, separator)) {
            runOn.add(line);
          }
        }
        rows.add(new Row(line, List.of(cells)));
        line = first + (int) parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw new ModelException(
          "The quotes from line %s of %s do not pair up around a cell. Close or remove them."
              .formatted(line, file));
    }
    return rows;
  }
}
