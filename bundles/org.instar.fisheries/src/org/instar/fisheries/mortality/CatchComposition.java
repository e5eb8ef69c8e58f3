package org.instar.fisheries.mortality;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.instar.core.data.Column;
import org.instar.core.data.DataTable;
import org.instar.fisheries.MethodInputs;
import org.instar.fisheries.MethodReport;
import org.instar.numerics.linear.Vectors;

/**
 * The catch of each age or length class, in increasing order.
 *
 * @param setting the setting that gives the classes, for messages
 * @param plusGroup whether the last class holds all older or longer fish too
 */
record CatchComposition(String setting, double[] classes, double[] numbers, boolean plusGroup) {
  private static final String TABLE = "catches";

  /**
   * From two columns, or from a table with the classes first and then one column for each year or
   * date.
   */
  static CatchComposition read(MethodInputs inputs, MethodReport report) {
    if (inputs.has(TABLE)) {
      DataTable table = inputs.job().table(TABLE);
      Column classes = table.column(0);
      double[] numbers =
          inputs.has("cohort") ? diagonal(table, inputs) : summed(table, inputs, report);
      return of(TABLE, classes, numbers, inputs, report);
    }
    String setting = inputs.oneOf("age", "length");
    // This checks that the two columns match.
    inputs.job().observations(setting, "catch");
    Column numbers = inputs.job().column("catch");
    if (numbers.size() != inputs.job().column(setting).size()) {
      throw inputs.fault(
          "catch",
          "A catch curve needs a column of classes, and one with a catch for each. One number is not enough.");
    }
    return of(setting, inputs.job().column(setting), numbers.values(), inputs, report);
  }

  private static CatchComposition of(
      String setting, Column classes, double[] numbers, MethodInputs inputs, MethodReport report) {
    double[] all = classes.values();
    int[] rows =
        IntStream.range(0, all.length)
            .filter(row -> !Double.isNaN(all[row] + numbers[row]))
            .boxed()
            .sorted(Comparator.comparingDouble(row -> all[row]))
            .mapToInt(row -> row)
            .toArray();
    report.value("skipped", "rows without a class or a catch", all.length - rows.length);
    if (rows.length < all.length) {
      report.warnAt(
          setting,
          "A row without a class or a catch is skipped. That is %s of the %s.",
          all.length - rows.length,
          all.length);
    }
    if (rows.length < 3) {
      throw inputs.fault(
          setting,
          "A catch curve needs at least three points, and these data have %s. Add classes.",
          rows.length);
    }
    for (int i = 1; i < rows.length; i++) {
      if (all[rows[i]] == all[rows[i - 1]]) {
        throw inputs.fault(
            setting,
            "The class %s comes again on %s. Give each class one row, with its whole catch.",
            all[rows[i]],
            classes.where(rows[i]));
      }
    }
    double oldest = Arrays.stream(all).filter(Double::isFinite).max().orElseThrow();
    boolean plusGroup =
        (classes.plusGroup() || inputs.isOn("plus_group")) && all[rows[rows.length - 1]] == oldest;
    return new CatchComposition(
        setting, Vectors.select(all, rows), Vectors.select(numbers, rows), plusGroup);
  }

  /** The sum over the columns of one year, or over all. A blank cell in a sum is no fish. */
  private static double[] summed(DataTable table, MethodInputs inputs, MethodReport report) {
    List<Integer> columns =
        inputs.has("year") ? columnsOf(inputs.number("year"), years(table)) : parts(table, report);
    if (columns.isEmpty()) {
      throw inputs.fault(
          "year",
          "The table has no column for that year. Its headers are: %s.",
          String.join(", ", table.header()));
    }
    List<double[]> cells = columns.stream().map(column -> cells(table, column, inputs)).toList();
    long blanks = cells.stream().flatMapToDouble(Arrays::stream).filter(Double::isNaN).count();
    if (blanks > 0 && cells.size() > 1) {
      report.warnAt(TABLE, "A blank cell adds nothing to the sum. These columns have %s.", blanks);
    }
    return Vectors.of(table.rows(), row -> sum(cells, row));
  }

  /** The columns of catches, without any that sums them up. */
  private static List<Integer> parts(DataTable table, MethodReport report) {
    List<Integer> parts = new ArrayList<>();
    for (int column = 1; column < table.header().size(); column++) {
      if (MethodInputs.isTotal(table.header().get(column)) && table.header().size() > 2) {
        report.warnAt(TABLE, "The column '%s' is left out of the sum.", table.header().get(column));
      } else {
        parts.add(column);
      }
    }
    return parts;
  }

  private static double[] diagonal(DataTable table, MethodInputs inputs) {
    double[] ages = table.column(0).values();
    double[] years = years(table);
    double[] numbers = new double[ages.length];
    for (int row = 0; row < ages.length; row++) {
      List<Integer> columns = columnsOf(inputs.number("cohort") + Math.floor(ages[row]), years);
      numbers[row] =
          sum(columns.stream().map(column -> cells(table, column, inputs)).toList(), row);
    }
    return numbers;
  }

  private static double sum(List<double[]> columns, int row) {
    return columns.stream()
        .mapToDouble(cells -> cells[row])
        .filter(Double::isFinite)
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  private static double[] cells(DataTable table, int index, MethodInputs inputs) {
    Column column = table.column(index);
    inputs.refuseCells(
        TABLE, column, number -> number < 0, "The catch %s on %s is negative. Correct it.");
    return column.values();
  }

  private static List<Integer> columnsOf(double year, double[] years) {
    return IntStream.range(0, years.length)
        .filter(i -> years[i] == year)
        .mapToObj(i -> i + 1)
        .toList();
  }

  /** The year of each column after the first. R writes the header 1974 as X1974. */
  private static double[] years(DataTable table) {
    List<String> headers = table.header().subList(1, table.header().size());
    return headers.stream().allMatch(header -> header.matches("[Xx]?\\d{1,4}"))
        ? headers.stream()
            .mapToDouble(header -> Integer.parseInt(header.replaceAll("\\D", "")))
            .toArray()
        : table.headerDates(1).stream().mapToDouble(LocalDate::getYear).toArray();
  }
}
