package org.instar.runner.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.instar.core.Quantity;
import org.instar.core.result.Table;
import org.instar.tables.TableReport;

/** Counts, for a result, the rows that were left out in reading a model's tables. */
final class SkippedRows {
  private SkippedRows() {}

  /** The table {@code skipped}, with a row for each of the model's; nothing if all are whole. */
  static Optional<Table> of(Map<String, TableReport> tables) {
    List<TableReport> all = List.copyOf(tables.values());
    if (all.stream()
        .flatMap(table -> table.leftOut().values().stream())
        .allMatch(count -> count == 0)) {
      return Optional.empty();
    }
    List<Table.Column> columns = new ArrayList<>();
    columns.add(Table.Column.ofText(Quantity.named("table"), List.copyOf(tables.keySet())));
    columns.add(
        new Table.Column(
            Quantity.named("kept"),
            all.stream().mapToDouble(table -> table.table().rows()).toArray()));
    for (String reason : all.getFirst().leftOut().keySet()) {
      columns.add(
          new Table.Column(
              Quantity.named(reason),
              all.stream().mapToDouble(table -> table.leftOut().get(reason)).toArray()));
    }
    return Optional.of(new Table("skipped", columns));
  }
}
