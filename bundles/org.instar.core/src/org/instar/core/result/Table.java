package org.instar.core.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.instar.core.Numbers;
import org.instar.core.Quantity;

/** Named columns of numbers or text, all of one length. */
public record Table(String name, List<Column> columns) {
  /**
   * One column.
   *
   * @param labels if there are any, each value is an index into them, or NaN for a missing text
   */
  public record Column(Quantity quantity, double[] values, List<String> labels) {
    public Column(Quantity quantity, double[] values) {
      this(quantity, values, List.of());
    }

    /** A column of text. Its labels are in the order in which they first appear. */
    public static Column ofText(Quantity quantity, List<String> cells) {
      Map<String, Integer> indices = new LinkedHashMap<>();
      cells.forEach(cell -> indices.putIfAbsent(cell, indices.size()));
      return new Column(
          quantity,
          cells.stream().mapToDouble(indices::get).toArray(),
          List.copyOf(indices.keySet()));
    }

    /** The label of a row, or else its number with all its digits. */
    public String text(int row) {
      if (labels.isEmpty()) {
        return Numbers.exact(values[row]);
      }
      return Double.isNaN(values[row]) ? "" : labels.get((int) values[row]);
    }

    public String name() {
      return quantity.name();
    }
  }

  /**
   * A row for each cell of a grid: its place on two axes, of which the second changes faster, and
   * its value.
   *
   * @since 1.1
   */
  public static Table ofGrid(String name, Column slow, Column fast, Quantity z, double[][] values) {
    int count = fast.values().length;
    return new TableBuilder<>(name, IntStream.range(0, values.length * count).boxed().toList())
        .number(slow.quantity(), row -> slow.values()[row / count])
        .number(fast.quantity(), row -> fast.values()[row % count])
        .number(z, row -> values[row / count][row % count])
        .build();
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
