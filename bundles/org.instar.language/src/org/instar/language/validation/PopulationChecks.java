package org.instar.language.validation;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.validation.Check;
import org.eclipse.xtext.validation.CheckType;
import org.instar.language.scoping.Links;
import org.instar.language.scoping.Populations;
import org.instar.language.scoping.TargetKind;
import org.instar.language.semantics.Assignments;
import org.instar.language.syntax.Action;
import org.instar.language.syntax.BirthClause;
import org.instar.language.syntax.DieAction;
import org.instar.language.syntax.EnterAction;
import org.instar.language.syntax.EventDecl;
import org.instar.language.syntax.IStateDecl;
import org.instar.language.syntax.InitialClause;
import org.instar.language.syntax.LetDecl;
import org.instar.language.syntax.Place;
import org.instar.language.syntax.SpawnAction;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;

/** The rules on the clauses of populations, on stages, and on what events do to individuals. */
class PopulationChecks extends Checks {

  @Check(CheckType.FAST)
  void checkStageIsNotNested(StageClause stage) {
    if (stage.eContainer() instanceof StageClause outer) {
      error(
          nameOf(stage),
          "A stage cannot stand inside another. Close the stage %s before it.",
          outer.getName());
    }
  }

  @Check(CheckType.FAST)
  void checkStateIsOutsideStages(IStateDecl state) {
    if (state.eContainer() instanceof StageClause) {
      error(nameOf(state), "All stages have the same i-states. Move this one out of the stage.");
    }
  }

  @Check(CheckType.FAST)
  void checkOutputIsOutsidePopulations(LetDecl let) {
    Populations.around(let)
        .filter(any -> let.isRecorded())
        .ifPresent(
            population ->
                error(
                    nameOf(let),
                    "An output is one number for the whole model. Move it outside the population, and use total(%1$s, ...) or mean(%1$s, ...).",
                    population.getName()));
  }

  @Check(CheckType.FAST)
  void checkBirthGivesEveryState(BirthClause birth) {
    requireEveryState(birth, birth.getPlace());
  }

  @Check(CheckType.FAST)
  void checkInitialGivesEveryState(InitialClause initial) {
    requireEveryState(initial, initial.getPlace());
  }

  @Check(CheckType.FAST)
  void checkSpawnGivesEveryState(SpawnAction spawn) {
    requireEveryState(spawn, spawn.getPlace());
  }

  /**
   * A misspelt name after {@code at} has its own message, and is likely the one that is missing.
   */
  private void requireEveryState(EObject clause, Place place) {
    if (place != null
        && place.getValues().stream().anyMatch(value -> TargetKind.target(value).isEmpty())) {
      return;
    }
    List<String> given = Assignments.states(clause).stream().map(Links::name).toList();
    List<String> missing =
        Populations.around(clause).stream()
            .flatMap(population -> Populations.clauses(population, IStateDecl.class).stream())
            .map(Symbol::getName)
            .filter(state -> !given.contains(state))
            .toList();
    if (!missing.isEmpty()) {
      error(
          at(place == null ? clause : place),
          "The state %s is missing '%s'. Every i-state needs a value: add '%s%s'.",
          Assignments.moment(clause),
          String.join("' and '", missing),
          place == null ? "at " : ", ",
          missing.stream().map(state -> state + " = ...").collect(Collectors.joining(", ")));
    }
  }

  @Check(CheckType.FAST)
  void checkHazardIsInAPopulation(EventDecl event) {
    if (event.getRate() != null && Populations.around(event).isEmpty()) {
      error(
          at(event.getRate()),
          "A hazard happens to individuals, so move it inside a population. For chance in the environment, use 'every' with a random draw.");
    }
  }

  @Check(CheckType.FAST)
  void checkActionIsInAPopulation(Action action) {
    if (Populations.around(action).isEmpty()) {
      error(
          at(action),
          "This acts on individuals, so move the event inside a population. An event in the environment can only 'set'.");
    }
  }

  @Check(CheckType.FAST)
  void checkEnterNamesAStage(EnterAction enter) {
    Populations.around(enter)
        .filter(any -> Links.target(enter).isEmpty())
        .ifPresent(
            population ->
                error(
                    referenceIn(enter), "%s", NameAdvice.forStage(population, Links.name(enter))));
  }

  @Check(CheckType.FAST)
  void checkEventHasOneFate(EventDecl event) {
    if (Populations.around(event).isEmpty()) {
      return;
    }
    List<EnterAction> enters = EcoreUtil2.typeSelect(event.getActions(), EnterAction.class);
    List<DieAction> deaths = EcoreUtil2.typeSelect(event.getActions(), DieAction.class);
    if (enters.size() > 1) {
      error(
          at(enters.get(1)),
          "An individual can enter only one stage. Remove one 'enter', or give each its own event.");
    }
    if (deaths.size() > 1) {
      error(at(deaths.get(1)), "This event has 'die' already. Remove one.");
    }
    if (!deaths.isEmpty() && !(enters.isEmpty() && event.getSets().isEmpty())) {
      error(
          at(deaths.getFirst()),
          "An individual that dies keeps no state or stage, so '%s' would do nothing. Remove one of the two; offspring get their state after 'spawn N at'.",
          enters.isEmpty() ? "set" : "enter");
    }
  }
}
