package org.instar.language.lowering;

import java.util.List;
import org.instar.core.data.Column;
import org.instar.core.model.Expr;
import org.instar.core.model.Operator;
import org.instar.language.semantics.ColumnSources;

/**
 * A formula of columns that is lowered once for all their rows.
 *
 * @param formula has an argument in the place of each column
 */
record RowTemplate(Expr formula, List<Column> columns) {
  boolean isMissing(int row) {
    return ColumnSources.isMissing(columns, row);
  }

  /** The formula with the cells of a row, which counts from 0. */
  Expr at(int row) {
    return filled(formula, row);
  }

  private Expr filled(Expr expr, int row) {
    return switch (expr) {
      case Expr.Argument(int index) -> new Expr.Constant(columns.get(index).values()[row]);
      case Expr.Constant constant -> constant;
      case Expr.Apply(Operator operator, List<Expr> two) when two.size() == 2 ->
          Expr.apply(operator, filled(two.getFirst(), row), filled(two.getLast(), row));
      default -> expr.map(child -> filled(child, row));
    };
  }
}
