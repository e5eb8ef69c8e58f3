package org.instar.core.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Rewrites the hazards that spread nobody out. Death is mortality, offspring in one state are
 * births, and a jump to one state is mortality with a return there.
 */
final class HazardReduction {
  private final Population population;
  private final List<Equation> mortalities;
  private final List<Population.Birth> births;
  private final List<Event> events = new ArrayList<>();

  HazardReduction(Population population) {
    this.population = population;
    mortalities = new ArrayList<>(population.mortalities());
    births = new ArrayList<>(population.births());
    for (Event event : population.events()) {
      if (!(event.trigger() instanceof Event.Hazard(Equation rate)
          && reduce(event, event.inStage(rate)))) {
        events.add(event);
      }
    }
  }

  Population result() {
    return new Population(
        population.quantity(),
        population.location(),
        population.states(),
        population.stages(),
        population.lets(),
        population.growth(),
        population.noise(),
        List.copyOf(mortalities),
        List.copyOf(births),
        population.initials(),
        List.copyOf(events));
  }

  private boolean reduce(Event event, Equation rate) {
    List<Event.Spawn> litters = event.all(Event.Spawn.class);
    boolean unchanged = litters.size() == event.actions().size();
    Optional<List<Equation>> landing =
        event.kills() || unchanged ? Optional.empty() : landing(event);
    if (litters.stream().anyMatch(litter -> population.isPersonal(litter.state()))
        || !(event.kills() || unchanged || landing.isPresent())) {
      return false;
    }
    for (Event.Spawn litter : litters) {
      Expr flux =
          new Expr.If(
              rate.value(),
              Expr.apply(Operator.MULTIPLY, rate.value(), litter.count().value()),
              Expr.ZERO);
      births.add(
          new Population.Birth(
              litter.count().with(flux), Population.Origin.BIRTH, litter.state(), 0));
    }
    if (!unchanged) {
      mortalities.add(rate);
    }
    landing.ifPresent(
        state ->
            births.add(
                new Population.Birth(
                    rate, Population.Origin.RETURN, state, event.stageAfter().orElse(0))));
    return true;
  }

  /** The state after an event, if it leaves nothing of the individual's past. */
  private Optional<List<Equation>> landing(Event event) {
    List<Equation> state =
        event.assignments().stream()
            .sorted(Comparator.comparingInt(assign -> population.stateIndex(assign.target())))
            .map(Event.Assign::value)
            .toList();
    boolean forgets =
        state.size() == population.states().size()
            && !population.isPersonal(state)
            && (population.stages().isEmpty() || event.stageAfter().isPresent())
            && population.events().stream().noneMatch(Event::needsMemory);
    return forgets ? Optional.of(state) : Optional.empty();
  }
}
