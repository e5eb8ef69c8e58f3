package org.instar.core.result;

import java.util.List;
import org.instar.core.Quantity;

/** Named columns of numbers, all of one length. */
public record Table(String name, List<Column> columns) {
  /** One column. */
  public record Column(Quantity quantity, double[] values) {
    public String name() {
      return quantity.name();
    }
  }

  public int rows() {
    return columns.isEmpty() ? 0 : columns.getFirst().values().length;
  }

  public Column column(String wanted) {
    return columns.stream()
        .filter(column -> column.name().equals(wanted))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(name + " has no column " + wanted));
  }
}
