package org.instar.io.export;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.result.Result;
import org.instar.core.result.Table;

/** Writes tidy CSV: one header row, and numbers with all their digits. */
public final class CsvExport {
  static final CSVFormat FORMAT = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private static final Pattern NUMBER = Pattern.compile("[-+]\\d++(\\.\\d++)?([eE][-+]?\\d++)?");
  private static final Pattern FORMULA = Pattern.compile("[\\s\"]*+[=+@-]");

  /**
   * Where commas are decimal marks, a spreadsheet splits at these, and heeds no quote within a
   * line.
   */
  private static final Pattern LATER_FORMULA = Pattern.compile("[;\\t\\r\\n](?=\"*+[=+@-])");

  private CsvExport() {}

  public static void write(Table table, Writer writer) throws IOException {
    FORMAT.printRecord(
        writer, table.columns().stream().map(column -> escapeFormula(column.name())).toArray());
    Object[] cells = new Object[table.columns().size()];
    for (int row = 0; row < table.rows(); row++) {
      for (int column = 0; column < cells.length; column++) {
        cells[column] = cell(table.columns().get(column), row);
      }
      FORMAT.printRecord(writer, cells);
    }
  }

  /** The unit and the description of every column of some tables. */
  public static void writeColumns(List<Table> tables, Writer writer) throws IOException {
    FORMAT.printRecord(writer, "table", "column", "unit", "description");
    for (Table table : tables) {
      for (Table.Column column : table.columns()) {
        FORMAT.printRecord(
            writer,
            escapeFormula(table.name()),
            escapeFormula(column.name()),
            escapeFormula(column.quantity().unit()),
            escapeFormula(column.quantity().description()));
      }
    }
  }

  public static void write(List<Result.Value> values, Writer writer) throws IOException {
    FORMAT.printRecord(writer, "name", "value", "unit", "description", "error");
    for (Result.Value value : values) {
      Quantity quantity = value.quantity();
      FORMAT.printRecord(
          writer,
          escapeFormula(quantity.name()),
          Numbers.exact(value.number()),
          escapeFormula(quantity.unit()),
          escapeFormula(quantity.description()),
          value.error().isPresent() ? Numbers.exact(value.error().getAsDouble()) : "");
    }
  }

  private static String cell(Table.Column column, int row) {
    return column.labels().isEmpty() ? column.text(row) : escapeFormula(column.text(row));
  }

  /** Keeps a spreadsheet from taking a text for a formula. A number stays as it is. */
  public static String escapeFormula(String text) {
    if (NUMBER.matcher(text).matches()) {
      return text;
    }
    return (FORMULA.matcher(text).lookingAt() ? "'" : "")
        + LATER_FORMULA.matcher(text).replaceAll("$0'");
  }
}
