package org.instar.tables;

import org.instar.core.ModelException;

/** How large a table is, or several together. Blank lines and empty cells count. */
public record TableSize(long lines, long cells) {
  public static final TableSize NONE = new TableSize(0, 0);

  // These three bound the memory that the tables of one model take.
  private static final int MOST_LINES = 2_000_000;
  private static final int MOST_CELLS = 10_000_000;
  private static final int MOST_COLUMNS = 20_000;

  /**
   * Counts the line ends and the separators of a text that starts on a line of a file. Throws
   * {@link ModelException} at the first line that is past a limit.
   */
  static TableSize of(String file, String text, int first, char separator) {
    long lines = 0;
    long cells = 0;
    for (int at = 0; at < text.length(); at++) {
      int width = 1;
      for (; at < text.length() && text.charAt(at) != '\n'; at++) {
        width += text.charAt(at) == separator ? 1 : 0;
      }
      requireWidth(file, first + lines, width);
      cells += width;
      if (++lines > MOST_LINES || cells > MOST_CELLS) {
        throw tooLarge("By its line %s, %s has".formatted(first + lines - 1, file));
      }
    }
    return new TableSize(lines, cells);
  }

  static void requireWidth(String file, long line, int width) {
    if (width > MOST_COLUMNS) {
      throw new ModelException(
          "Line %s of %s has more than %s cells. Keep only the columns that you need."
              .formatted(line, file, MOST_COLUMNS));
    }
  }

  public TableSize plus(TableSize other) {
    return new TableSize(lines + other.lines, cells + other.cells);
  }

  /** Throws {@link ModelException} if it is past a limit. The subject ends in its verb. */
  TableSize require(String subject) {
    if (lines > MOST_LINES || cells > MOST_CELLS) {
      throw tooLarge(subject);
    }
    return this;
  }

  private static ModelException tooLarge(String subject) {
    return new ModelException(
        "%s more than %s lines or %s cells. Keep only the rows and columns that you need."
            .formatted(subject, MOST_LINES, MOST_CELLS));
  }
}
