package org.instar.core;

/**
 * A stretch of text within one line of a model file.
 *
 * @param file the file's name, as messages show it
 * @param line the line, counted from 1
 * @param column the first column, counted from 1
 * @param length the number of characters, at least 1
 * @param lineText the whole line, so that a message can quote it
 */
public record Location(String file, int line, int column, int length, String lineText) {
  private static final int QUOTE_MARGIN = 100;

  /** The line with its number, and under it a caret at this place. Long lines are clipped. */
  public String quote() {
    int at = Math.min(column - 1, lineText.length());
    int from = Math.max(0, at - QUOTE_MARGIN);
    int to = Math.min(lineText.length(), at + QUOTE_MARGIN);
    String number = Integer.toString(line);
    String indent = lineText.substring(from, at).replaceAll("[^\t]", " ");
    String caret = "^".repeat(Math.max(1, Math.min(length, to - at)));
    return " %s | %s\n %s | %s%s"
        .formatted(
            number, lineText.substring(from, to), " ".repeat(number.length()), indent, caret);
  }

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
