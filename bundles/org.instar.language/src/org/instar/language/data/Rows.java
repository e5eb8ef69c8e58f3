package org.instar.language.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.instar.core.ModelException;
import org.instar.language.api.Source;

/**
 * The cells of a text table, as text. The first row that is neither blank nor a comment is the
 * header, and shows what separates the cells.
 *
 * @param body the rows below the header, each at least as long as it
 */
record Rows(char separator, List<String> header, List<Row> body) {
  private static final Pattern PREAMBLE = Pattern.compile("(?:(?:#[^\\n]*+|sep=.|[\\h,;]*+)\\n)*+");
  private static final Pattern PADDING = Pattern.compile("^[\\h\\v]+|[\\h\\v]+$");

  /** The cells that begin on a line of the file. */
  record Row(int line, List<String> cells) {
    /** The number of cells up to the last one that is filled. */
    int width() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }
  }

  /** Throws {@link ModelException} if the text is not a table. */
  static Rows of(Source source) {
    if (source.text().chars().anyMatch(c -> c < ' ' && c != '\t' && c != '\n' || c >= '\uFFFE')) {
      throw new ModelException(
          "%s is not plain text. Save the table as CSV.".formatted(source.name()));
    }
    Matcher preamble = PREAMBLE.matcher(source.text());
    int start = preamble.lookingAt() ? preamble.end() : 0;
    char separator = separator(source.text().substring(start).lines().findFirst().orElse(""));
    List<Row> rows = parse(source, start, separator);
    while (!rows.isEmpty() && rows.getLast().width() == 0) {
      rows.removeLast();
    }
    if (rows.size() < 2) {
      throw new ModelException(
          "%s has no rows of data. Give it a line of column names, and the rows below that."
              .formatted(source.name()));
    }
    Row header = rows.removeFirst();
    // In a single column, a blank line is a missing value.
    List<Row> body =
        rows.stream().filter(row -> row.width() > 0 || header.cells.size() == 1).toList();
    for (Row row : body) {
      boolean uneven =
          row.cells.size() != header.cells.size()
              && row.cells.size() != body.getFirst().cells.size();
      if (uneven || row.cells.size() < header.width() || row.width() > header.width()) {
        throw new ModelException(
            "Line %s of %s has %s cells, but the header on line %s names %s. Give every row one cell for each column, write decimals with a point, and remove any title above the header."
                .formatted(row.line, source.name(), row.cells.size(), header.line, header.width()));
      }
    }
    return new Rows(separator, header.cells.subList(0, header.width()), body);
  }

  /** A single column counts as separated by tabs, so that a comma stays in its cell. */
  private static char separator(String header) {
    String bare = header.replaceAll("\"[^\"]*\"", "x").strip();
    boolean tabsArePadding = !bare.replaceAll("[ \t]*[,;][ \t]*", "").contains("\t");
    if (tabsArePadding && bare.contains(";")) {
      return ';';
    }
    return tabsArePadding && bare.contains(",") ? ',' : '\t';
  }

  private static List<Row> parse(Source source, int start, char separator) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    List<Row> rows = new ArrayList<>();
    int first = 1 + (int) source.text().substring(0, start).lines().count();
    int line = first;
    try (CSVParser parser = CSVParser.parse(source.text().substring(start), format)) {
      for (CSVRecord record : parser) {
        rows.add(
            new Row(
                line, record.stream().map(cell -> PADDING.matcher(cell).replaceAll("")).toList()));
        line = first + (int) parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw new ModelException(
          "The quotes from line %s of %s do not pair up around a cell. Close or remove them."
              .formatted(line, source.name()));
    }
    return rows;
  }
}
