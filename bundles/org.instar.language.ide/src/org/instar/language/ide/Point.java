package org.instar.language.ide;

/** A place between two characters. Lines and columns count from 0, and columns in UTF-16 units. */
public record Point(int line, int column) implements Comparable<Point> {
  @Override
  public int compareTo(Point other) {
    return line != other.line
        ? Integer.compare(line, other.line)
        : Integer.compare(column, other.column);
  }
}
