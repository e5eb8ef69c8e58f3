package org.instar.compiler;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Operator;
import org.instar.core.model.Population;
import org.instar.core.system.Formulas;
import org.instar.core.system.Kernel;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.Signal;

/** Compiles one population for analysis, once all the moments that the model needs are known. */
final class LifeCycleBuilder {
  private final Population population;
  private final Terms terms;
  private final EquationExpansion expansion;
  private final KernelAssembler assembler;
  private final FieldBuilder surroundings;
  private final FieldBuilder rates;
  private final EffectTerms effects;
  private final Map<Term, Signal> drivers = new LinkedHashMap<>();
  private final List<LifeCycle.Flow> flows = new ArrayList<>();

  LifeCycleBuilder(
      Population population,
      Terms terms,
      EquationExpansion expansion,
      KernelAssembler assembler,
      FieldBuilder surroundings) {
    this.population = population;
    this.terms = terms;
    this.expansion = expansion;
    this.assembler = assembler;
    this.surroundings = surroundings;
    rates = new FieldBuilder(terms, expansion, assembler);
    effects = new EffectTerms(population, terms, expansion);
  }

  /** Expands every clause, which registers the moments that they need. */
  void expand() {
    population.equations().forEach(this::term);
  }

  LifeCycle build() {
    int[] growth = population.growth().stream().mapToInt(this::add).toArray();
    Kernel motion = rates.soFar();
    int[] noise = population.noise().stream().mapToInt(this::add).toArray();
    List<Term> losses =
        new ArrayList<>(population.mortalities().stream().map(this::driven).toList());
    List<LifeCycle.Flow> inflows = new ArrayList<>();
    for (Population.Birth birth : population.births()) {
      List<Term> state = expansion.newcomer(population, birth.state(), birth.stage());
      if (birth.inflow()) {
        int flux = surroundings.add(term(birth.rate()), birth.rate());
        inflows.add(
            new LifeCycle.Flow(flux, surroundings.add(state, birth.rate()), true, birth.rate()));
      } else {
        flow(term(birth.rate()), state, birth.origin() == Population.Origin.BIRTH, birth.rate());
      }
    }
    population.events(Event.Hazard.class).forEach(event -> hazard(event, losses));
    int loss =
        rates.add(
            terms.sum(losses), new Equation(Expr.ZERO, "the mortality", population.location()));
    List<Moments.Moment> moments = expansion.moments(population);
    List<Signal> summands =
        moments.stream()
            .map(moment -> rates.signal(driven(moment.summand(), moment.origin()), moment.origin()))
            .toList();
    List<LifeCycle.Transition> reflexes = transitions(Event.When.class);
    List<LifeCycle.Transition> pulses = transitions(Event.Every.class);
    return new LifeCycle(
        population,
        expansion.states(population),
        List.copyOf(drivers.values()),
        rates.build(),
        motion,
        growth,
        noise,
        loss,
        List.copyOf(flows),
        moments.stream().mapToInt(Moments.Moment::slot).toArray(),
        summands,
        reflexes,
        pulses,
        List.copyOf(inflows),
        population.initials().stream()
            .map(initial -> expansion.newcomer(population, initial.state(), initial.stage()))
            .map(assembler::formulas)
            .toList(),
        assembler.withMagnitudes(population.individualRates().stream().map(this::term).toList()));
  }

  /** An individual that a hazard changes is lost from its path, and flows to its new state. */
  private void hazard(Event event, List<Term> losses) {
    Equation origin = EffectTerms.origin(event);
    Term rate = effects.trigger(event);
    List<Term> outcome = effects.outcome(event);
    int size = expansion.states(population).length;
    if (event.all(Event.Spawn.class).size() < event.actions().size()) {
      losses.add(driven(rate, origin));
      if (!event.kills()) {
        flow(rate, outcome.subList(0, size), false, origin);
      }
    }
    for (int at = size; at < outcome.size(); at += size + 1) {
      Term offspring = terms.apply(Operator.MULTIPLY, rate, outcome.get(at));
      flow(
          terms.choice(rate, offspring, terms.zero),
          outcome.subList(at + 1, at + 1 + size),
          true,
          origin);
    }
  }

  private void flow(Term rate, List<Term> state, boolean birth, Equation origin) {
    flows.add(
        new LifeCycle.Flow(
            rates.add(driven(rate, origin), origin),
            rates.add(state.stream().map(value -> driven(value, origin)).toList(), origin),
            birth,
            origin));
  }

  private List<LifeCycle.Transition> transitions(Class<? extends Event.Trigger> kind) {
    List<LifeCycle.Transition> transitions = new ArrayList<>();
    for (Event event : population.events(kind)) {
      Equation origin = EffectTerms.origin(event);
      // A mesh needs an edge wherever the outcome jumps.
      effects.outcome(event).forEach(value -> rates.watch(driven(value, origin), origin));
      List<Store> stores = new ArrayList<>();
      int[] slots =
          effects.outcome(event).stream()
              .mapToInt(value -> assembler.store(driven(value, origin), stores))
              .toArray();
      transitions.add(
          new LifeCycle.Transition(
              event,
              rates.add(driven(effects.trigger(event), origin), origin),
              new Formulas(assembler.kernel(stores), slots),
              assembler.tangent(stores),
              EquationExpansion.memory(population, event)));
    }
    return List.copyOf(transitions);
  }

  private int add(Equation equation) {
    return rates.add(driven(equation), equation);
  }

  private Term term(Equation equation) {
    return expansion.of(equation, Optional.of(population));
  }

  private Term driven(Equation equation) {
    return driven(term(equation), equation);
  }

  /** The term with drivers for its parts that are the same for all individuals at all times. */
  private Term driven(Term term, Equation origin) {
    return new TermHoisting(
            terms,
            part -> part.dependence() != 0 && !part.dependsOn(Term.INDIVIDUAL | Term.TIME),
            part -> drivers.computeIfAbsent(part, key -> surroundings.signal(key, origin)).value())
        .hoist(term);
  }
}
