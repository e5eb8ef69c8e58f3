package org.instar.compiler;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.instar.compiler.terms.Term;
import org.instar.compiler.terms.TermHoisting;
import org.instar.compiler.terms.Terms;
import org.instar.core.model.Equation;
import org.instar.core.system.Signal;

/**
 * The drivers of one population: the largest parts of its rates that are the same for all
 * individuals. The environment computes them once, and an individual reads them from slots.
 */
final class Drivers {
  private final Terms terms;
  private final FieldBuilder environment;
  private final int own;
  private final Map<Term, Signal> signals = new LinkedHashMap<>();

  /** A part that depends on any of the flags in {@code own} is left to the individual. */
  Drivers(Terms terms, FieldBuilder environment, int own) {
    this.terms = terms;
    this.environment = environment;
    this.own = own;
  }

  /** The term with the slots of drivers in place of its common parts. */
  Term substitute(Term term, Equation origin) {
    return new TermHoisting(
            terms,
            part -> part.dependence() != 0 && !part.dependsOn(own),
            part -> add(part, origin).value())
        .hoist(term);
  }

  /** Makes a whole term a driver. */
  Signal add(Term term, Equation origin) {
    return signals.computeIfAbsent(term, part -> environment.signal(part, origin));
  }

  /** The drivers so far. */
  List<Signal> list() {
    return List.copyOf(signals.values());
  }
}
