package org.instar.language.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.instar.core.ModelException;
import org.instar.core.Spelling;
import org.instar.language.api.Source;

/** A table from a text file. A column is read as numbers only when a model uses it. */
public final class DataTable {
  /** A column's values, with the line of the file that each stands on. */
  public record Column(String file, List<Double> values, List<Integer> lines) {}

  private final String file;
  private final Rows rows;
  private final Decimals decimals;

  private DataTable(String file, Rows rows) {
    this.file = file;
    this.rows = rows;
    decimals = new Decimals(rows);
  }

  /** Throws {@link ModelException} if the text is not a table. */
  public static DataTable of(Source source) {
    return new DataTable(source.name(), Rows.of(source));
  }

  /** The names of the columns. */
  public List<String> header() {
    return rows.header();
  }

  /** Throws {@link ModelException} unless there is one such column, with a number in every row. */
  public Column column(String name) {
    List<String> header = rows.header();
    int index = header.indexOf(name.strip());
    if (index < 0) {
      throw new ModelException(
          "%s has no column '%s'. %s"
              .formatted(
                  file,
                  name,
                  header.size() == 1
                      ? "Its first line, '%s', must name the columns, with commas, semicolons or tabs between them."
                          .formatted(header.getFirst())
                      : Spelling.offer(name, header)));
    }
    if (header.lastIndexOf(name.strip()) != index) {
      throw new ModelException(
          "%s has several columns '%s'. Rename all but one.".formatted(file, name));
    }
    List<Double> values = new ArrayList<>();
    for (Rows.Row row : rows.body()) {
      String cell = row.cells().get(index);
      Optional<String> fault = decimals.fault(cell);
      if (fault.isPresent()) {
        throw new ModelException(
            "Line %s of %s, column '%s', %s".formatted(row.line(), file, name, fault.get()));
      }
      values.add(Decimals.value(cell));
    }
    return new Column(file, List.copyOf(values), rows.body().stream().map(Rows.Row::line).toList());
  }
}
