package org.instar.language.ide.formatting;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One line of formatted text, in cells that line up with those of its neighbours. */
final class AlignedLine {
  /** The parts of a line after its first. All but the last are a parameter's. */
  enum Cell {
    UNIT,
    VALUE,
    RANGE,
    DESCRIPTION,
    COMMENT
  }

  /** A line that is wider than this before a cell does not push the others out. */
  private static final int WIDEST = 72;

  private final Map<Cell, StringBuilder> cells = new EnumMap<>(Cell.class);
  private final StringBuilder text = new StringBuilder();
  private StringBuilder current = text;

  /** Goes on in another cell. */
  void begin(Cell cell) {
    current = cells.computeIfAbsent(cell, first -> new StringBuilder());
  }

  void append(String part) {
    current.append(part);
  }

  /** The width of its first cell. */
  int width() {
    return text.length();
  }

  /** Lines up each cell within each run of lines that belong together, and joins the lines. */
  static String join(List<AlignedLine> rows) {
    for (Cell cell : Cell.values()) {
      Cell shared = cell == Cell.COMMENT ? cell : Cell.VALUE;
      int first = 0;
      for (int i = 0; i <= rows.size(); i++) {
        if (i == rows.size() || !rows.get(i).cells.containsKey(shared)) {
          align(
              rows.subList(first, i).stream().filter(row -> row.cells.containsKey(cell)).toList(),
              cell);
          first = i + 1;
        }
      }
    }
    return rows.stream().map(row -> row.text + "\n").collect(Collectors.joining());
  }

  private static void align(List<AlignedLine> rows, Cell cell) {
    int widest =
        rows.stream().mapToInt(AlignedLine::width).filter(width -> width <= WIDEST).max().orElse(0);
    for (AlignedLine row : rows) {
      row.text
          .repeat(' ', Math.max(0, widest - row.width()) + (cell == Cell.COMMENT ? 2 : 1))
          .append(row.cells.get(cell));
    }
  }
}
