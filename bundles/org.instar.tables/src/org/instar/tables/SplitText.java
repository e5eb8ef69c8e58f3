package org.instar.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.instar.core.ModelException;

/**
 * The cells of a text, row by row.
 *
 * @param comments how many lines of comment stand above the rows
 * @param sheet whether the text is that of a workbook's sheet
 * @param runOn the lines of the rows in which a quoted cell holds what look like further rows
 */
record SplitText(
    Separator separator,
    int comments,
    boolean sheet,
    List<TextRow> all,
    Set<Integer> runOn,
    TableSize size) {
  /** How many of a text's first characters and lines show its form. */
  private static final int SAMPLE = 500_000;

  private static final int SAMPLE_LINES = 200;

  private static final Pattern PREAMBLE =
      Pattern.compile("(?:(?:#(?![,;\\t]\"?\\p{L})[^\\n]*+|sep=.|[\\h,;]*+)\\n)*+");
  private static final Pattern NO_COMMENT = Pattern.compile("sep=.|[\\h,;]*");
  private static final Pattern RUN_OF_SPACES =
      Pattern.compile("(?m)^[ \\t]++|(?<![ \\t])[ \\t]++$|(?<= ) ++");
  private static final Pattern LINE_ENDS = Pattern.compile("\n+");
  private static final Pattern INVISIBLE = Pattern.compile("[\\u200B-\\u200F\\u2060\\uFEFF]");
  private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");

  /**
   * A number or a date as East Asian keyboards type it. Other cells keep such signs as the ² of m².
   */
  private static final Pattern FULL_WIDTH_VALUE = Pattern.compile("[+-:\\uFF0B-\\uFF1A]+");

  /** Throws {@link ModelException} if the text is not a table. */
  static SplitText of(String file, String whole, TableOptions options, TableSize others) {
    // Old programs end a file with Ctrl-Z.

    String text =
        whole.substring(
            0,
            whole.length() - (whole.endsWith("\u001A\n") ? 2 : whole.endsWith("\u001A") ? 1 : 0));
    if (text.chars().anyMatch(c -> c < ' ' && c != '\t' && c != '\n' || c >= '\uFFFE')) {
      throw new ModelException(
          "%s is not plain text. Save the table as CSV or xlsx.".formatted(file));
    }
    Matcher preamble = PREAMBLE.matcher(text);
    int start =
        options
            .line("header")
            .map(line -> text.lines().limit(line - 1).mapToInt(above -> above.length() + 1).sum())
            .orElse(preamble.lookingAt() ? preamble.end() : 0);
    String above = text.substring(0, Math.min(start, text.length()));
    String rest = text.substring(above.length());
    boolean sheet = isSheet(file);
    Optional<Separator> given =
        sheet
            ? Optional.of(Separator.TAB)
            : options
                .text("separator")
                .map(name -> Separator.valueOf(name.toUpperCase(Locale.ROOT)));
    int first = 1 + (int) above.lines().count();
    int comments = (int) above.lines().filter(line -> !NO_COMMENT.matcher(line).matches()).count();
    String sample =
        rest.length() <= SAMPLE ? rest : rest.substring(0, rest.lastIndexOf('\n', SAMPLE) + 1);
    List<String> lines =
        sample.lines().limit(SAMPLE_LINES).filter(line -> !line.isBlank()).toList();
    Predicate<ForeignHeader> allowed =
        header -> !sheet && given.orElse(header.separator()) == header.separator();
    String comment = above.substring(above.lastIndexOf('\n', above.length() - 2) + 1).strip();
    Optional<ForeignHeader> numpy =
        lines.stream()
            .limit(1)
            .filter(
                line ->
                    comment.startsWith("#")
                        && comment.length() < SAMPLE
                        && options.line("header").isEmpty())
            .flatMap(line -> ForeignHeader.inComment(comment, line).stream())
            .filter(allowed)
            .findFirst();
    if (numpy.isPresent()) {
      return parse(
          file,
          others,
          numpy.get().line() + "\n" + rest,
          first - 1,
          comments - 1,
          numpy.get().separator());
    }
    return ForeignHeader.aboveRowNames(lines)
        .filter(allowed.and(header -> rest.startsWith("\"")))
        .map(
            header ->
                parse(
                    file,
                    others,
                    header.line() + rest.substring(rest.indexOf('\n')),
                    first,
                    comments,
                    header.separator()))
        .orElseGet(
            () ->
                parse(
                    file,
                    others,
                    rest,
                    first,
                    comments,
                    given.orElseGet(() -> Separator.of(sample))));
  }

  private static boolean isSheet(String file) {
    return file.endsWith("]");
  }

  /** A cell without its padding, and with plain digits and single spaces inside. */
  static String tidy(String cell) {
    if (isPlain(cell)) {
      return cell;
    }
    String visible = INVISIBLE.matcher(cell).replaceAll("");
    String bare = SPACES.matcher(visible).replaceAll(" ").strip();
    return Normalizer.normalize(
        bare,
        FULL_WIDTH_VALUE.matcher(bare).matches() ? Normalizer.Form.NFKC : Normalizer.Form.NFC);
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
            == LINE_ENDS.matcher(cell).results().count() * (cells - 1)
        && Pattern.compile("[\n" + separator.mark + "]")
            .splitAsStream(cell)
            .map(String::strip)
            .anyMatch(TextRow::isValue);
  }

  private static SplitText parse(
      String file, TableSize others, String text, int first, int comments, Separator separator) {

    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator.mark)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    String even = separator == Separator.SPACE ? RUN_OF_SPACES.matcher(text).replaceAll("") : text;
    TableSize size = TableSize.of(file, even, first, separator.mark);
    others.plus(size).require("With " + file + ", the model's tables have");
    CellStore cells = new CellStore(even.length(), (int) size.cells());
    List<TextRow> rows = new ArrayList<>((int) size.lines());
    Set<Integer> runOn = new HashSet<>();
    int line = first;
    try (CSVParser parser = CSVParser.parse(even, format)) {
      for (CSVRecord record : parser) {
        TableSize.requireWidth(file, line, record.size());
        for (String cell : record.values()) {
          cells.add(tidy(cell));
          if (holdsRows(cell, record.size(), separator)) {
            runOn.add(line);
          }
        }
        rows.add(new TextRow(line, cells.latest(record.size())));
        line = first + (int) parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw new ModelException(
          "The quotes from line %s of %s do not pair up around a cell. Close or remove them."
              .formatted(line, file));
    }
    return new SplitText(separator, comments, isSheet(file), rows, runOn, size);
  }
}
