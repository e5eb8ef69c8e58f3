package org.instar.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.instar.compiler.terms.Store;
import org.instar.compiler.terms.Term;
import org.instar.core.Numbers;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;
import org.instar.core.system.CompiledEvent;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.CompiledSystem;
import org.instar.core.system.Formulas;
import org.instar.core.system.Implicit;
import org.instar.core.system.Kernel;
import org.instar.core.system.Signal;
import org.instar.core.system.Switch;

/** Groups a compiled model's terms for a simulation, which steps all of it through time. */
final class SimulationSystemBuilder {
  private final CompiledModel compiled;
  private final Model model;
  private final EquationExpansion expansion;
  private final KernelAssembler assembler;

  /** What is computed once for each moment in time: rates, drivers and common switches. */
  private final FieldBuilder environment;

  SimulationSystemBuilder(CompiledModel compiled) {
    this.compiled = compiled;
    model = compiled.model;
    expansion = compiled.expansion;
    assembler = compiled.assembler;
    environment = new FieldBuilder(compiled);
  }

  CompiledSystem build() {
    List<Variable.Env> envs = model.all(Variable.Env.class);
    List<Signal> rates = new ArrayList<>();
    List<Store> rateStores = new ArrayList<>();
    for (Variable.Env env : envs) {
      Equation rate = env.rateOrZero();
      Term term = expansion.of(rate);
      rates.add(environment.signal(term, rate));
      rateStores.add(new Store(rates.getLast().value(), environment.lock(term, rate)));
    }
    List<CompiledEvent> events = model.events().stream().map(this::event).toList();
    compiled.populations.forEach(PopulationTerms::expandOffspringTotals);
    Implicit implicit = implicit();
    List<CompiledPopulation> populations =
        compiled.populations.stream()
            .map(population -> new PopulationBuilder(compiled, population, environment).build())
            .toList();
    List<Switch> switches = environment.closeSwitches();
    Kernel rateKernel = assembler.kernel(rateStores);
    Kernel signals = environment.kernel();
    Formulas forcing =
        assembler.withMagnitudes(environment.parts(SimulationSystemBuilder::isForcing));
    Kernel constants = assembler.close();
    return new CompiledSystem(
        model,
        expansion.frame(model, compiled.terms.frameSize(), constants),
        expansion.time(),
        expansion.turn(),
        slots(envs.stream().map(Variable::name)),
        rates,
        rateKernel,
        switches,
        signals,
        forcing,
        implicit,
        events,
        populations,
        compiled.recorded(),
        compiled.outputs,
        compiled.diagnosis(time -> "At t = " + Numbers.brief(time)));
  }

  private static boolean isForcing(Term term) {
    return !term.isLeaf() && term.dependsOn(Term.TIME) && !term.dependsOn(Term.STATE);
  }

  private int[] slots(Stream<String> names) {
    return names.mapToInt(expansion::slot).toArray();
  }

  /** Comes after all other equations have been expanded, so that it has every delay. */
  private Implicit implicit() {
    List<Variable.Unknown> unknowns = model.all(Variable.Unknown.class);
    return new Implicit(
        compiled.delays(environment),
        slots(unknowns.stream().map(Variable::name)),
        assembler.withMagnitudes(
            unknowns.stream().map(unknown -> expansion.of(unknown.residual())).toList()),
        model.populations().stream()
            .flatMap(population -> expansion.moments(population).stream())
            .anyMatch(moment -> moment.summand().dependsOn(Term.UNKNOWN)));
  }

  private static Stream<Expr.Draw> draws(Expr expr) {
    return expr instanceof Expr.Draw draw
        ? Stream.of(draw)
        : expr.children().stream().flatMap(SimulationSystemBuilder::draws);
  }

  private CompiledEvent event(Event event) {
    List<Term> condition = new ArrayList<>();
    if (event.trigger() instanceof Event.When(Equation equation)) {
      condition.add(
          environment.lock(expansion.condition(event, equation, Optional.empty()), equation));
    }
    List<Event.Assign> assignments = event.assignments();
    return new CompiledEvent(
        event,
        assembler.formulas(condition),
        assignments.stream()
            .flatMap(assign -> draws(assign.value().value()))
            .distinct()
            .map(draw -> new CompiledEvent.Draw(expansion.slot(draw), draw.normal()))
            .toList(),
        slots(assignments.stream().map(Event.Assign::target)),
        assembler.formulas(
            assignments.stream().map(assign -> expansion.of(assign.value())).toList()));
  }
}
