package org.instar.compiler;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.instar.compiler.terms.Term;
import org.instar.compiler.terms.Terms;
import org.instar.core.model.Equation;
import org.instar.core.model.Operator;

/**
 * The sums over individuals that a model needs. Factors that are the same for everyone are taken
 * out of a sum, so totals that differ only in those share one moment, and the environment's
 * equations can be solved for given moments.
 */
final class Moments {
  /** A sum of {@code summand} over a population, held in a slot. */
  record Moment(Term summand, int slot, Equation origin) {}

  private record Factors(Term common, Term individual) {}

  private final Terms terms;
  private final Map<String, Map<Term, Moment>> byPopulation = new HashMap<>();
  private final Map<Term, Factors> factored = new HashMap<>();

  Moments(Terms terms) {
    this.terms = terms;
  }

  List<Moment> of(String population) {
    return List.copyOf(byPopulation.get(population).values());
  }

  Term total(String population, Term summand, Equation origin) {
    Factors factors = factor(summand);
    Moment moment =
        byPopulation
            .computeIfAbsent(population, name -> new LinkedHashMap<>())
            .computeIfAbsent(
                factors.individual(), part -> new Moment(part, terms.newSlot(), origin));
    Term sum = terms.slot(moment.slot(), Term.STATE);
    // Where nobody adds anything, the total is 0 even if the common factor is undefined.
    return factors.common().is(1)
        ? sum
        : terms.choice(sum, terms.apply(Operator.MULTIPLY, factors.common(), sum), terms.zero);
  }

  private Factors factor(Term term) {
    if (!term.dependsOn(Term.INDIVIDUAL)) {
      return new Factors(term, terms.one);
    }
    Factors factors = factored.get(term);
    if (factors == null) {
      factors = split(term);
      factored.put(term, factors);
    }
    return factors;
  }

  private Factors split(Term term) {
    if (term.head() instanceof Term.Operation(Operator operator)
        && (operator == Operator.MULTIPLY || operator == Operator.DIVIDE)) {
      Factors a = factor(term.operand(0));
      Factors b = factor(term.operand(1));
      return new Factors(
          terms.apply(operator, a.common(), b.common()),
          terms.apply(operator, a.individual(), b.individual()));
    }
    if (term.head() instanceof Term.Choice && term.operand(2).is(0)) {
      Factors then = factor(term.operand(1));
      return new Factors(
          then.common(), terms.choice(term.operand(0), then.individual(), terms.zero));
    }
    return new Factors(terms.one, term);
  }
}
