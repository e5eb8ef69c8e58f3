package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.core.data.Column;
import org.instar.core.model.Expr;
import org.instar.language.scoping.CallKind;
import org.instar.language.scoping.Links;
import org.instar.language.semantics.ArrayElement;
import org.instar.language.semantics.Index;
import org.instar.language.semantics.LinkedModel;
import org.instar.language.syntax.ArgumentDecl;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.ListExpr;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.NumberExpr;
import org.instar.language.syntax.Symbol;

/** Picks one element's value from an array, a list or a table's column. */
final class ElementLowering {
  /** Stands for every row while a template is made. */
  private static final Index ANY_ROW = new Index("any row", 1, 1);

  private final LinkedModel linked;
  private final ExpressionLowering expressions;
  private final FaultLog faults;
  private final List<Column> inTemplate = new ArrayList<>();

  ElementLowering(LinkedModel linked, ExpressionLowering expressions, FaultLog faults) {
    this.linked = linked;
    this.expressions = expressions;
    this.faults = faults;
  }

  /** The suffix of the element that a name stands for; nothing if there is no such element. */
  Optional<String> suffix(NameExpr name, Symbol symbol, ArrayElement element) {
    List<Index> shape = linked.shapes().shape(symbol);
    if (name.getSubscripts().isEmpty()) {
      return Optional.of(shape.isEmpty() ? "" : Index.suffix(element.positions()));
    }
    List<Index.Position> positions = new ArrayList<>();
    for (int i = 0; i < shape.size(); i++) {
      position(name.getSubscripts().get(i), symbol, shape.get(i), element)
          .ifPresent(positions::add);
    }
    return positions.size() == shape.size()
        ? Optional.of(Index.suffix(positions))
        : Optional.empty();
  }

  private Optional<Index.Position> position(
      Expression subscript, Symbol array, Index index, ArrayElement element) {
    OptionalDouble value = ConstantFolding.value(expressions.lower(subscript, element));
    if (value.isEmpty()) {
      faults.add(
          new Fault.VariableSubscript(linked.locations().at(subscript), array.getName(), index));
    } else if (index.contains(value.getAsDouble())) {
      return Optional.of(new Index.Position(index, (int) value.getAsDouble()));
    } else if (!element.untaken()) {
      faults.add(
          new Fault.SubscriptOutOfRange(
              linked.locations().at(subscript),
              value.getAsDouble(),
              array.getName(),
              index,
              !element.variables().isEmpty()));
    }
    return Optional.empty();
  }

  Expr item(ListExpr list, ArrayElement element) {
    Expression item = list;
    for (Index.Position position : element.positions()) {
      item = ((ListExpr) item).getItems().get(position.offset());
    }
    return expressions.lower(item, element.at(List.of()));
  }

  Expr cell(NameExpr name, ArrayElement element) {
    Column column = linked.columns().column(name).orElseThrow();
    Index.Position row = element.positions().getFirst();
    if (row.index() == ANY_ROW) {
      inTemplate.add(column);
      return new Expr.Argument(inTemplate.size() - 1);
    }
    double value = column.values()[row.offset()];
    return Double.isNaN(value)
        ? faults.add(new Fault.MissingCell(linked.locations().at(name), column, row.offset()))
        : new Expr.Constant(value);
  }

  /**
   * A formula for all its rows at once, unless it has a list or an array, or a cell chooses an
   * element.
   */
  Optional<RowTemplate> template(Expression formula) {
    if (!EcoreUtil2.eAllOfType(formula, Expression.class).stream().allMatch(this::fitsTemplate)) {
      return Optional.empty();
    }
    inTemplate.clear();
    Expr value = expressions.lower(formula, ArrayElement.row(ANY_ROW, 0));
    return Optional.of(new RowTemplate(value, List.copyOf(inTemplate)));
  }

  private boolean fitsTemplate(Expression part) {
    return switch (part) {
      case ListExpr list -> false;
      case CallExpr call -> CallKind.of(call) != CallKind.INTERPOLATE;
      case NameExpr name when name.getSubscripts().isEmpty() ->
          Links.target(name)
              .filter(
                  target ->
                      target instanceof ArgumentDecl || !linked.shapes().shape(target).isEmpty())
              .isEmpty();
      case NameExpr name -> name.getSubscripts().stream().allMatch(NumberExpr.class::isInstance);
      default -> true;
    };
  }
}
