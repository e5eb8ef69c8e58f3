package org.instar.tables;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.instar.core.ModelException;

/** Judges the rows that have more or fewer cells than the header. */
final class UnevenRows {
  private UnevenRows() {}

  /**
   * Throws {@link ModelException} unless each cell's column is plain. A short row lacks its last
   * cells, as a cell further left would have left its separator. That does not hold for spaces.
   *
   * @return the first short row that lacks a column of numbers or dates
   */
  static Optional<TextRow> check(String file, TextRow header, List<TextRow> data, SplitText split) {
    int width = header.width();
    Optional<TextRow> full = data.stream().filter(row -> row.cells().size() >= width).findFirst();
    int usual = full.orElse(header).cells().size();
    List<Integer> words =
        IntStream.range(0, width)
            .filter(i -> full.filter(row -> isWord(row.cell(i))).isPresent())
            .boxed()
            .toList();
    boolean mayEndEarly = full.isPresent() && split.separator() != Separator.SPACE;
    for (TextRow row : data) {
      int cells = row.cells().size();
      boolean fits =
          cells < width
              ? mayEndEarly
                  && words.stream()
                      .takeWhile(i -> i < cells)
                      .map(row::cell)
                      .noneMatch(TextRow::isValue)
              : cells <= header.cells().size() || cells == usual;
      if (!fits && !split.sheet() || cells > width && row.width() > width) {
        throw uneven(file, header, row, split.sheet() ? row.width() : cells, data.getFirst());
      }
    }
    List<TextRow> shortRows = data.stream().filter(row -> row.cells().size() < width).toList();
    if (split.sheet() || shortRows.isEmpty()) {
      return Optional.empty();
    }
    int values = width;
    while (values > 0 && !hasValue(data, values - 1)) {
      values--;
    }
    int needed = values;
    Optional<TextRow> doubtful =
        shortRows.stream().filter(row -> row.cells().size() < needed).findFirst();
    // If only the last row is such, the file may have been cut off, in the middle of a number too.
    if (doubtful.filter(data.getLast()::equals).isPresent()) {
      throw uneven(file, header, data.getLast(), data.getLast().cells().size(), data.getFirst());
    }
    return doubtful;
  }

  private static boolean hasValue(List<TextRow> data, int column) {
    return data.stream().anyMatch(row -> TextRow.isValue(row.cell(column)));
  }

  private static boolean isWord(String cell) {
    return !TableOptions.NONE.isMissing(cell) && !TextRow.isValue(cell);
  }

  private static ModelException uneven(
      String file, TextRow header, TextRow row, int cells, TextRow first) {
    return new ModelException(
        "Line %s of %s has %s cells, but the header on line %s names %s. Give every row one cell for each column, and every column a name%s. If the table starts or ends elsewhere, add the option header = LINE or last = LINE."
            .formatted(
                row.line(),
                file,
                cells,
                header.line(),
                header.width(),
                row == first && cells == header.width() + 1
                    ? " (in R's write.table, with row.names = FALSE)"
                    : ""));
  }
}
