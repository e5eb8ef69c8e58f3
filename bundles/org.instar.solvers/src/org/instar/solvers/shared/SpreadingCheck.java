package org.instar.solvers.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.core.model.Event;
import org.instar.core.model.Model;
import org.instar.core.model.Population;

/** Finds what a model asks of a solver beyond following individuals along their paths. */
public final class SpreadingCheck {
  private SpreadingCheck() {}

  /**
   * The first part of a model that a method of curves or cohorts cannot hold, because it spreads
   * individuals that are alike over many states, or gives newborns many states.
   */
  public static Optional<Problem> objection(Model model, String solver) {
    String message = "The solver '%s' cannot do %s.";
    return model.simplified().populations().stream()
        .flatMap(SpreadingCheck::reasons)
        .findFirst()
        .map(reason -> Problem.error(reason.location(), message.formatted(solver, reason.what())));
  }

  private record Reason(Location location, String what) {}

  private static Stream<Reason> reasons(Population population) {
    List<Reason> reasons = new ArrayList<>();
    for (int state = 0; state < population.states().size(); state++) {
      if (population.isNoisy(state)) {
        reasons.add(
            new Reason(
                population.noise().get(state).location(), "noise, which spreads a cohort out"));
      }
    }
    for (Population.Birth birth : population.births()) {
      if (population.isPersonal(birth.state())) {
        reasons.add(
            new Reason(birth.rate().location(), "births whose state depends on the mother's"));
      }
    }
    for (Event event : population.events()) {
      List<Event.Spawn> litters = event.all(Event.Spawn.class);
      Location place = event.trigger().location();
      if (event.trigger() instanceof Event.Hazard) {
        reasons.add(new Reason(place, "this hazard, which spreads a cohort out"));
      } else if (event.trigger() instanceof Event.When && !litters.isEmpty()) {
        reasons.add(new Reason(place, "spawning in a 'when' event"));
      } else if (litters.stream().anyMatch(litter -> population.isPersonal(litter.state()))) {
        reasons.add(new Reason(place, "offspring whose state depends on the mother's"));
      }
    }
    return reasons.stream();
  }
}
