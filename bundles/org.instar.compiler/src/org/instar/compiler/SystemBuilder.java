package org.instar.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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

/** Compiles one model. */
final class SystemBuilder {
  private final Model model;
  private final KernelCache cache;
  private final Terms terms = new Terms();
  private final EquationExpansion expansion;
  private final KernelAssembler assembler;
  private final SignalSet signals;

  SystemBuilder(Model model, KernelCache cache) {
    this.model = model;
    this.cache = cache;
    expansion = new EquationExpansion(model, terms);
    assembler = new KernelAssembler(terms, cache);
    signals = new SignalSet(assembler, new ModeLocking(terms, expansion::origin, false));
  }

  CompiledSystem build() {
    List<Variable.Env> environment = model.all(Variable.Env.class);
    List<Signal> rates = new ArrayList<>();
    List<Store> rateStores = new ArrayList<>();
    for (Variable.Env env : environment) {
      Equation rate = env.rateOrZero();
      Term term = signals.lock(expansion.of(rate), rate);
      rates.add(signals.add(term, rate));
      rateStores.add(new Store(rates.getLast().value(), term));
    }
    List<CompiledEvent> events = model.events().stream().map(this::event).toList();
    List<Variable.Let> recorded = model.recorded();
    Formulas outputs =
        assembler.formulas(recorded.stream().map(let -> expansion.of(let.definition())).toList());
    List<PopulationBuilder> builders =
        model.populations().stream()
            .map(
                population ->
                    new PopulationBuilder(population, terms, expansion, assembler, signals))
            .toList();
    builders.forEach(PopulationBuilder::expand);
    Implicit implicit = implicit();
    List<CompiledPopulation> populations = builders.stream().map(PopulationBuilder::build).toList();
    List<Switch> switches = signals.closeSwitches();
    Kernel rateKernel = assembler.kernel(rateStores);
    Kernel signalKernel = signals.kernel();
    Formulas forcing = signals.forcing();
    return new CompiledSystem(
        model,
        start(),
        expansion.time(),
        expansion.turn(),
        environment.stream().mapToInt(env -> expansion.slot(env.name())).toArray(),
        rates,
        rateKernel,
        switches,
        signalKernel,
        forcing,
        implicit,
        events,
        populations,
        recorded.stream().map(Variable.Let::quantity).toList(),
        outputs,
        new EquationDiagnosis(
            model, terms, expansion, cache, time -> "At t = " + Numbers.brief(time)));
  }

  /** Comes after all other equations have been expanded, so that it has every delay. */
  private Implicit implicit() {
    List<Variable.Unknown> unknowns = model.all(Variable.Unknown.class);
    Formulas residuals =
        assembler.withMagnitudes(
            unknowns.stream().map(unknown -> expansion.of(unknown.residual())).toList());
    List<Implicit.Delay> delays =
        expansion.delays().stream()
            .map(
                delay ->
                    new Implicit.Delay(
                        delay.slot(),
                        signal(delay.source(), delay.origin()),
                        signal(delay.lag(), delay.origin())))
            .toList();
    boolean summed =
        model.populations().stream()
            .flatMap(population -> expansion.moments(population).stream())
            .anyMatch(moment -> moment.summand().dependsOn(Term.UNKNOWN));
    return new Implicit(
        delays,
        unknowns.stream().mapToInt(unknown -> expansion.slot(unknown.name())).toArray(),
        residuals,
        summed);
  }

  private Signal signal(Term term, Equation origin) {
    return signals.add(signals.lock(term, origin), origin);
  }

  private static Stream<Expr.Draw> draws(Expr expr) {
    return expr instanceof Expr.Draw draw
        ? Stream.of(draw)
        : expr.children().stream().flatMap(SystemBuilder::draws);
  }

  private CompiledEvent event(Event event) {
    List<Term> condition = new ArrayList<>();
    if (event.trigger() instanceof Event.When(Equation equation)) {
      condition.add(signals.lock(expansion.condition(event, equation, Optional.empty()), equation));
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
        assignments.stream().mapToInt(assign -> expansion.slot(assign.target())).toArray(),
        assembler.formulas(
            assignments.stream().map(assign -> expansion.of(assign.value())).toList()));
  }

  private double[] start() {
    double[] frame = expansion.frame(model, terms.frameSize());
    assembler.constants().run(frame);
    return frame;
  }
}
