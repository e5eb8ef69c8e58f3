package org.instar.tables;

import org.instar.core.Location;

/**
 * A condition on the rows of a table, in three-valued logic: a comparison with a missing cell is
 * neither true nor false.
 */
public sealed interface RowCondition {
  /** True where its operand is false. */
  record Not(RowCondition operand) implements RowCondition {}

  /** The right side is tested only in the rows where the left is not false. */
  record And(RowCondition left, RowCondition right) implements RowCondition {}

  /** The right side is tested only in the rows where the left is not true. */
  record Or(RowCondition left, RowCondition right) implements RowCondition {}

  /** Compares a column with a literal. */
  sealed interface Comparison extends RowCondition {
    String column();

    /** One of {@code < <= > >= == !=}. */
    String operator();

    /** Where it is written, for messages. */
    Location location();
  }

  /** A date counts as its decimal year. */
  record NumberComparison(String column, String operator, double number, Location location)
      implements Comparison {}

  /** The text is a date in a column of dates, and elsewhere is compared without regard to case. */
  record TextComparison(
      String column, String operator, String text, Location location, Location textLocation)
      implements Comparison {}
}
