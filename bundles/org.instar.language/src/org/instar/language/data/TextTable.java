package org.instar.language.data;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.Spelling;
import org.instar.core.data.Column;
import org.instar.core.data.DataTable;
import org.instar.core.data.Dates;
import org.instar.language.api.Source;

/** A table that is read from a text, with some or all of its rows. */
public final class TextTable implements DataTable {
  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "\\n", "-", "--", "–",
          "—", ".", "?");
  private static final Pattern STAND_IN = Pattern.compile("-9999?(\\.0*)?");
  private static final Pattern COMPACT_DATE = Pattern.compile("^X?(\\d{4})(\\d\\d)(\\d\\d)$");

  private final String file;
  private final Options options;
  private final Rows source;
  private final Frame frame;
  private final Set<String> marks;
  private final List<Row> body;

  /** Throws {@link ModelException} if the text is not a table. */
  public TextTable(Source text, Options options) {
    file = text.name();
    this.options = options;
    source = Rows.of(text, options);
    frame = Frame.of(file, source, options);
    body = frame.body();
    marks = Decimals.marks(body.stream().flatMap(row -> row.cells().stream()), source);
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
    return new TextTable(
        this, IntStream.range(0, rows()).filter(kept).mapToObj(body::get).toList());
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

  Frame frame() {
    return frame;
  }

  /** How the cells and the numbers are written, to go in a sentence. */
  String dialect() {
    boolean commas = options.text("decimal").map("comma"::equals).orElse(marks.contains(","));
    return (header().size() == 1 || source.sheet()
            ? ""
            : source.separator().plural + " between the cells, ")
        + (commas ? "decimal commas" : "decimal points");
  }

  int line(int row) {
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
    return body.stream().map(row -> isMissing(row.cell(index)) ? "" : row.cell(index)).toList();
  }

  boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT))
        || options
            .text("missing")
            .filter(
                word ->
                    word.equalsIgnoreCase(cell.replaceFirst("[.,]0*$", ""))
                        || word.equalsIgnoreCase(cell))
            .isPresent();
  }

  /** Whether a column's first value is a date, as all its values must then be. */
  boolean hasDates(int index) {
    return body.stream()
        .map(row -> row.cell(index))
        .filter(Row::isValue)
        .findFirst()
        .filter(DateSpellings::looksLikeOne)
        .isPresent();
  }

  /** A column's cells, also in the rows that the filter leaves out. */
  private List<String> allCells(int index) {
    return frame.body().stream().map(row -> row.cell(index)).toList();
  }

  @Override
  public Column column(String name) {
    return column(indexOf(name));
  }

  @Override
  public Column column(int index) {
    List<String> cells = new ArrayList<>(texts(index));
    boolean plusGroup = cells.getLast().matches("\\d[\\d.,]* ?\\+");
    if (plusGroup) {
      cells.add(cells.removeLast().replace("+", "").strip());
    }
    Optional<DateSpellings> dates =
        hasDates(index)
            ? Optional.of(new DateSpellings(allCells(index), options))
            : Optional.empty();
    Decimals decimals = new Decimals(allCells(index), marks, source, options);
    double[] values = new double[rows()];
    for (int row = 0; row < values.length; row++) {
      try {
        values[row] = value(cells.get(row), dates, decimals);
      } catch (CellFault fault) {
        throw fault(row, index, fault);
      }
    }
    return new Column(
        header().get(index), values, file, body.stream().map(Row::line).toList(), plusGroup);
  }

  private double value(String cell, Optional<DateSpellings> dates, Decimals decimals)
      throws CellFault {
    if (cell.isEmpty()) {
      return Double.NaN;
    }
    if (STAND_IN.matcher(cell).matches() && options.text("missing").isEmpty()) {
      throw new CellFault(
          cell,
          "often marks a missing value. Add the option missing = %s if it does, or missing = NA if it is a number."
              .formatted(cell));
    }
    return dates.isPresent() ? Dates.decimalYear(dates.get().value(cell)) : decimals.value(cell);
  }

  private ModelException fault(int row, int index, CellFault fault) {
    Row whole = body.get(row);
    boolean units = row == 0 && whole.isWords() && rows() > 1;
    return new ModelException(
        "Line %s of %s, column '%s', %s%s"
            .formatted(
                whole.line(),
                file,
                header().get(index),
                fault.getMessage(),
                units
                    ? " If the data start below it, add the option first = %s.".formatted(line(1))
                    : ""));
  }

  @Override
  public List<LocalDate> headerDates(int from) {
    List<String> cells =
        header().stream()
            .skip(from)
            .map(cell -> COMPACT_DATE.matcher(cell).replaceFirst("$1-$2-$3"))
            .toList();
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

  /** A sentence for each row that was left out on a guess, other than a title or a comment. */
  public List<String> doubts() {
    return frame.notes().stream()
        .filter(row -> !row.cell(0).startsWith("#"))
        .map(
            row ->
                "Line %1$s of %2$s, '%3$s', is left out as a total or a note. Add the option last = %4$s to confirm that, or last = %1$s to keep it."
                    .formatted(
                        row.line(),
                        file,
                        CellFault.shown(row.filled().getFirst()),
                        frame.body().getLast().line()))
        .toList();
  }
}
