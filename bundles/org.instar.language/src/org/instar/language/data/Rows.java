package org.instar.language.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
 */
record Rows(Separator separator, int comments, boolean sheet, List<Row> all) {
  private static final Pattern PREAMBLE = Pattern.compile("(?:(?:#[^\\n]*+|sep=.|[\\h,;]*+)\\n)*+");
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
    return new Rows(
        separator,
        (int) above.lines().filter(line -> !line.matches("sep=.|[\\h,;]*")).count(),
        sheet,
        parse(source.name(), rest, 1 + (int) above.lines().count(), separator));
  }

  /** A cell without its padding, and with plain single spaces inside. */
  static String tidy(String cell) {
    if (cell.chars().allMatch(c -> c > ' ' && c < 127)) {
      return cell;
    }
    String visible = INVISIBLE.matcher(cell).replaceAll("");
    return Normalizer.normalize(
        SPACES.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
  }

  private static List<Row> parse(String file, String text, int first, Separator separator) {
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
        rows.add(new Row(line, record.stream().map(Rows::tidy).toList()));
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
