package org.instar.language.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.Spelling;
import org.instar.core.data.Dates;
import org.instar.language.Report;
import org.instar.language.syntax.RowComparison;
import org.instar.language.syntax.RowFilter;
import org.instar.language.syntax.RowJunction;
import org.instar.language.syntax.RowNegation;
import org.instar.language.syntax.SyntaxPackage;

/**
 * Keeps the rows of a table for which a condition is true. Where it compares a missing cell, it is
 * neither true nor false.
 */
public final class Filtering {
  private static final int NO = -1;
  private static final int UNKNOWN = 0;
  private static final int YES = 1;
  private static final int MOST_OFFERED = 10_000;

  private final TextTable table;
  private final Report report;

  public Filtering(TextTable table, Report report) {
    this.table = table;
    this.report = report;
  }

  /** Throws {@link ModelException} if the condition is unsound, or keeps no row. */
  public TextTable apply(RowFilter filter) {
    int[] truth = truth(filter, row -> true);
    long undecided = Arrays.stream(truth).filter(value -> value == UNKNOWN).count();
    if (undecided > 0) {
      report.warning(
          report.at(filter),
          "%s of %s rows of %s cannot be tested, as a cell is missing, and %s left out. The first is line %s.",
          undecided,
          table.rows(),
          table.file(),
          undecided == 1 ? "is" : "are",
          table.line(Arrays.stream(truth).boxed().toList().indexOf(UNKNOWN)));
    }
    TextTable kept = table.keeping(row -> truth[row] == YES);
    if (kept.rows() == 0) {
      throw new ModelException(
          report.at(filter),
          "None of the %s rows of %s meets this condition. Widen it."
              .formatted(table.rows(), table.file()));
    }
    return kept;
  }

  /** The truth in each row. Only the open rows are read, so that one test can guard the next. */
  private int[] truth(RowFilter filter, IntPredicate open) {
    return switch (filter) {
      case RowNegation not ->
          Arrays.stream(truth(not.getOperand(), open)).map(value -> -value).toArray();
      case RowJunction junction -> {
        boolean and = junction.getOperator().equals("and");
        int[] left = truth(junction.getLeft(), open);
        int[] right = truth(junction.getRight(), open.and(row -> left[row] != (and ? NO : YES)));
        Arrays.setAll(
            left, row -> and ? Math.min(left[row], right[row]) : Math.max(left[row], right[row]));
        yield left;
      }
      default -> comparison((RowComparison) filter, open);
    };
  }

  private int[] comparison(RowComparison test, IntPredicate open) {
    int[] truth = new int[table.rows()];
    int[] rows = IntStream.range(0, table.rows()).filter(open).toArray();
    try {
      int column = table.indexOf(test.getColumn());
      double[] signs = rows.length == 0 ? new double[0] : signs(test, table.keeping(open), column);
      for (int i = 0; i < rows.length; i++) {
        truth[rows[i]] =
            Double.isNaN(signs[i]) ? UNKNOWN : holds(test.getOperator(), signs[i]) ? YES : NO;
      }
    } catch (ModelException e) {
      throw new ModelException(e.problems().getFirst().orAt(report.at(test)));
    }
    return truth;
  }

  /** For each row, a number with the sign of cell minus literal; NaN if the cell is missing. */
  private double[] signs(RowComparison test, TextTable rows, int column) {
    if (test.getText() == null) {
      double literal = Double.parseDouble(test.getNumber().replace(" ", ""));
      if (rows.hasDates(column) && isEquality(test)) {
        throw new ModelException(
            "'%1$s' has dates, which are decimal years. For one year, write %1$s >= 2013 and %1$s < 2014."
                .formatted(test.getColumn()));
      }
      return Arrays.stream(rows.column(column).values()).map(value -> value - literal).toArray();
    }
    String text = Rows.tidy(test.getText());
    if (rows.hasDates(column) && !table.isMissing(text)) {
      return days(rows, column, text);
    }
    if (!isEquality(test)) {
      throw new ModelException(
          "A text can be compared only with == or !=. Write a number without quotes.");
    }
    if (table.isMissing(text)) {
      return rows.texts(column).stream().mapToDouble(cell -> cell.isEmpty() ? 0 : 1).toArray();
    }
    List<String> all = table.texts(column);
    if (all.stream().noneMatch(text::equalsIgnoreCase)) {
      List<String> known =
          all.stream().filter(cell -> !cell.isEmpty()).distinct().limit(MOST_OFFERED).toList();
      report.warning(
          report.at(test, SyntaxPackage.Literals.ROW_COMPARISON__TEXT),
          "No row of %s has '%s' in its column '%s'. %s",
          table.file(),
          text,
          test.getColumn(),
          Spelling.offer(text, known));
    }
    return rows.texts(column).stream()
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : cell.equalsIgnoreCase(text) ? 0 : 1)
        .toArray();
  }

  /** A date stands for its whole day. */
  private static double[] days(TextTable rows, int column, String text) {
    java.time.LocalDate day;
    try {
      day = java.time.LocalDate.parse(text);
    } catch (java.time.DateTimeException e) {
      throw new ModelException("This column has dates. Write the date like this: \"2013-01-15\"");
    }
    double start = Dates.decimalYear(day);
    double end = Dates.decimalYear(day.plusDays(1));
    return Arrays.stream(rows.column(column).values())
        .map(value -> value >= end ? 1 : Math.min(0, value - start))
        .toArray();
  }

  private static boolean isEquality(RowComparison test) {
    return test.getOperator().equals("==") || test.getOperator().equals("!=");
  }

  private static boolean holds(String operator, double sign) {
    return switch (operator) {
      case "<" -> sign < 0;
      case "<=" -> sign <= 0;
      case ">" -> sign > 0;
      case ">=" -> sign >= 0;
      case "==" -> sign == 0;
      default -> sign != 0;
    };
  }
}
