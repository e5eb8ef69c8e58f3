package org.instar.compiler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.instar.compiler.terms.ModeLocking;
import org.instar.compiler.terms.Store;
import org.instar.compiler.terms.Term;
import org.instar.compiler.terms.Terms;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Population;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Effect;
import org.instar.core.system.Formulas;
import org.instar.core.system.Signal;
import org.instar.core.system.Switch;

/** Groups one population's terms into the kernels that a simulation calls. */
final class PopulationBuilder {
  private final Population population;
  private final Terms terms;
  private final EquationExpansion expansion;
  private final KernelAssembler assembler;

  private final ModeLocking locking;
  private final PopulationTerms clauses;
  private final Drivers drivers;
  private final Map<ModeLocking.Threshold, Switch> switches = new LinkedHashMap<>();

  PopulationBuilder(CompiledModel compiled, PopulationTerms clauses, FieldBuilder environment) {
    this.clauses = clauses;
    population = clauses.population;
    terms = compiled.terms;
    expansion = compiled.expansion;
    assembler = compiled.assembler;
    locking = new ModeLocking(terms, expansion::origin, Term.INDIVIDUAL);
    drivers = new Drivers(terms, environment, Term.INDIVIDUAL);
  }

  CompiledPopulation build() {
    CompiledPopulation.Motion motion = motion();
    Formulas noise =
        assembler.formulas(
            population.noise().stream()
                .map(sigma -> withThresholdsListed(clauses.term(sigma), sigma))
                .toList());
    List<Effect> hazards = effects(Event.Hazard.class);
    List<Effect> pulses = effects(Event.Every.class);
    CompiledPopulation.Census census = census();
    List<CompiledPopulation.Source> sources = sources();
    List<Formulas> initials =
        population.initials().stream()
            .map(
                initial ->
                    Stream.concat(
                        Stream.of(clauses.term(initial.amount())),
                        expansion.newcomer(population, initial.state(), initial.stage()).stream()))
            .map(values -> assembler.formulas(values.toList()))
            .toList();
    return new CompiledPopulation(
        population,
        expansion.states(population),
        drivers.list(),
        motion,
        census,
        sources,
        noise,
        hazards,
        pulses,
        initials,
        assembler.withMagnitudes(clauses.terms(population.individualRates())),
        assembler.withMagnitudes(clauses.terms(population.inflows())));
  }

  private List<Effect> effects(Class<? extends Event.Trigger> kind) {
    return clauses.events().stream()
        .filter(event -> kind.isInstance(event.trigger()))
        .map(this::effect)
        .toList();
  }

  private Effect effect(Event event) {
    Equation origin = PopulationTerms.origin(event);
    boolean reflex = event.trigger() instanceof Event.When;
    Term trigger =
        reflex
            ? locking.lock(drivers.substitute(clauses.trigger(event), origin), origin)
            : withThresholdsListed(clauses.trigger(event), origin);
    return new Effect(
        event,
        assembler.formulas(List.of(trigger)),
        assembler.formulas(
            clauses.outcome(event).stream()
                .map(
                    value ->
                        reflex
                            ? drivers.substitute(value, origin)
                            : withThresholdsListed(value, origin))
                .toList()),
        assembler.formulas(clauses.totals(event)),
        EquationExpansion.memory(population, event));
  }

  /** The term with drivers. Its own thresholds stay free, but join the switches of the census. */
  private Term withThresholdsListed(Term term, Equation origin) {
    Term driven = drivers.substitute(term, origin);
    locking.lock(driven, origin);
    return driven;
  }

  private CompiledPopulation.Motion motion() {
    List<Effect> reflexes = effects(Event.When.class);
    List<Term> rates = new ArrayList<>(population.growth().stream().map(this::locked).toList());
    rates.addAll(
        Collections.nCopies(expansion.states(population).length - rates.size(), terms.zero));
    rates.add(terms.sum(population.mortalities().stream().map(this::locked).toList()));
    List<Store> stores = new ArrayList<>();
    int[] slots = rates.stream().mapToInt(rate -> assembler.store(rate, stores)).toArray();

    for (ModeLocking.Threshold threshold : locking.thresholds()) {
      stores.add(new Store(switchOf(threshold).argument().value(), threshold.argument()));
    }
    return new CompiledPopulation.Motion(
        drivers.list(),
        List.copyOf(switches.values()),
        new Formulas(assembler.kernel(stores), slots),
        assembler.kernel(locking.modes()),
        reflexes);
  }

  private CompiledPopulation.Census census() {
    List<Moments.Moment> moments = expansion.moments(population);
    List<Store> free = new ArrayList<>();
    List<Store> locked = new ArrayList<>();
    List<Signal> summands = new ArrayList<>();
    for (Moments.Moment moment : moments) {
      Term summand = drivers.substitute(moment.summand(), moment.origin());
      summands.add(assembler.signal(summand, moment.origin(), free));
      assembler.fill(summands.getLast(), locking.lock(summand, moment.origin()), locked);
    }
    for (ModeLocking.Threshold threshold : locking.thresholds()) {
      Signal argument = switchOf(threshold).argument();

      assembler.fill(argument, threshold.level().operand(0), free);
      assembler.fill(argument, threshold.argument(), locked);
    }
    free.addAll(locking.modes());
    return new CompiledPopulation.Census(
        moments.stream()
            .map(moment -> new Signal(moment.slot(), terms.newSlot(), moment.origin()))
            .toList(),
        summands,
        List.copyOf(switches.values()),
        assembler.kernel(free),
        assembler.kernel(locked));
  }

  private List<CompiledPopulation.Source> sources() {
    Map<List<Term>, List<Population.Birth>> byState = new LinkedHashMap<>();
    for (Population.Birth birth : population.births()) {
      if (!population.isPersonal(birth.state())) {
        byState
            .computeIfAbsent(
                expansion.newcomer(population, birth.state(), birth.stage()),
                state -> new ArrayList<>())
            .add(birth);
      }
    }
    List<CompiledPopulation.Source> sources = new ArrayList<>();
    for (Map.Entry<List<Term>, List<Population.Birth>> group : byState.entrySet()) {
      List<Population.Birth> births = group.getValue();
      Equation origin = births.getFirst().rate();
      Term flux =
          terms.sum(births.stream().map(birth -> expansion.flux(population, birth)).toList());
      List<Signal> state =
          group.getKey().stream().map(value -> drivers.add(value, origin)).toList();
      sources.add(new CompiledPopulation.Source(drivers.add(flux, origin), state));
    }
    return sources;
  }

  private Term locked(Equation equation) {
    return locking.lock(drivers.substitute(clauses.term(equation), equation), equation);
  }

  private Switch switchOf(ModeLocking.Threshold threshold) {
    return switches.computeIfAbsent(
        threshold,
        key ->
            new Switch(
                key.kind(),
                key.mode(),
                new Signal(terms.newSlot(), terms.newSlot(), key.origin())));
  }
}
