package org.instar.tables;

import java.time.LocalDateTime;
import java.time.Year;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.data.Column;
import org.instar.core.data.DataTable;

/** How a table was read, for showing to its user. */
public final class TableReport {
  /** How many different texts the summary of a column shows. */
  private static final int LISTED = 6;

  /** What a column holds. */
  public enum Kind {
    NUMBERS,
    DATES,
    TEXT,
    EMPTY,
    /** Mostly numbers or dates, but with a cell that cannot be read. */
    FAULTY;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One column as it was understood.
   *
   * @param summary its range, its first texts, or its fault
   * @param cells numbers with a point and dates as 2013-01-15; empty where missing
   */
  public record ColumnReport(
      String name, Kind kind, String summary, long missing, List<String> cells) {}

  private final TextTable table;

  public TableReport(TextTable table) {
    this.table = table;
  }

  public DataTable table() {
    return table;
  }

  /** The line of the file that a row stands on. Rows count from 0. */
  public int line(int row) {
    return table.line(row);
  }

  /** How many of the file's rows are left out: above, blank, notes, below and filtered. */
  public Map<String, Integer> leftOut() {
    return table.leftOut();
  }

  /** A warning of each guess that may be wrong. */
  public List<String> doubts() {
    return table.doubts();
  }

  /** Its size, its layout and what was left out, in a few sentences. */
  public String summary() {
    Map<String, String> reasons =
        Map.of(
            "above",
            "above the data",
            "blank",
            "blank",
            "notes",
            "with units, a note or a total",
            "below",
            "below the last line",
            "filtered",
            "by the filter");
    String skipped =
        leftOut().entrySet().stream()
            .filter(count -> count.getValue() > 0)
            .map(count -> count.getValue() + " " + reasons.get(count.getKey()))
            .collect(Collectors.joining(", "));
    return "%s and %s, with the header on line %s; %s. %s"
        .formatted(
            count(table.rows(), "row"),
            count(table.header().size(), "column"),
            table.headerLine(),
            table.dialect(),
            skipped.isEmpty() ? "No row is left out." : "Rows left out: " + skipped + ".");
  }

  public List<ColumnReport> columns() {
    return IntStream.range(0, table.header().size()).mapToObj(this::column).toList();
  }

  private ColumnReport column(int index) {
    String name = table.header().get(index);
    List<String> texts = table.texts(index);
    long missing = texts.stream().filter(String::isEmpty).count();
    List<String> distinct =
        texts.stream().filter(cell -> !cell.isEmpty()).distinct().limit(LISTED + 1).toList();
    if (distinct.isEmpty()) {
      return new ColumnReport(name, Kind.EMPTY, "", missing, texts);
    }
    try {
      Column column = table.column(index);
      DoubleFunction<String> text = table.hasDates(index) ? TableReport::date : Numbers::exact;
      DoubleSummaryStatistics ends =
          Arrays.stream(column.values()).filter(Double::isFinite).summaryStatistics();
      return new ColumnReport(
          name,
          table.hasDates(index) ? Kind.DATES : Kind.NUMBERS,
          text.apply(ends.getMin())
              + " to "
              + text.apply(ends.getMax())
              + (column.plusGroup() ? ", the last a plus group" : ""),
          missing,
          new LazyList<>(
              column.size(),
              row -> Double.isNaN(column.values()[row]) ? "" : text.apply(column.values()[row])));
    } catch (ModelException e) {
      String some = distinct.stream().limit(LISTED).collect(Collectors.joining(", "));
      return table.hasValues(index)
          ? new ColumnReport(name, Kind.FAULTY, e.problems().getFirst().message(), missing, texts)
          : new ColumnReport(
              name, Kind.TEXT, some + (distinct.size() > LISTED ? ", ..." : ""), missing, texts);
    }
  }

  private static String date(double decimalYear) {
    Year year = Year.of((int) decimalYear);
    LocalDateTime moment =
        year.atDay(1)
            .atStartOfDay()
            .plusSeconds(Math.round((decimalYear - year.getValue()) * year.length() * 86_400));
    return moment.toString().replace("T00:00", moment.getSecond() == 0 ? "" : "T00:00");
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
