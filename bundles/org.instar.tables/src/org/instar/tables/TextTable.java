package org.instar.tables;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Spelling;
import org.instar.core.data.Column;
import org.instar.core.data.DataTable;
import org.instar.core.data.Dates;

/** A table that is read from a text, with some or all of its rows. */
public final class TextTable implements DataTable {

  /** The numbers that loggers and databases often write for a missing value. */
  private static final Pattern STAND_IN = Pattern.compile("-9999?(\\.0*)?");

  private static final Pattern DATE_HEADER =
      Pattern.compile("(?i)(.*[^a-z])?(date|datum|fecha)([^a-z].*)?");

  private final String file;
  private final TableOptions options;
  private final SplitText split;
  private final TableRegion region;
  private final DecimalMarks marks;
  private final List<TextRow> body;
  private final Map<Integer, Column> columns = new ConcurrentHashMap<>();

  /**
   * Reads a text. Throws {@link ModelException} if it is not a table.
   *
   * @param file what messages call it; a name that ends in {@code ]} is that of a workbook's sheet
   * @param text with no byte-order mark, and with lines that end in LF
   */
  public TextTable(String file, String text, TableOptions options) {
    this(file, text, options, TableSize.NONE);
  }

  /** Likewise, where other tables have used up a part of the limits on the size. */
  public TextTable(String file, String text, TableOptions options, TableSize others) {
    this.file = file;
    this.options = options;
    split = SplitText.of(file, text, options, others);
    region = TableRegion.of(file, split, options);
    body = region.body();
    marks = DecimalMarks.of(region, split);
  }

  private TextTable(TextTable whole, List<TextRow> body) {
    file = whole.file;
    options = whole.options;
    split = whole.split;
    region = whole.region;
    marks = whole.marks;
    this.body = body;
  }

  /**
   * The table of the rows that meet a condition. Throws {@link ModelException} if that is unsound,
   * or keeps no row. A problem with the condition as a whole has no location.
   */
  public TextTable where(RowCondition condition, Consumer<Problem> warnings) {
    return new RowSelection(this, warnings).apply(condition);
  }

  /** The table of some of the rows, which count from 0. */
  TextTable keeping(IntPredicate kept) {
    int[] rows = IntStream.range(0, rows()).filter(kept).toArray();
    return new TextTable(this, new LazyList<>(rows.length, row -> body.get(rows[row])));
  }

  @Override
  public String file() {
    return file;
  }

  @Override
  public List<String> header() {
    return region.header().cells();
  }

  @Override
  public int rows() {
    return body.size();
  }

  public TableSize size() {
    return split.size();
  }

  int headerLine() {
    return region.header().line();
  }

  /** How the cells and the numbers are written, to go in a sentence. */
  String dialect() {
    boolean commas =
        options.text("decimal").map("comma"::equals).orElse(marks.table().contains(","));
    return (header().size() == 1 || split.sheet()
            ? ""
            : split.separator().plural + " between the cells, ")
        + (commas ? "decimal commas" : "decimal points");
  }

  /** The line of the file that a row stands on. */
  int line(int row) {
    return body.get(row).line();
  }

  public boolean hasColumn(String name) {
    return header().stream().anyMatch(SplitText.tidy(name)::equalsIgnoreCase);
  }

  /** Throws {@link ModelException} unless there is one such column. */
  int indexOf(String name) {
    String wanted = SplitText.tidy(name);
    Predicate<String> matches =
        header().contains(wanted) ? wanted::equals : wanted::equalsIgnoreCase;
    int[] found =
        IntStream.range(0, header().size()).filter(i -> matches.test(header().get(i))).toArray();
    if (found.length > 1) {
      throw new ModelException(
          "%s has several columns '%s'. Rename all but one.".formatted(file, name));
    }
    if (found.length == 0) {
      throw new ModelException("%s has no column '%s'. %s".formatted(file, name, advice(wanted)));
    }
    return found[0];
  }

  private String advice(String name) {
    Optional<TextRow> lower =
        region.body().stream()
            .limit(TableRegion.MOST_TITLES)
            .filter(row -> row.cells().stream().anyMatch(name::equalsIgnoreCase))
            .findFirst();
    if (lower.isPresent()) {
      return "If line %1$s names the columns, add the option header = %1$s."
          .formatted(lower.get().line());
    }
    if (header().size() == 1 && Spelling.nearest(name, header()).isEmpty()) {
      return "Its line %s, '%s', must name the columns, with commas, semicolons or tabs between them."
          .formatted(region.header().line(), UnreadableCellException.shown(header().getFirst()));
    }
    boolean foreign = header().stream().anyMatch(cell -> cell.chars().anyMatch(c -> c > 127));
    return Spelling.offer(name, header())
        + (foreign
            ? " If their letters look wrong, name the file's code page, as in encoding = \"windows-1250\"."
            : "");
  }

