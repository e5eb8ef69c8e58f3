package org.instar.language.lowering;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.language.parsing.Locations;
import org.instar.language.scoping.Links;
import org.instar.language.scoping.Populations;
import org.instar.language.semantics.Assignments;
import org.instar.language.syntax.Assignment;
import org.instar.language.syntax.Binding;
import org.instar.language.syntax.IStateDecl;

/**
 * Lowers the state that an {@code initial}, a {@code birth}, an {@code inflow} or a {@code spawn}
 * gives to individuals.
 */
record StateLowering(Locations locations, ExpressionLowering expressions) {

  /**
   * A value for each i-state of the clause's population, in order. One that a density spans is its
   * own value.
   */
  List<Equation> lower(EObject clause) {
    Map<String, Equation> given = new HashMap<>();
    for (Assignment line : Assignments.states(clause)) {
      String state = Links.name(line);
      String label = Assignments.label(line, state);
      given.put(
          state,
          line instanceof Binding binding
              ? expressions.equation(binding.getValue(), label)
              : new Equation(new Expr.Local(state), label, locations.at(line)));
    }
    return Populations.clauses(Populations.around(clause).orElseThrow(), IStateDecl.class).stream()
        .map(state -> given.get(state.getName()))
        .toList();
  }
}
