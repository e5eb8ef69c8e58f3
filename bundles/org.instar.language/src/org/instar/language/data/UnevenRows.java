package org.instar.language.data;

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
  static Optional<Row> check(String file, Row header, List<Row> data, Rows source) {
    int width = header.width();
    Optional<Row> full = data.stream().filter(row -> row.cells().size() >= width).findFirst();
    int usual = full.orElse(header).cells().size();
    List<Integer> words =
        IntStream.range(0, width)
            .filter(i -> full.filter(row -> isWord(row.cell(i))).isPresent())
            .boxed()
            .toList();
    boolean mayEndEarly = full.isPresent() && source.separator() != Separator.SPACE;
    for (Row row : data) {
      int cells = row.cells().size();
      boolean fits =
          cells < width
              ? mayEndEarly
                  && words.stream().takeWhile(i -> i < cells).map(row::cell).noneMatch(Row::isValue)
              : cells <= header.cells().size() || cells == usual;
      if (!fits && !source.sheet() || cells > width && row.width() > width) {
        throw uneven(file, header, row, source.sheet() ? row.width() : cells, data.getFirst());
      }
    }
    List<Row> brief = data.stream().filter(row -> row.cells().size() < width).toList();
    if (source.sheet() || brief.isEmpty()) {
      return Optional.empty();
    }
    int values = width;
    while (values > 0 && !hasValue(data, values - 1)) {
      values--;
    }
    int needed = values;
    Optional<Row> doubtful = brief.stream().filter(row -> row.cells().size() < needed).findFirst();
    // If only the last row is such, the file may have been cut off, in the middle of a number too.
    if (doubtful.filter(data.getLast()::equals).isPresent()) {
      throw uneven(file, header, data.getLast(), data.getLast().cells().size(), data.getFirst());
    }
    return doubtful;
  }

  private static boolean hasValue(List<Row> data, int column) {
    return data.stream().anyMatch(row -> Row.isValue(row.cell(column)));
  }

  private static boolean isWord(String cell) {
    return !Options.NONE.isMissing(cell) && !Row.isValue(cell);
  }

  private static ModelException uneven(String file, Row header, Row row, int cells, Row first) {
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
