package org.instar.core.result;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.instar.core.Quantity;

/**
 * Builds a table from a list of rows, one column after another.
 *
 * @since 1.1
 */
public final class TableBuilder<R> {
  private final String name;
  private final List<R> rows;
  private final List<Table.Column> columns = new ArrayList<>();

  public TableBuilder(String name, List<R> rows) {
    this.name = name;
    this.rows = rows;
  }

  /** Adds a finished column, which has a value for each row. */
  public TableBuilder<R> add(Table.Column column) {
    columns.add(column);
    return this;
  }

  public TableBuilder<R> number(Quantity quantity, ToDoubleFunction<R> cell) {
    return add(new Table.Column(quantity, rows.stream().mapToDouble(cell).toArray()));
  }

  public TableBuilder<R> number(String heading, ToDoubleFunction<R> cell) {
    return number(Quantity.named(heading), cell);
  }

  /** Adds a column for each quantity. The function is called once for each row. */
  public TableBuilder<R> numbers(List<Quantity> quantities, Function<R, double[]> cells) {
    List<double[]> all = rows.stream().map(cells).toList();
    for (int k = 0; k < quantities.size(); k++) {
      int at = k;
      add(new Table.Column(quantities.get(k), all.stream().mapToDouble(row -> row[at]).toArray()));
    }
    return this;
  }

  public TableBuilder<R> text(String heading, Function<R, String> cell) {
    return add(Table.Column.ofText(Quantity.named(heading), rows.stream().map(cell).toList()));
  }

  public Table build() {
    return new Table(name, List.copyOf(columns));
  }
}
