package org.instar.language.data;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.Spelling;
import org.instar.core.data.Column;
import org.instar.core.data.DataTable;
import org.instar.core.data.Dates;
import org.instar.language.Computed;
import org.instar.language.api.Source;

/** A table that is read from a text, with some or all of its rows. */
public final class TextTable implements DataTable {

  private static final Pattern STAND_IN = Pattern.compile("-9999?(\\.0*)?");
  private static final Pattern DATE_HEADER =
      Pattern.compile("(?i)(.*[^a-z])?(date|datum|fecha)([^a-z].*)?");

  private final String file;
  private final Options options;
  private final Rows source;
  private final Frame frame;
  private final Marks marks;
  private final List<Row> body;
  private final Map<Integer, Column> columns = new ConcurrentHashMap<>();

  /** Throws {@link ModelException} if the text is not a table. */
  public TextTable(Source text, Options options) {
    this(text, options, TableSize.NONE);
  }

  /** Likewise, for a model whose other tables have a size already. */
  TextTable(Source text, Options options, TableSize others) {
    file = text.name();
    this.options = options;
    source = Rows.of(text, options, others);
    frame = Frame.of(file, source, options);
    body = frame.body();
    marks = Marks.of(frame, source);
  }

  private TextTable(TextTable whole, List<Row> body) {
    file = whole.file;
    options = whole.options;
    source = whole.source;
    frame = whole.frame;
    marks = whole.marks;
    this.body = body;
  }

  /** The table of some of the rows, which count from 0. */
  TextTable keeping(IntPredicate kept) {
    int[] rows = IntStream.range(0, rows()).filter(kept).toArray();
    return new TextTable(this, new Computed<>(rows.length, row -> body.get(rows[row])));
  }

  @Override
  public String file() {
    return file;
  }

  @Override
  public List<String> header() {
    return frame.header().cells();
  }

  @Override
  public int rows() {
    return body.size();
  }

  TableSize size() {
    return source.size();
  }

  public int headerLine() {
    return frame.header().line();
  }

  /** How the cells and the numbers are written, to go in a sentence. */
  public String dialect() {
    boolean commas =
        options.text("decimal").map("comma"::equals).orElse(marks.table().contains(","));
    return (header().size() == 1 || source.sheet()
            ? ""
            : source.separator().plural + " between the cells, ")
        + (commas ? "decimal commas" : "decimal points");
  }

  /** The line of the file that a row stands on. */
  public int line(int row) {
    return body.get(row).line();
  }

  public boolean hasColumn(String name) {
    return header().stream().anyMatch(Rows.tidy(name)::equalsIgnoreCase);
  }

  /** Throws {@link ModelException} unless there is one such column. */
  int indexOf(String name) {
    String wanted = Rows.tidy(name);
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
    Optional<Row> lower =
        frame.body().stream()
            .limit(30)
            .filter(row -> row.cells().stream().anyMatch(name::equalsIgnoreCase))
            .findFirst();
    if (lower.isPresent()) {
      return "If line %1$s names the columns, add the option header = %1$s."
          .formatted(lower.get().line());
    }
    if (header().size() == 1 && Spelling.nearest(name, header()).isEmpty()) {
      return "Its line %s, '%s', must name the columns, with commas, semicolons or tabs between them."
          .formatted(frame.header().line(), CellFault.shown(header().getFirst()));
    }
    boolean foreign = header().stream().anyMatch(cell -> cell.chars().anyMatch(c -> c > 127));
    return Spelling.offer(name, header())
        + (foreign
            ? " If their letters look wrong, name the file's code page, as in encoding = \"windows-1250\"."
            : "");
  }

  @Override
  public List<String> texts(int index) {
    return new Computed<>(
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
  public boolean hasDates(int index) {
    return startsWithDate(index)
        && !DateSpellings.areSeasons(frame.column(index).stream(), options);
  }

  private boolean startsWithDate(int index) {
    return body.stream()
        .map(row -> row.cell(index))
        .filter(Row::isValue)
        .findFirst()
        .filter(
            cell ->
                DateSpellings.looksLikeOne(cell)
                    || DateSpellings.mayBeOne(cell)
                        && DATE_HEADER.matcher(header().get(index)).matches())
        .isPresent();
  }

  /** Whether most of a column's filled cells are numbers or dates. */
  public boolean hasValues(int index) {
    return texts(index).stream()
            .filter(cell -> !cell.isEmpty())
            .mapToInt(cell -> Row.isValue(cell) ? 1 : -1)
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
    Optional<DateSpellings> dates =
        startsWithDate(index)
            ? Optional.of(new DateSpellings(frame.column(index), options))
            : Optional.empty();
    Decimals decimals = new Decimals(frame.column(index), index, marks, source, options);
    double[] values = new double[rows()];
    for (int row = 0; row < values.length; row++) {
      try {
        String cell = cells.get(row);
        values[row] =
            value(
                plusGroup && row == values.length - 1 ? cell.replace("+", "").strip() : cell,
                dates,
                decimals);
      } catch (CellFault fault) {
        throw fault(row, index, fault);
      }
    }
    return new Column(
        header().get(index), values, file, new Computed<>(rows(), this::line), plusGroup);
  }

  private double value(String cell, Optional<DateSpellings> dates, Decimals decimals)
      throws CellFault {
    if (cell.isEmpty()) {
      return Double.NaN;
    }
    if (cell.startsWith("-999")
        && STAND_IN.matcher(cell).matches()
        && options.text("missing").isEmpty()) {
      throw new CellFault(
          cell,
          "often marks a missing value. Add the option missing = %s if it does, or missing = NA if it is a number."
              .formatted(cell));
    }
    return dates.isPresent() ? Dates.decimalYear(dates.get().value(cell)) : decimals.value(cell);
  }

  private ModelException fault(int row, int index, CellFault fault) {
    return new ModelException(
        "Line %s of %s, column '%s', %s"
            .formatted(line(row), file, header().get(index), fault.getMessage()));
  }

  @Override
  public List<LocalDate> headerDates(int from) {
    List<String> cells = header().subList(from, header().size());
    DateSpellings spellings = new DateSpellings(cells, options);
    List<LocalDate> dates = new ArrayList<>();
    for (String cell : cells) {
      try {
        dates.add(spellings.value(cell).toLocalDate());
      } catch (CellFault fault) {
        throw new ModelException(
            "The header on line %s of %s %s"
                .formatted(frame.header().line(), file, fault.getMessage()));
      }
    }
    return dates;
  }

  /** How many of the file's rows are no part of the table, by the reason. */
  public Map<String, Integer> leftOut() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    counts.put("above", frame.above());
    counts.put("blank", frame.blank());
    counts.put("notes", frame.notes().size());
    counts.put("below", frame.below());
    counts.put("filtered", frame.body().size() - rows());
    return counts;
  }

  /** A warning of each guess that may be wrong, with the option that settles it. */
  public List<String> doubts() {
    return new Guesses(file, options, source, frame, marks).doubts(body);
  }
}
