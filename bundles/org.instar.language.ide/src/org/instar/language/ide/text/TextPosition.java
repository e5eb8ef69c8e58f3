package org.instar.language.ide.text;

/** A place between two characters. Lines and columns count from 0, and columns in UTF-16 units. */
public record TextPosition(int line, int column) implements Comparable<TextPosition> {
  @Override
  public int compareTo(TextPosition other) {
    return line != other.line
        ? Integer.compare(line, other.line)
        : Integer.compare(column, other.column);
  }
}
