package org.instar.ui.runs.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.tables.TableReport;
import org.instar.ui.runs.ShownRun;

/** Values or a table, as rows and columns. It never changes, so any thread can read it. */
sealed interface TableContent {
  /** Its name in the view's list. */
  String name();

  List<Heading> headings();

  int rows();

  Cell cell(int row, int column);

  /** The top of a column. */
  record Heading(String text, String tip, boolean numeric) {}

  /** A text, or a number with the digits that are worth showing. */
  record Cell(String text, double number, int digits) {
    static Cell of(String text) {
      return new Cell(text, 0, 0);
    }

    static Cell of(double number, int digits) {
      return new Cell("", number, digits);
    }

    boolean isNumber() {
      return digits > 0;
    }

    String shown() {
      return isNumber() ? Numbers.rounded(number, digits) : text;
    }
  }

  /** A run, and how many digits its tolerance speaks for. */
  record Source(ShownRun run, int digits) {}

  /** One of a run's tables. */
  record OfTable(String name, Table table, List<Heading> headings, int digits)
      implements TableContent {
    /** The first column is mostly the time, whose rows must not look alike. */
    private static final int KEY_DIGITS = 10;

    OfTable(String name, Table table, int digits) {
      this(
          name,
          table,
          table.columns().stream()
              .map(
                  column ->
                      new Heading(
                          column.quantity().axisTitle(),
                          column.quantity().heading(),
                          column.labels().isEmpty()))
              .toList(),
          digits);
    }

    @Override
    public int rows() {
      return table.rows();
    }

    @Override
    public Cell cell(int row, int column) {
      var cells = table.columns().get(column);
      return cells.labels().isEmpty()
          ? Cell.of(cells.values()[row], column == 0 ? Math.max(digits, KEY_DIGITS) : digits)
          : Cell.of(cells.text(row));
    }
  }

  /** A user's table as it was read, with the line of the file that each row stands on. */
  record OfFile(TableReport report, List<TableReport.ColumnReport> columns, List<Heading> headings)
      implements TableContent {
    static OfFile of(TableReport report) {
      List<TableReport.ColumnReport> columns = report.columns();
      List<Heading> headings =
          new ArrayList<>(List.of(new Heading("line", "The line of the file", false)));
      for (TableReport.ColumnReport column : columns) {
        headings.add(
            new Heading(
                "%s (%s)".formatted(column.name(), column.kind().word()),
                "%s\n%s missing".formatted(column.summary(), column.missing()),
                column.kind() == TableReport.Kind.NUMBERS));
      }
      return new OfFile(report, columns, headings);
    }

    @Override
    public String name() {
      return report.table().file();
    }

    @Override
    public int rows() {
      return report.table().rows();
    }

    @Override
    public Cell cell(int row, int column) {
      String text =
          column == 0
              ? Integer.toString(report.line(row))
              : columns.get(column - 1).cells().get(row);
      return Cell.of(text.isEmpty() ? "NA" : text);
    }

    /** What its user should settle. */
    List<String> problems() {
      return Stream.concat(
              columns.stream()
                  .filter(column -> column.kind() == TableReport.Kind.FAULTY)
                  .map(TableReport.ColumnReport::summary),
              report.doubts().stream())
          .toList();
    }
  }

  /** The values of some runs, side by side. */
  record OfValues(List<Heading> headings, List<List<Cell>> cells) implements TableContent {
    static OfValues of(List<Source> sources) {
      Map<String, Quantity> quantities = new LinkedHashMap<>();
      sources.stream()
          .flatMap(source -> source.run.result().values().stream())
          .forEach(value -> quantities.putIfAbsent(value.quantity().axisTitle(), value.quantity()));
      Map<Heading, Function<Quantity, Cell>> columns = new LinkedHashMap<>();
      columns.put(new Heading("Name", "", false), quantity -> Cell.of(quantity.name()));
      sources.forEach(source -> addRun(source, columns));
      if (quantities.values().stream().anyMatch(quantity -> !quantity.unit().isEmpty())) {
        columns.put(new Heading("Unit", "", false), quantity -> Cell.of(quantity.unit()));
      }
      columns.put(
          new Heading("Description", "", false), quantity -> Cell.of(quantity.description()));
      return new OfValues(
          List.copyOf(columns.keySet()),
          quantities.values().stream()
              .map(
                  quantity ->
                      columns.values().stream().map(column -> column.apply(quantity)).toList())
              .toList());
    }

    private static void addRun(Source source, Map<Heading, Function<Quantity, Cell>> columns) {
      ShownRun run = source.run;
      Map<String, Result.Value> values = new HashMap<>();
      run.result().values().forEach(value -> values.put(value.quantity().axisTitle(), value));
      Function<Quantity, Optional<Result.Value>> find =
          quantity -> Optional.ofNullable(values.get(quantity.axisTitle()));
      String tip = "Run " + run.number() + ", " + run.title();
      columns.put(
          new Heading(run.name(), tip, true),
          quantity ->
              find.apply(quantity)
                  .map(value -> Cell.of(value.number(), source.digits))
                  .orElse(Cell.of("")));
      if (values.values().stream().anyMatch(value -> value.error().isPresent())) {
        columns.put(
            new Heading("Error", "The estimated error in " + tip, true),
            quantity ->
                find.apply(quantity)
                    .filter(value -> value.error().isPresent())
                    .map(value -> Cell.of(value.error().getAsDouble(), 2))
                    .orElse(Cell.of("")));
      }
    }

    @Override
    public String name() {
      return "Values";
    }

    @Override
    public int rows() {
      return cells.size();
    }

    @Override
    public Cell cell(int row, int column) {
      return cells.get(row).get(column);
    }
  }
}
