package org.instar.compiler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Population;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Effect;
import org.instar.core.system.Formulas;
import org.instar.core.system.Signal;
import org.instar.core.system.Switch;

/** Compiles one population, once all the moments that the model needs of it are known. */
final class PopulationBuilder {
  private final Population population;
  private final Terms terms;
  private final EquationExpansion expansion;
  private final KernelAssembler assembler;
  private final SignalSet signals;
  private final ModeLocking locking;
  private final EffectTerms effects;
  private final Map<Term, Signal> drivers = new LinkedHashMap<>();
  private final Map<ModeLocking.Threshold, Switch> switches = new LinkedHashMap<>();

  PopulationBuilder(
      Population population,
      Terms terms,
      EquationExpansion expansion,
      KernelAssembler assembler,
      SignalSet signals) {
    this.population = population;
    this.terms = terms;
    this.expansion = expansion;
    this.assembler = assembler;
    this.signals = signals;
    locking = new ModeLocking(terms, expansion::origin, true);
    effects = new EffectTerms(population, terms, expansion);
  }

  /** Expands every clause, which registers the moments that they need. */
  void expand() {
    population.growth().forEach(this::term);
    population.noise().forEach(this::term);
    population.mortalities().forEach(this::term);
    for (Event event : effects.events()) {
      effects.trigger(event);
      effects.outcome(event);
      effects.totals(event);
    }
    for (Population.Birth birth : population.births()) {
      expansion.flux(population, birth);
      birth.state().forEach(this::term);
    }
  }

  CompiledPopulation build() {
    CompiledPopulation.Motion motion = motion();
    Formulas noise =
        assembler.formulas(
            population.noise().stream().map(sigma -> watched(term(sigma), sigma)).toList());
    List<Effect> hazards = effects(Event.Hazard.class);
    List<Effect> pulses = effects(Event.Every.class);
    CompiledPopulation.Census census = census();
    List<CompiledPopulation.Source> sources = sources();
    List<Formulas> initials =
        population.initials().stream()
            .map(
                initial ->
                    Stream.concat(
                        Stream.of(term(initial.amount())),
                        expansion.newcomer(population, initial.state(), initial.stage()).stream()))
            .map(values -> assembler.formulas(values.toList()))
            .toList();
    return new CompiledPopulation(
        population,
        expansion.states(population),
        List.copyOf(drivers.values()),
        motion,
        census,
        sources,
        noise,
        hazards,
        pulses,
        initials,
        assembler.withMagnitudes(population.individualRates().stream().map(this::term).toList()),
        assembler.withMagnitudes(population.inflows().stream().map(this::term).toList()));
  }

  private List<Effect> effects(Class<? extends Event.Trigger> kind) {
    return effects.events().stream()
        .filter(event -> kind.isInstance(event.trigger()))
        .map(this::effect)
        .toList();
  }

  private Effect effect(Event event) {
    Equation origin = EffectTerms.origin(event);
    boolean reflex = event.trigger() instanceof Event.When;
    Term trigger =
        reflex
            ? locking.lock(driven(effects.trigger(event), origin), origin)
            : watched(effects.trigger(event), origin);
    return new Effect(
        event,
        assembler.formulas(List.of(trigger)),
        assembler.formulas(
            effects.outcome(event).stream()
                .map(value -> reflex ? driven(value, origin) : watched(value, origin))
                .toList()),
        assembler.formulas(effects.totals(event)),
        EquationExpansion.memory(population, event));
  }

  /** The term with drivers. Its own thresholds stay free, but join the switches of the census. */
  private Term watched(Term term, Equation origin) {
    Term driven = driven(term, origin);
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
    List<Store> modes = new ArrayList<>();
    for (ModeLocking.Threshold threshold : locking.thresholds()) {
      stores.add(new Store(switchOf(threshold).argument().value(), threshold.argument()));
      modes.add(new Store(threshold.mode(), threshold.level()));
    }
    return new CompiledPopulation.Motion(
        List.copyOf(drivers.values()),
        List.copyOf(switches.values()),
        new Formulas(assembler.kernel(stores), slots),
        assembler.kernel(modes),
        reflexes);
  }

  private CompiledPopulation.Census census() {
    List<Moments.Moment> moments = expansion.moments(population);
    List<Store> free = new ArrayList<>();
    List<Store> locked = new ArrayList<>();
    List<Signal> summands = new ArrayList<>();
    for (Moments.Moment moment : moments) {
      Term summand = driven(moment.summand(), moment.origin());
      summands.add(assembler.signal(summand, moment.origin(), free));
      assembler.fill(summands.getLast(), locking.lock(summand, moment.origin()), locked);
    }
    for (ModeLocking.Threshold threshold : locking.thresholds()) {
      Signal argument = switchOf(threshold).argument();
      free.add(new Store(threshold.mode(), threshold.level()));
      assembler.fill(argument, threshold.level().operand(0), free);
      assembler.fill(argument, threshold.argument(), locked);
    }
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
          group.getKey().stream()
              .map(value -> driver(signals.lock(value, origin), origin))
              .toList();
      sources.add(new CompiledPopulation.Source(driver(signals.lock(flux, origin), origin), state));
    }
    return sources;
  }

  private Term term(Equation equation) {
    return expansion.of(equation, Optional.of(population));
  }

  private Term locked(Equation equation) {
    return locking.lock(driven(term(equation), equation), equation);
  }

  /** The term with its parts that are common to all individuals replaced by drivers. */
  private Term driven(Term term, Equation origin) {
    Predicate<Term> common = part -> part.dependence() != 0 && !part.dependsOn(Term.INDIVIDUAL);
    return new TermHoisting(terms, common, part -> driver(part, origin).value())
        .hoist(signals.lock(term, origin));
  }

  private Signal driver(Term term, Equation origin) {
    return drivers.computeIfAbsent(term, part -> signals.add(part, origin));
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
