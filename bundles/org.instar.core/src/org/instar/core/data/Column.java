package org.instar.core.data;

import java.util.List;

/**
 * Numbers from a table's column, from a list, or from a formula of those. A date is here as its
 * {@linkplain Dates#decimalYear decimal year}.
 *
 * @param name the header, or the formula as it is written
 * @param values NaN where a cell is missing
 * @param file empty for a list
 * @param lines the line of the file that each value stands on, or its position in the list; none if
 *     one number was given for all rows
 * @param plusGroup whether the last cell was written as {@code 7+}, for 7 and all above
 */
public record Column(
    String name, double[] values, String file, List<Integer> lines, boolean plusGroup) {
  /** One number that stands for every row. */
  public static Column single(String name, double value) {
    return new Column(name, new double[] {value}, "", List.of(), false);
  }

  /** Whether it is one number that stands for every row. */
  public boolean single() {
    return lines.isEmpty();
  }

  public int size() {
    return values.length;
  }

  /** A row's place, to go in a sentence: "line 5 of catch.csv". Rows count from 0. */
  public String where(int row) {
    if (single()) {
      return "every row";
    }
    return file.isEmpty()
        ? "item " + lines.get(row)
        : "line %s of %s".formatted(lines.get(row), file);
  }

  /** Whether both come from one file, but not from the same rows of it. */
  public boolean isOutOfStepWith(Column other) {
    return !file.isEmpty() && file.equals(other.file) && !lines.equals(other.lines);
  }

  /** The same rows under another name, with other values. */
  public Column with(String otherName, double[] others) {
    return new Column(otherName, others, file, lines, plusGroup);
  }
}
