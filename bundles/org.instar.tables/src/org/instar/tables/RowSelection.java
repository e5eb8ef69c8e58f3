package org.instar.tables;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Spelling;
import org.instar.core.data.Dates;

/** Keeps the rows of a table for which a {@link RowCondition} is true. */
final class RowSelection {
  private static final int NO = -1;
  private static final int UNKNOWN = 0;
  private static final int YES = 1;

  /** How many different texts of a column are searched for one that is spelt alike. */
  private static final int MOST_OFFERED = 10_000;

  private final TextTable table;
  private final Consumer<Problem> warnings;

  RowSelection(TextTable table, Consumer<Problem> warnings) {
    this.table = table;
    this.warnings = warnings;
  }

  /** Throws {@link ModelException} if the condition is unsound, or keeps no row. */
  TextTable apply(RowCondition condition) {
    int[] truth = truth(condition, row -> true);
    long undecided = Arrays.stream(truth).filter(value -> value == UNKNOWN).count();
    if (undecided > 0) {
      warnings.accept(
          Problem.warning(
              "%s of %s rows of %s cannot be tested, as a cell is missing, and %s left out. The first is line %s."
                  .formatted(
                      undecided,
                      table.rows(),
                      table.file(),
                      undecided == 1 ? "is" : "are",
                      table.line(Arrays.stream(truth).boxed().toList().indexOf(UNKNOWN)))));
    }
    TextTable kept = table.keeping(row -> truth[row] == YES);
    if (kept.rows() == 0) {
      throw new ModelException(
          "None of the %s rows of %s meets this condition. Widen it."
              .formatted(table.rows(), table.file()));
    }
    return kept;
  }

  /** The truth in each row. Only the open rows are read, so that one test can guard the next. */
  private int[] truth(RowCondition condition, IntPredicate open) {
    return switch (condition) {
      case RowCondition.Not not ->
          Arrays.stream(truth(not.operand(), open)).map(value -> -value).toArray();
      case RowCondition.And and -> junction(and.left(), and.right(), NO, open);
      case RowCondition.Or or -> junction(or.left(), or.right(), YES, open);
      case RowCondition.Comparison test -> comparison(test, open);
    };
  }

  /** Joins two conditions, either of which decides a row by having the decisive value. */
  private int[] junction(RowCondition first, RowCondition second, int decisive, IntPredicate open) {
    int[] left = truth(first, open);
    int[] right = truth(second, open.and(row -> left[row] != decisive));
    Arrays.setAll(
        left,
        row -> decisive == NO ? Math.min(left[row], right[row]) : Math.max(left[row], right[row]));
    return left;
  }

  private int[] comparison(RowCondition.Comparison test, IntPredicate open) {
    int[] truth = new int[table.rows()];
    int[] rows = IntStream.range(0, table.rows()).filter(open).toArray();
    try {
      int column = table.indexOf(test.column());
      double[] signs = rows.length == 0 ? new double[0] : signs(test, table.keeping(open), column);
      for (int i = 0; i < rows.length; i++) {
        truth[rows[i]] =
            Double.isNaN(signs[i]) ? UNKNOWN : holds(test.operator(), signs[i]) ? YES : NO;
      }
    } catch (ModelException e) {
      throw new ModelException(e.problems().getFirst().orAt(test.location()));
    }
    return truth;
  }

  /** For each row, a number with the sign of cell minus literal; NaN if the cell is missing. */
  private double[] signs(RowCondition.Comparison test, TextTable rows, int column) {
    return switch (test) {
      case RowCondition.NumberComparison number -> numberSigns(number, rows, column);
      case RowCondition.TextComparison text -> textSigns(text, rows, column);
    };
  }

  private static double[] numberSigns(
      RowCondition.NumberComparison test, TextTable rows, int column) {
    if (rows.hasDates(column) && isEquality(test)) {
      throw new ModelException(
          "'%1$s' has dates, which are decimal years. For one year, write %1$s >= 2013 and %1$s < 2014."
              .formatted(test.column()));
    }
    return Arrays.stream(rows.column(column).values())
        .map(value -> value - test.number())
        .toArray();
  }

  private double[] textSigns(RowCondition.TextComparison test, TextTable rows, int column) {
    String text = SplitText.tidy(test.text());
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
      warnings.accept(
          Problem.warning(
              test.textLocation(),
              "No row of %s has '%s' in its column '%s'. %s"
                  .formatted(table.file(), text, test.column(), Spelling.offer(text, known))));
    }
    return rows.texts(column).stream()
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : cell.equalsIgnoreCase(text) ? 0 : 1)
        .toArray();
  }

  /** A date stands for its whole day. */
  private static double[] days(TextTable rows, int column, String text) {
    LocalDate day;
    try {
      day = LocalDate.parse(text);
    } catch (DateTimeException e) {
      throw new ModelException("This column has dates. Write the date like this: \"2013-01-15\"");
    }
    double start = Dates.decimalYear(day);
    double end = Dates.decimalYear(day.plusDays(1));
    return Arrays.stream(rows.column(column).values())
        .map(value -> value >= end ? 1 : Math.min(0, value - start))
        .toArray();
  }

  private static boolean isEquality(RowCondition.Comparison test) {
    return test.operator().equals("==") || test.operator().equals("!=");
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
