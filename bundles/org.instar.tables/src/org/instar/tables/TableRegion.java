package org.instar.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.instar.core.ModelException;

/**
 * Finds a table among the rows of a file: its header below any title, and its body above any notes.
 *
 * @param header with one cell for each column
 * @param above how many lines that are not blank stand above the data, beside the header
 * @param blank how many blank rows stand among the data
 * @param notes the units, comments, totals and notes that were recognised among and below the data
 * @param below how many rows the option {@code last} leaves out
 * @param margin the first cells that are left out as they stand beside the table in a sheet
 * @param shortRow the first row that ends before a column of numbers or dates
 */
record TableRegion(
    TextRow header,
    List<TextRow> body,
    int above,
    int blank,
    List<TextRow> notes,
    int below,
    Optional<TextRow> margin,
    Optional<TextRow> shortRow) {
  /** How many of the first filled rows may stand above the header. */
  static final int MOST_TITLES = 30;

  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand |sub-?)?(totals?|totale|sum|summe|suma|gesamt|mean|average) ?:?");

  /** Throws {@link ModelException} if there is no table. */
  static TableRegion of(String file, SplitText rows, TableOptions options) {
    int last = options.line("last").orElse(Integer.MAX_VALUE);
    List<TextRow> all = rows.all().stream().filter(row -> row.line() <= last).toList();
    int start = options.line("header").isPresent() ? 0 : headerIndex(all);
    int first = options.line("first").orElse(0);
    List<TextRow> body =
        new ArrayList<>(all.stream().skip(start + 1).filter(row -> row.line() >= first).toList());
    int above = rows.comments() + filled(all.subList(0, all.size() - body.size())) - 1;
    List<TextRow> notes = new ArrayList<>(body.stream().filter(TableRegion::isComment).toList());
    body.removeIf(TableRegion::isComment);
    dropBlankEnd(body);
    if (first == 0 && startsWithUnits(body, options)) {
      notes.add(body.removeFirst());
    }
    Optional<TextRow> top = body.stream().filter(row -> !row.isBlank()).findFirst();
    while (options.line("last").isEmpty()
        && body.size() > 1
        && endsInNote(all.get(start), top.orElseThrow(), body)) {
      notes.add(body.removeLast());
      dropBlankEnd(body);
    }
    if (body.isEmpty()) {
      throw new ModelException(
          "%s has no rows of data. Give it a line of column names, and the rows below that."
              .formatted(file));
    }
    TextRow header = all.get(start);
    if (options.line("header").isEmpty()) {
      requireNames(file, header, rows.comments() > 0 && start == 0);
    }
    Optional<TextRow> margin = rows.sheet() ? cutMargin(header, body) : Optional.empty();
    // In a single column, a blank line is a missing value.
    List<TextRow> data =
        body.stream().filter(row -> !row.isBlank() || header.cells().size() == 1).toList();
    new TableSize(data.size(), (long) data.size() * header.width()).require(file + " has");
    Optional<TextRow> shortRow = UnevenRows.check(file, header, data, rows);
    int[] columns =
        IntStream.range(0, header.width())
            .filter(
                i ->
                    !header.cell(i).isEmpty()
                        || data.stream().anyMatch(row -> !row.cell(i).isEmpty()))
            .toArray();
    notes.sort(Comparator.comparingInt(TextRow::line));
    return new TableRegion(
        select(header, columns),
        columns.length == header.width()
            ? data
            : new LazyList<>(data.size(), row -> select(data.get(row), columns)),
        above,
        body.size() - data.size(),
        notes,
        filled(rows.all().subList(all.size(), rows.all().size())),
        margin,
        shortRow);
  }

  /** A column's cells in the body. */
  List<String> column(int index) {
    return new LazyList<>(body.size(), row -> body.get(row).cell(index));
  }

  /**
   * Cuts off the remarks that a few rows have to the right of the header. In a sheet, unlike a
   * text, they cannot come of a separator that has shifted the cells.
   */
  private static Optional<TextRow> cutMargin(TextRow header, List<TextRow> body) {
    int width = header.width();
    List<TextRow> wide = body.stream().filter(row -> row.width() > width).toList();
    if (wide.isEmpty() || header.filled().size() < 2 || 2 * wide.size() > filled(body)) {
      return Optional.empty();
    }
    body.replaceAll(
        row -> row.width() > width ? new TextRow(row.line(), row.cells().subList(0, width)) : row);
    TextRow first = wide.getFirst();
    return Optional.of(new TextRow(first.line(), first.cells().subList(width, first.width())));
  }

  private static int headerIndex(List<TextRow> rows) {
    List<Integer> filled =
        IntStream.range(0, rows.size())
            .filter(i -> !rows.get(i).isBlank())
            .limit(MOST_TITLES)
            .boxed()
            .toList();
    int width = filled.stream().mapToInt(i -> rows.get(i).width()).max().orElse(0);
    int at = 0;
    while (at + 2 < filled.size() && isTitle(rows, filled.subList(at, filled.size()), width)) {
      at++;
    }
    return filled.isEmpty() ? 0 : filled.get(at);
  }

  /** Whether the first of these rows stands above the header. */
  private static boolean isTitle(List<TextRow> rows, List<Integer> filled, int width) {
    TextRow row = rows.get(filled.getFirst());
    TextRow next = rows.get(filled.get(1));
    boolean apart = filled.get(1) > filled.getFirst() + 1;
    boolean label = row.filled().size() <= 2 && row.filled().getFirst().endsWith(":");
    boolean lone = row.filled().size() == 1 && row.width() < width && (apart || !isAllValues(next));
    boolean narrow =
        row.width() < width && !TextRow.isValue(row.filled().getLast())
            || row.width() < next.width();
    boolean heads =
        next.width() >= row.width()
            && next.filled().stream().noneMatch(TableOptions.NONE::isMissing)
            && !rows.get(filled.get(2)).isWords();
    return lone || label && !isAllValues(next) || (narrow || apart && heads) && next.isWords();
  }

  private static boolean isAllValues(TextRow row) {
    return !row.cell(0).isEmpty() && row.filled().stream().allMatch(NumberParser::recognizes);
  }

  private static void requireNames(String file, TextRow header, boolean belowComment) {
    if (isAllValues(header)) {
      throw new ModelException(
          "Line %1$s of %2$s has only numbers, and so seems to be data. Put a line of column names above it%3$s, or add the option header = %1$s if it is that line."
              .formatted(header.line(), file, belowComment ? " with no # before them" : ""));
    }
  }

  /** Whether the first row has no value at all, but words above the values of the second. */
  private static boolean startsWithUnits(List<TextRow> body, TableOptions options) {
    return body.size() > 1
        && body.getFirst().isWords()
        && body.getFirst().cells().stream()
            .noneMatch(cell -> cell.matches("[-+<>~]? ?\\d.*") && !cell.startsWith("1/"))
        && IntStream.range(0, body.getFirst().width())
            .anyMatch(
                i ->
                    !options.isMissing(body.getFirst().cell(i))
                        && TextRow.isValue(body.get(1).cell(i)));
  }

  static boolean isTotal(TextRow row) {
    for (String cell : row.cells()) {
      if (!cell.isEmpty()) {
        return Character.isLetter(cell.charAt(0)) && TOTAL.matcher(cell).matches();
      }
    }
    return false;
  }

  private static boolean isComment(TextRow row) {
    return row.cell(0).startsWith("# ");
  }

  /** Whether the last row is a total, or words that cannot be a row of the table. */
  private static boolean endsInNote(TextRow header, TextRow first, List<TextRow> body) {
    TextRow row = body.getLast();
    String lead = row.filled().getFirst();

    if (isTotal(row)) {
      return !isTotal(first);
    }
    List<String> names = header.filled();
    boolean prose =
        lead.contains(" ")
            && lead.chars().anyMatch(Character::isLetter)
            && !Character.isDigit(lead.charAt(0));
    boolean apart = body.get(body.size() - 2).isBlank();
    return prose
        && row.isWords()
        && row.filled().size() < Math.max(2, names.size())
        && (apart || TextRow.isValue(first.filled().getFirst()) && names.size() > 1);
  }

  private static void dropBlankEnd(List<TextRow> rows) {
    while (!rows.isEmpty() && rows.getLast().isBlank()) {
      rows.removeLast();
    }
  }

  private static int filled(List<TextRow> rows) {
    return (int) rows.stream().filter(row -> !row.isBlank()).count();
  }

  private static TextRow select(TextRow row, int[] columns) {
    return new TextRow(row.line(), Arrays.stream(columns).mapToObj(row::cell).toList());
  }
}
