package org.instar.tables;

import java.util.List;

/** The cells that begin on a line of a file, without their padding. */
record TextRow(int line, List<String> cells) {
  /** The number of cells up to the last one that is filled. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  boolean isBlank() {
    return width() == 0;
  }

  /** A cell; empty beyond the row's end. */
  String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  List<String> filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).toList();
  }

  /** Whether it has something in it, but no number and no date. */
  boolean isWords() {
    return !isBlank() && cells.stream().noneMatch(TextRow::isValue);
  }

  static boolean isValue(String cell) {
    return NumberParser.recognizes(cell)
        || cell.chars().anyMatch(Character::isDigit) && DateParser.recognizes(cell);
  }
}
