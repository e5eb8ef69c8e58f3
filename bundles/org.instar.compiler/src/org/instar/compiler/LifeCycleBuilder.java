package org.instar.compiler;

import java.util.ArrayList;
import java.util.List;
import org.instar.compiler.terms.Term;
import org.instar.compiler.terms.Terms;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Operator;
import org.instar.core.model.Population;
import org.instar.core.system.Formulas;
import org.instar.core.system.Kernel;
import org.instar.core.system.LifeCycle;
import org.instar.core.system.Signal;

/** Groups one population's terms into the kernels that the analyses call. */
final class LifeCycleBuilder {
  private final Population population;
  private final Terms terms;
  private final EquationExpansion expansion;
  private final KernelAssembler assembler;
  private final FieldBuilder environment;
  private final FieldBuilder rates;
  private final PopulationTerms clauses;
  private final Drivers drivers;
  private final List<LifeCycle.Flow> flows = new ArrayList<>();

  LifeCycleBuilder(CompiledModel compiled, PopulationTerms clauses, FieldBuilder environment) {
    this.clauses = clauses;
    this.environment = environment;
    population = clauses.population;
    terms = compiled.terms;
    expansion = compiled.expansion;
    assembler = compiled.assembler;
    rates = new FieldBuilder(compiled);
    // The environment is fixed, so the seasons are left to the individual.
    drivers = new Drivers(terms, environment, Term.INDIVIDUAL | Term.TIME);
  }

  LifeCycle build() {
    int[] growth = population.growth().stream().mapToInt(this::add).toArray();
    Kernel motion = rates.kernel();
    int[] noise = population.noise().stream().mapToInt(this::add).toArray();
    List<Term> losses =
        new ArrayList<>(population.mortalities().stream().map(this::driven).toList());
    List<LifeCycle.Flow> inflows = new ArrayList<>();
    for (Population.Birth birth : population.births()) {
      List<Term> state = expansion.newcomer(population, birth.state(), birth.stage());
      if (birth.inflow()) {
        int flux = environment.add(clauses.term(birth.rate()), birth.rate());
        inflows.add(
            new LifeCycle.Flow(flux, environment.add(state, birth.rate()), true, birth.rate()));
      } else {
        flow(
            clauses.term(birth.rate()),
            state,
            birth.origin() == Population.Origin.BIRTH,
            birth.rate());
      }
    }
    population.events(Event.Hazard.class).forEach(event -> hazard(event, losses));
    int loss =
        rates.add(
            terms.sum(losses), new Equation(Expr.ZERO, "the mortality", population.location()));
    List<Moments.Moment> moments = expansion.moments(population);
    List<Signal> summands =
        moments.stream()
            .map(
                moment ->
                    rates.signal(
                        drivers.substitute(moment.summand(), moment.origin()), moment.origin()))
            .toList();
    List<LifeCycle.Transition> reflexes = transitions(Event.When.class);
    List<LifeCycle.Transition> pulses = transitions(Event.Every.class);
    return new LifeCycle(
        population,
        expansion.states(population),
        drivers.list(),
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
        assembler.withMagnitudes(clauses.terms(population.individualRates())));
  }

  /** An individual that a hazard changes is lost from its path, and flows to its new state. */
  private void hazard(Event event, List<Term> losses) {
    Equation origin = PopulationTerms.origin(event);
    Term rate = clauses.trigger(event);
    List<Term> outcome = clauses.outcome(event);
    int size = expansion.states(population).length;
    if (event.all(Event.Spawn.class).size() < event.actions().size()) {
      losses.add(drivers.substitute(rate, origin));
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
            rates.add(drivers.substitute(rate, origin), origin),
            rates.add(
                state.stream().map(value -> drivers.substitute(value, origin)).toList(), origin),
            birth,
            origin));
  }

  private List<LifeCycle.Transition> transitions(Class<? extends Event.Trigger> kind) {
    List<LifeCycle.Transition> transitions = new ArrayList<>();
    for (Event event : population.events(kind)) {
      Equation origin = PopulationTerms.origin(event);
      List<Term> values =
          clauses.outcome(event).stream().map(value -> drivers.substitute(value, origin)).toList();
      // A mesh needs an edge wherever the outcome jumps.
      values.forEach(value -> rates.lock(value, origin));
      Formulas outcome = assembler.formulas(values);
      transitions.add(
          new LifeCycle.Transition(
              event,
              rates.add(drivers.substitute(clauses.trigger(event), origin), origin),
              outcome,
              outcome.kernel().tangent(),
              EquationExpansion.memory(population, event)));
    }
    return List.copyOf(transitions);
  }

  private int add(Equation equation) {
    return rates.add(driven(equation), equation);
  }

  private Term driven(Equation equation) {
    return drivers.substitute(clauses.term(equation), equation);
  }
}
