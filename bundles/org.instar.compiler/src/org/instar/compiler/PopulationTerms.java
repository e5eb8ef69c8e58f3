package org.instar.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.instar.compiler.terms.Term;
import org.instar.compiler.terms.Terms;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Population;

/** Writes the clauses of one population as terms. */
final class PopulationTerms {
  final Population population;
  private final Terms terms;
  private final EquationExpansion expansion;

  /** Expands every clause, which registers the moments that they need. */
  PopulationTerms(Population population, Terms terms, EquationExpansion expansion) {
    this.population = population;
    this.terms = terms;
    this.expansion = expansion;
    population.equations().forEach(this::term);
  }

  /** Registers the moments that count offspring, which only a simulation needs. */
  void expandOffspringTotals() {
    events().forEach(this::totals);
    population.births().forEach(birth -> expansion.flux(population, birth));
  }

  List<Term> terms(List<Equation> equations) {
    return equations.stream().map(this::term).toList();
  }

  /** The population's events, and as hazards the births whose state depends on the mother's. */
  List<Event> events() {
    Stream<Event> births =
        population.births().stream()
            .filter(birth -> population.isPersonal(birth.state()))
            .map(Population.Birth::asHazard);
    return Stream.concat(population.events().stream(), births).toList();
  }

  /** The equation that messages about an event point to. */
  static Equation origin(Event event) {
    return switch (event.trigger()) {
      case Event.When when -> when.condition();
      case Event.Hazard hazard -> hazard.rate();
      case Event.Every every -> every.period().with(Expr.ONE);
    };
  }

  Term trigger(Event event) {
    Equation equation = event.inStage(origin(event));
    return event.trigger() instanceof Event.When
        ? expansion.condition(event, equation, Optional.of(population))
        : term(equation);
  }

  /** The new state, and then each litter's count and state. */
  List<Term> outcome(Event event) {
    List<Term> outcome =
        new ArrayList<>(
            Arrays.stream(expansion.states(population))
                .mapToObj(slot -> terms.slot(slot, Term.INDIVIDUAL))
                .toList());
    event
        .assignments()
        .forEach(
            assign -> outcome.set(population.stateIndex(assign.target()), term(assign.value())));
    event
        .all(Event.Enter.class)
        .forEach(enter -> outcome.set(population.states().size(), terms.literal(enter.stage())));
    remember(event, outcome);
    for (Event.Spawn litter : event.all(Event.Spawn.class)) {
      outcome.add(term(litter.count()));
      outcome.addAll(remember(event, expansion.newcomer(population, litter.state(), 0)));
    }
    return outcome;
  }

  /** For a pulse, the offspring of the whole population from each litter. */
  List<Term> totals(Event event) {
    return event.all(Event.Spawn.class).stream()
        .filter(litter -> event.trigger() instanceof Event.Every)
        .map(
            litter ->
                expansion.of(
                    litter
                        .count()
                        .with(
                            new Expr.Total(
                                population.name(), event.inStage(litter.count()).value()))))
        .toList();
  }

  private List<Term> remember(Event event, List<Term> state) {
    if (event.needsMemory()) {
      state.set(EquationExpansion.memory(population, event), terms.one);
    }
    return state;
  }

  Term term(Equation equation) {
    return expansion.of(equation, Optional.of(population));
  }
}
