package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.instar.core.Location;
import org.instar.core.data.Column;
import org.instar.core.model.Equation;
import org.instar.language.api.Experiment;
import org.instar.language.semantics.ArrayElement;
import org.instar.language.semantics.ColumnSources;
import org.instar.language.semantics.Index;
import org.instar.language.semantics.LinkedModel;
import org.instar.language.syntax.Expression;
import org.instar.tables.LazyList;

/** Lowers a setting's formula of columns or lists, row by row. */
final class ColumnLowering {
  private final LinkedModel linked;
  private final ExpressionLowering expressions;
  private final FaultLog faults;

  ColumnLowering(LinkedModel linked, ExpressionLowering expressions, FaultLog faults) {
    this.linked = linked;
    this.expressions = expressions;
    this.faults = faults;
  }

  /** The formula in each row, which has a text as it is written and a label for messages. */
  Experiment.Rows lower(Expression formula, String text, String label) {
    List<Column> sources = linked.columns().rowsOf(formula).orElseThrow();
    Column leader = ColumnSources.leader(sources);
    Location place = linked.locations().at(formula);
    Optional<RowTemplate> template = expressions.template(formula);
    List<Optional<Equation>> rows =
        template
            .<List<Optional<Equation>>>map(
                all ->
                    new LazyList<>(
                        leader.size(),
                        row ->
                            all.isMissing(row)
                                ? Optional.empty()
                                : Optional.of(new Equation(all.at(row), label, place))))
            .orElseGet(() -> eachRow(formula, sources, label));
    List<Equation> kinds =
        rows.stream()
            .flatMap(Optional::stream)
            .limit(template.isPresent() ? 1 : rows.size())
            .toList();
    Column shape =
        new Column(
            text,
            leader.values(),
            leader.file(),
            leader.lines(),
            sources.stream().anyMatch(Column::plusGroup));
    return new Experiment.Rows(shape, rows, kinds);
  }

  /** Stops at the first row that has a fault. */
  private List<Optional<Equation>> eachRow(Expression formula, List<Column> sources, String label) {
    int before = faults.count();
    Index index = Index.rows(sources.getFirst().size());
    List<Optional<Equation>> rows = new ArrayList<>();
    for (int row = 0; row < index.size() && faults.count() == before; row++) {
      rows.add(
          ColumnSources.isMissing(sources, row)
              ? Optional.empty()
              : Optional.of(expressions.equation(formula, label, ArrayElement.row(index, row))));
    }
    return rows;
  }
}
