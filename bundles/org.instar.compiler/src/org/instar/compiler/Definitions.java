package org.instar.compiler;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.instar.compiler.terms.Term;
import org.instar.compiler.terms.Terms;
import org.instar.core.model.Event;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;

/**
 * The definitions of the names that keep their first value: parameters, and envs that nothing
 * changes. A derivative by a name takes in its effect through those that are defined from it.
 */
final class Definitions {
  private final Terms terms;
  private final EquationExpansion expansion;
  private final Set<String> assigned;
  private final Map<Integer, Variable> bySlot = new HashMap<>();
  private final Map<Term, Term> atStart = new HashMap<>();

  Definitions(Model model, Terms terms, EquationExpansion expansion) {
    this.terms = terms;
    this.expansion = expansion;
    assigned =
        model.events().stream()
            .flatMap(event -> event.assignments().stream())
            .map(Event.Assign::target)
            .collect(Collectors.toSet());
    model.settable().forEach(name -> bySlot.put(expansion.slot(name), model.variables().get(name)));
  }

  /** The value of a slot in terms of other such slots, if it keeps its first value. */
  Optional<Term> of(int slot) {
    return Optional.ofNullable(bySlot.get(slot)).filter(this::isFixed).map(this::firstValue);
  }

  private boolean isFixed(Variable variable) {
    return !(variable instanceof Variable.Env env)
        || env.rate().isEmpty() && !assigned.contains(env.name());
  }

  private Term firstValue(Variable variable) {
    return atStart(expansion.of(variable.definition()));
  }

  /** A term at t = 0, where what changes later still has its first value. */
  private Term atStart(Term term) {
    Term result = atStart.get(term);
    if (result == null) {
      result =
          term.head() instanceof Term.Slot(int slot)
              ? atStart(slot).orElse(term)
              : terms.map(term, this::atStart);
      atStart.put(term, result);
    }
    return result;
  }

  private Optional<Term> atStart(int slot) {
    if (bySlot.containsKey(slot)) {
      return Optional.of(bySlot.get(slot)).filter(each -> !isFixed(each)).map(this::firstValue);
    }
    return slot == expansion.time()
        ? Optional.of(terms.zero)
        : expansion.delays().stream()
            .filter(delay -> delay.slot() == slot)
            .findFirst()
            .map(delay -> atStart(delay.source()));
  }
}
