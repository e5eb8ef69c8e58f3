package org.instar.language.lowering;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.instar.language.syntax.Axis;
import org.instar.language.syntax.Symbol;

/**
 * The element that an expression is lowered for.
 *
 * @param variables the values of the index variables
 * @param positions what lists, columns and whole arrays are read at
 * @param untaken whether it stands in a branch that this element never takes
 * @param random whether it may draw random numbers
 */
record Cell(
    Map<Symbol, Integer> variables,
    List<Index.Position> positions,
    boolean untaken,
    boolean random) {
  static final Cell SINGLE = new Cell(Map.of(), List.of(), false, false);

  /** With the variables of some axes at their positions. */
  Cell binding(List<Axis> axes, List<Index.Position> values) {
    Map<Symbol, Integer> more = new HashMap<>(variables);
    for (int i = 0; i < axes.size(); i++) {
      if (axes.get(i).getName() != null) {
        more.put(axes.get(i), values.get(i).value());
      }
    }
    return new Cell(more, positions, untaken, random);
  }

  Cell at(List<Index.Position> others) {
    return new Cell(variables, others, untaken, random);
  }

  Cell untakenIf(boolean never) {
    return new Cell(variables, positions, untaken || never, random);
  }

  Cell drawing(boolean allowed) {
    return new Cell(variables, positions, untaken, allowed);
  }
}
