package org.instar.analysis.steady;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.instar.core.Quantity;
import org.instar.core.result.Table;

/** Makes the columns of tables from lists of rows. */
public final class TableColumns {
  private TableColumns() {}

  public static <R> Table.Column of(Quantity quantity, List<R> rows, ToDoubleFunction<R> value) {
    return new Table.Column(quantity, rows.stream().mapToDouble(value).toArray());
  }

  public static <R> Table.Column of(String name, List<R> rows, ToDoubleFunction<R> value) {
    return of(Quantity.named(name), rows, value);
  }

  public static <R> Table.Column text(String name, List<R> rows, Function<R, String> value) {
    return Table.Column.ofText(Quantity.named(name), rows.stream().map(value).toList());
  }

  /** A column for each quantity, from an array of values in each row. */
  public static <R> List<Table.Column> all(
      List<Quantity> quantities, List<R> rows, Function<R, double[]> values) {
    return IntStream.range(0, quantities.size())
        .mapToObj(k -> of(quantities.get(k), rows, row -> values.apply(row)[k]))
        .toList();
  }
}
