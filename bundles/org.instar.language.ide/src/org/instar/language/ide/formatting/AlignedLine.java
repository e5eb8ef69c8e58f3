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
  static String join(List<AlignedLine> aligned) {
    for (Cell cell : Cell.values()) {
      Cell shared = cell == Cell.COMMENT ? cell : Cell.VALUE;
      int first = 0;
      for (int i = 0; i <= aligned.size(); i++) {
        if (i == aligned.size() || !aligned.get(i).cells.containsKey(shared)) {
          align(
              aligned.subList(first, i).stream()
                  .filter(line -> line.cells.containsKey(cell))
                  .toList(),
              cell);
          first = i + 1;
        }
      }
    }
    return aligned.stream().map(line -> line.text + "\n").collect(Collectors.joining());
  }

  private static void align(List<AlignedLine> aligned, Cell cell) {
    int widest =
        aligned.stream()
            .mapToInt(AlignedLine::width)
            .filter(width -> width <= WIDEST)
            .max()
            .orElse(0);
    for (AlignedLine line : aligned) {
      line.text
          .repeat(' ', Math.max(0, widest - line.width()) + (cell == Cell.COMMENT ? 2 : 1))
          .append(line.cells.get(cell));
    }
  }
}
