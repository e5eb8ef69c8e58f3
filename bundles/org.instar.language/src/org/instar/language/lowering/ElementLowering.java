package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.data.Column;
import org.instar.core.model.Expr;
import org.instar.language.Report;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.ArgumentDecl;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.ListExpr;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.NumberExpr;
import org.instar.language.syntax.Symbol;
import org.instar.tables.TextTable;

/** Picks one element's value from an array, a list or a table's column. */
final class ElementLowering {
  private static final Index ANY_ROW = new Index("any row", 1, 1);

  private final ExpressionLowering expressions;
  private final Shapes shapes;
  private final Map<Symbol, TextTable> tables;
  private final Report report;
  private final Map<NameExpr, Optional<Column>> columns = new HashMap<>();
  private final List<Column> inTemplate = new ArrayList<>();

  ElementLowering(
      ExpressionLowering expressions, Shapes shapes, Map<Symbol, TextTable> tables, Report report) {
    this.expressions = expressions;
    this.shapes = shapes;
    this.tables = tables;
    this.report = report;
  }

  /** The suffix of the element that a name stands for; nothing if there is no such element. */
  Optional<String> suffix(NameExpr name, Symbol symbol, Cell cell) {
    List<Index> shape = shapes.shape(symbol);
    if (name.getSubscripts().isEmpty()
        && cell.variables().isEmpty()
        && shape.equals(cell.positions().stream().map(Index.Position::index).toList())) {
      return Optional.of(Index.suffix(cell.positions()));
    }
    if (name.getSubscripts().size() != shape.size()) {
      expressions.fault(report.at(name), shapes.wrongRank(symbol));
      return Optional.empty();
    }
    List<Index.Position> positions = new ArrayList<>();
    for (int i = 0; i < shape.size(); i++) {
      position(name.getSubscripts().get(i), symbol, shape.get(i), cell).ifPresent(positions::add);
    }
    return positions.size() == shape.size()
        ? Optional.of(Index.suffix(positions))
        : Optional.empty();
  }

  private Optional<Index.Position> position(
      Expression subscript, Symbol array, Index index, Cell cell) {
    OptionalDouble folded = Folding.value(expressions.lower(subscript, cell));
    if (folded.isEmpty()) {
      report.error(
          report.at(subscript),
          "A subscript can have only numbers and index variables. To choose by a value k, write sum(i in %s, %s[i] where i == k).",
          index.name(),
          array.getName());
      return Optional.empty();
    }
    double value = folded.getAsDouble();
    if (index.contains(value) && value == Math.rint(value)) {
      return Optional.of(new Index.Position(index, (int) value));
    }
    if (!cell.untaken()) {
      report.error(
          report.at(subscript),
          "This subscript is %s, but %s has only the whole numbers %s. %s",
          Numbers.brief(value),
          array.getName(),
          index,
          cell.variables().isEmpty()
              ? "Choose one of those."
              : "Guard it, as in (N[i - 1] where i > 1), or give that element a line of its own.");
    }
    return Optional.empty();
  }

  Expr item(ListExpr list, Cell cell) {
    if (cell.positions().isEmpty()) {
      return expressions.fault(
          report.at(list),
          "A list stands where one number is needed. Declare an array, as in param r[age] = [1, 2, 3], or use round brackets to group.");
    }
    Expression item = list;
    for (Index.Position position : cell.positions()) {
      Index index = position.index();
      if (!(item instanceof ListExpr row)) {
        return expressions.fault(
            report.at(list),
            "This array has %s indices, so its list must be one of rows, as in [[1, 2], [3, 4]]."
                .formatted(cell.positions().size()));
      }
      if (row.getItems().size() != index.size()) {
        return wrongLength(row, "list", row.getItems().size(), index);
      }
      item = row.getItems().get(position.offset());
    }
    return expressions.lower(item, cell.at(List.of()));
  }

  Expr row(NameExpr name, Cell cell) {
    Optional<Column> column = column(name);
    if (column.isEmpty()) {
      return Expr.ZERO;
    }
    if (cell.positions().size() != 1 || !name.getSubscripts().isEmpty()) {
      return expressions.fault(
          report.at(name),
          "A column has many values. Read it with interpolate(TIMES, VALUES, t), or make it the value of an array with one index.");
    }
    Index.Position position = cell.positions().getFirst();
    if (position.index() == ANY_ROW) {
      inTemplate.add(column.get());
      return new Expr.Argument(inTemplate.size() - 1);
    }
    if (column.get().size() != position.index().size()) {
      return wrongLength(name, "column", column.get().size(), position.index());
    }
    double value = column.get().values()[position.offset()];
    return Double.isNaN(value)
        ? expressions.fault(
            report.at(name),
            "The column '%1$s' has no value on %2$s. Fill it in, or leave such rows out: add where \"%1$s\" != \"NA\" to the data line."
                .formatted(column.get().name(), column.get().where(position.offset())))
        : new Expr.Constant(value);
  }

  /**
   * A formula for all rows at once; nothing if it must be lowered for each. So it must if it has a
   * list, if a cell chooses an element, or if its columns cannot be read or differ in length.
   */
  Optional<RowTemplate> template(Expression formula, int rows) {
    boolean plain =
        EcoreUtil2.eAllOfType(formula, Expression.class).stream()
            .allMatch(
                part ->
                    switch (part) {
                      case ListExpr list -> false;
                      case CallExpr call -> !Names.written(call).equals("interpolate");
                      case NameExpr name when expressions.isColumn(name) ->
                          name.getSubscripts().isEmpty()
                              && column(name).filter(column -> column.size() == rows).isPresent();
                      case NameExpr name ->
                          name.getSubscripts().stream().allMatch(NumberExpr.class::isInstance)
                              && !(Names.target(name).orElse(null) instanceof ArgumentDecl);
                      default -> true;
                    });
    if (!plain) {
      return Optional.empty();
    }
    inTemplate.clear();
    Expr value =
        expressions.lower(formula, Cell.SINGLE.at(List.of(new Index.Position(ANY_ROW, 1))));
    return Optional.of(new RowTemplate(value, List.copyOf(inTemplate)));
  }

  /** The table of this name, if there is one. */
  Optional<TextTable> table(String name) {
    return tables.keySet().stream()
        .filter(symbol -> symbol.getName().equals(name))
        .findFirst()
        .map(tables::get);
  }

  /** The column that a name stands for, if it is one and can be read. */
  Optional<Column> column(NameExpr name) {
    return columns.computeIfAbsent(
        name,
        unread -> {
          try {
            return Names.target(name).map(tables::get).map(table -> table.column(name.getMember()));
          } catch (ModelException e) {
            e.problems().forEach(problem -> report.add(problem.orAt(report.at(name))));
            return Optional.empty();
          }
        });
  }

  private Expr wrongLength(Expression values, String kind, int length, Index index) {
    return expressions.fault(
        report.at(values),
        "This %s has %s value%s, but needs %s, one for each of %s. Make the two the same length."
            .formatted(kind, length, length == 1 ? "" : "s", index.size(), index));
  }
}
