package org.instar.language.validation;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.eclipse.xtext.validation.Check;
import org.eclipse.xtext.validation.CheckType;
import org.instar.core.data.Column;
import org.instar.language.scoping.Links;
import org.instar.language.semantics.FormulaContext;
import org.instar.language.semantics.Index;
import org.instar.language.semantics.Shapes;
import org.instar.language.syntax.Axis;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.IndexDecl;
import org.instar.language.syntax.ListExpr;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.UnaryExpr;

/** The rules on indices, and on the shapes of arrays, lists and columns. */
class ArrayChecks extends Checks {

  @Check(CheckType.FAST)
  void checkIndexEndsAreWholeNumbers(IndexDecl index) {
    for (Expression end : List.of(index.getRange().getLow(), index.getRange().getHigh())) {
      if (Shapes.end(end).isEmpty()) {
        error(
            at(withoutMinus(end)),
            "The ends of an index are whole numbers of at most 9 digits, written out, since no 'set' can resize an array. Write it like this: index age = 1..7");
      }
    }
  }

  private static Expression withoutMinus(Expression end) {
    return end instanceof UnaryExpr sign && sign.getOperator().equals("-")
        ? withoutMinus(sign.getOperand())
        : end;
  }

  @Check(CheckType.FAST)
  void checkIndexIsNotEmpty(IndexDecl index) {
    OptionalInt low = Shapes.end(index.getRange().getLow());
    OptionalInt high = Shapes.end(index.getRange().getHigh());
    if (low.isPresent() && high.isPresent() && low.getAsInt() > high.getAsInt()) {
      error(at(index.getRange()), "This index is empty. Put the lower end first.");
    }
  }

  @Check(CheckType.FAST)
  void checkAxisNamesAnIndex(Axis axis) {
    if (Links.isWritten(axis) && Links.target(axis).isEmpty()) {
      String name = Links.name(axis);
      error(
          referenceIn(axis),
          "'%s' is not an index. %s",
          name,
          NameAdvice.nearest(name, NameAdvice.candidates(axis, any -> true))
              .orElse("Declare it, for example with 'index " + name + " = 1..5'."));
    }
  }

  @Check(CheckType.FAST)
  void checkArraySizeLimit(Axis axis) {
    if (linked().shapes().isOversized(axis)) {
      error(
          at(axis),
          "An array or a sum can have at most %s elements. Use a shorter index, or a population with an i-state.",
          Shapes.MOST_ELEMENTS);
    }
  }

  @Check(CheckType.FAST)
  void checkModelSizeLimit(PopFile file) {
    linked()
        .shapes()
        .firstExcess()
        .ifPresent(
            symbol ->
                error(
                    nameOf(symbol),
                    "With this, the model names more than %s values, counting each element of an array. Use shorter indices, or a population with an i-state.",
                    Shapes.MOST_VALUES));
  }

  /**
   * An array needs no subscripts in the formula of another that has its shape and no index
   * variables.
   */
  @Check(CheckType.FAST)
  void checkNameHasItsSubscripts(NameExpr name) {
    Optional<Symbol> target =
        Links.target(name).filter(any -> Links.member(name).isEmpty() && name.getRest() == null);
    if (target.isEmpty()) {
      return;
    }
    List<Index> shape = linked().shapes().shape(target.get());
    FormulaContext context = linked().formulas().context(name);
    boolean whole =
        name.getSubscripts().isEmpty() && !context.indexed() && shape.equals(context.shape());
    if (!whole && name.getSubscripts().size() != shape.size()) {
      error(at(name), "%s", NameAdvice.forSubscripts(target.get(), shape));
    }
  }

  @Check(CheckType.FAST)
  void checkListHasTheShapeOfItsPlace(ListExpr list) {
    FormulaContext context = linked().formulas().context(list);
    List<Expression> items = list.getItems();
    if (context.shape().isEmpty()) {
      error(
          at(list),
          "A list stands where one number is needed. Declare an array, as in param r[age] = [1, 2, 3], or use round brackets to group.");
    } else if (items.size() != context.shape().getFirst().size()) {
      wrongLength(list, "list", items.size(), context.shape().getFirst());
    } else if (context.shape().size() > 1
        && IntStream.range(0, items.size())
            .anyMatch(i -> context.reads(i) && !(items.get(i) instanceof ListExpr))) {
      ListExpr outermost = list;
      while (outermost.eContainer() instanceof ListExpr outer) {
        outermost = outer;
      }
      error(
          at(outermost),
          "This array has %s indices, so its list must be one of rows, as in [[1, 2], [3, 4]].",
          linked().formulas().context(outermost).shape().size());
    }
  }

  @Check(CheckType.FAST)
  void checkColumnHasTheShapeOfItsPlace(NameExpr name) {
    Optional<Column> column = linked().columns().column(name).filter(any -> name.getRest() == null);
    if (column.isEmpty()) {
      return;
    }
    List<Index> shape = linked().formulas().context(name).shape();
    if (shape.size() != 1 || !name.getSubscripts().isEmpty()) {
      error(
          at(name),
          "A column has many values. Read it with interpolate(TIMES, VALUES, t), or make it the value of an array with one index.");
    } else if (column.get().size() != shape.getFirst().size()) {
      wrongLength(name, "column", column.get().size(), shape.getFirst());
    }
  }

  private void wrongLength(Expression values, String kind, int length, Index index) {
    error(
        at(values),
        "This %s has %s value%s, but needs %s, one for each of %s. Make the two the same length.",
        kind,
        length,
        length == 1 ? "" : "s",
        index.size(),
        index);
  }
}