  @Override
  public List<String> texts(int index) {
    return new LazyList<>(
        rows(),
        row -> {
          String cell = body.get(row).cell(index);
          return isMissing(cell) ? "" : cell;
        });
  }

  boolean isMissing(String cell) {
    return options.isMissing(cell);
  }

  /** Whether a column's first value is a date, as all its values must then be. */
  boolean hasDates(int index) {
    return startsWithDate(index) && !DateParser.areSeasons(region.column(index).stream(), options);
  }

  private boolean startsWithDate(int index) {
    return body.stream()
        .map(row -> row.cell(index))
        .filter(TextRow::isValue)
        .findFirst()
        .filter(
            cell ->
                DateParser.recognizes(cell)
                    || DateParser.mayBeDate(cell)
                        && DATE_HEADER.matcher(header().get(index)).matches())
        .isPresent();
  }

  /** Whether most of a column's filled cells are numbers or dates. */
  boolean hasValues(int index) {
    return texts(index).stream()
            .filter(cell -> !cell.isEmpty())
            .mapToInt(cell -> TextRow.isValue(cell) ? 1 : -1)
            .sum()
        >= 0;
  }

  @Override
  public Column column(String name) {
    return column(indexOf(name));
  }

  @Override
  public Column column(int index) {
    // Each caller gets values of its own, which it may change.
    Column column = columns.computeIfAbsent(index, this::read);
    return column.with(column.name(), column.values().clone());
  }

  private Column read(int index) {
    List<String> cells = texts(index);
    boolean plusGroup = cells.getLast().matches("\\d[\\d.,]* ?\\+");
    Optional<DateParser> dates =
        startsWithDate(index)
            ? Optional.of(new DateParser(region.column(index), options))
            : Optional.empty();
    NumberParser numbers = new NumberParser(region.column(index), index, marks, split, options);
    double[] values = new double[rows()];
    for (int row = 0; row < values.length; row++) {
      try {
        String cell = cells.get(row);
        values[row] =
            value(
                plusGroup && row == values.length - 1 ? cell.replace("+", "").strip() : cell,
                dates,
                numbers);
      } catch (UnreadableCellException fault) {
        throw fault(row, index, fault);
      }
    }
    return new Column(
        header().get(index), values, file, new LazyList<>(rows(), this::line), plusGroup);
  }

  private double value(String cell, Optional<DateParser> dates, NumberParser numbers)
      throws UnreadableCellException {
    if (cell.isEmpty()) {
      return Double.NaN;
    }
    if (cell.startsWith("-999")
        && STAND_IN.matcher(cell).matches()
        && options.text("missing").isEmpty()) {
      throw new UnreadableCellException(
          cell,
          "often marks a missing value. Add the option missing = %s if it does, or missing = NA if it is a number."
              .formatted(cell));
    }
    return dates.isPresent() ? Dates.decimalYear(dates.get().value(cell)) : numbers.value(cell);
  }

  private ModelException fault(int row, int index, UnreadableCellException fault) {
    return new ModelException(
        "Line %s of %s, column '%s', %s"
            .formatted(line(row), file, header().get(index), fault.getMessage()));
  }

  @Override
  public List<LocalDate> headerDates(int from) {
    List<String> cells = header().subList(from, header().size());
    DateParser parser = new DateParser(cells, options);
    List<LocalDate> dates = new ArrayList<>();
    for (String cell : cells) {
      try {
        dates.add(parser.value(cell).toLocalDate());
      } catch (UnreadableCellException fault) {
        throw new ModelException(
            "The header on line %s of %s %s"
                .formatted(region.header().line(), file, fault.getMessage()));
      }
    }
    return dates;
  }

  /** How many of the file's rows are no part of the table, by the reason. */
  Map<String, Integer> leftOut() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    counts.put("above", region.above());
    counts.put("blank", region.blank());
    counts.put("notes", region.notes().size());
    counts.put("below", region.below());
    counts.put("filtered", region.body().size() - rows());
    return counts;
  }

  /** A warning of each guess that may be wrong, with the option that settles it. */
  public List<String> doubts() {
    return new GuessWarnings(file, options, split, region, marks).doubts(body);
  }
}
