package org.instar.core.data;

import java.time.LocalDate;
import java.util.List;

/**
 * The rows of a user's table that its filter keeps. A column is read as numbers only when it is
 * asked for. Columns count from 0. Threads can share it.
 */
public interface DataTable {
  /** The file's name, as messages show it. */
  String file();

  /** The names of the columns, without padding. */
  List<String> header();

  int rows();

  /** Throws {@link org.instar.core.ModelException} if a cell is no number or date, nor missing. */
  Column column(int index);

  /**
   * The column of this name, whose case matters only if that tells two apart. Throws {@link
   * org.instar.core.ModelException} unless there is one such column, and it can be read.
   */
  Column column(String name);

  /** A column's cells as they are written, without padding. A missing one is empty. */
  List<String> texts(int index);

  /**
   * The dates that head the columns from this one on. Throws {@link org.instar.core.ModelException}
   * if one is no date, or if day and month could be swapped.
   */
  List<LocalDate> headerDates(int from);
}
