package org.instar.language.semantics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.instar.language.syntax.Axis;
import org.instar.language.syntax.Symbol;

/**
 * The element of an array that a formula is written out for.
 *
 * @param variables the values of the index variables
 * @param positions what lists, columns and whole arrays are read at
 * @param untaken whether the formula stands in a branch that this element never takes
 */
public record ArrayElement(
    Map<Symbol, Integer> variables, List<Index.Position> positions, boolean untaken) {

  /** That of a single number. */
  public static final ArrayElement SCALAR = new ArrayElement(Map.of(), List.of(), false);

  /** A row of columns or lists, counted from 0. */
  public static ArrayElement row(Index rows, int row) {
    return SCALAR.at(List.of(new Index.Position(rows, row + 1)));
  }

  /** With the variables of some axes at their positions. */
  public ArrayElement binding(List<Axis> axes, List<Index.Position> values) {
    Map<Symbol, Integer> more = new HashMap<>(variables);
    for (int i = 0; i < axes.size(); i++) {
      if (axes.get(i).getName() != null) {
        more.put(axes.get(i), values.get(i).value());
      }
    }
    return new ArrayElement(more, positions, untaken);
  }

  public ArrayElement at(List<Index.Position> others) {
    return new ArrayElement(variables, others, untaken);
  }

  public ArrayElement untakenIf(boolean never) {
    return new ArrayElement(variables, positions, untaken || never);
  }
}
