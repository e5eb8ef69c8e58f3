package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.OptionalInt;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.language.Report;
import org.instar.language.syntax.Action;
import org.instar.language.syntax.DieAction;
import org.instar.language.syntax.EnterAction;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.EventDecl;
import org.instar.language.syntax.IStateDecl;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.SpawnAction;
import org.instar.language.syntax.SyntaxPackage;

/** Turns events into the core's, and ranks them in the order in which they are lowered. */
final class EventLowering {
  private final ExpressionLowering expressions;
  private final Report report;
  private int count;

  EventLowering(ExpressionLowering expressions, Report report) {
    this.expressions = expressions;
    this.report = report;
  }

  Event inEnvironment(EventDecl event) {
    if (event.getRate() != null) {
      report.error(
          report.at(event.getRate()),
          "A hazard happens to individuals, so move it inside a population. For chance in the environment, use 'every' with a random draw.");
    }
    for (Action action : event.getActions()) {
      report.error(
          report.at(action),
          "This acts on individuals, so move the event inside a population. An event in the environment can only 'set'.");
    }
    List<Event.Action> sets =
        sets(
            event,
            true,
            "An event can only set a variable that is declared with 'env'.",
            EnvDecl.class);
    return new Event(trigger(event), List.copyOf(sets), OptionalInt.empty(), count++);
  }

  Event inPopulation(EventDecl event, PopulationDecl population, StateLowering states) {
    List<Event.Action> actions =
        new ArrayList<>(
            sets(
                event,
                false,
                "An event of %s can only set its i-states. To change the environment, use an event outside the population."
                    .formatted(population.getName()),
                IStateDecl.class));
    for (Action action : event.getActions()) {
      switch (action) {
        case SpawnAction spawn ->
            actions.add(
                new Event.Spawn(
                    expressions.equation(
                        spawn.getCount(), "the number of offspring of " + population.getName()),
                    states.place(spawn, spawn.getPlace(), new HashMap<>(), "at birth")));
        case EnterAction enter ->
            Stages.find(
                    population,
                    enter.getStage(),
                    report.at(enter, SyntaxPackage.Literals.ENTER_ACTION__STAGE),
                    report)
                .ifPresent(stage -> actions.add(new Event.Enter(stage)));
        default -> actions.add(new Event.Die());
      }
    }
    checkOneFate(event);
    return new Event(trigger(event), List.copyOf(actions), Stages.around(event), count++);
  }

  private List<Event.Action> sets(EventDecl event, boolean random, String rule, Class<?> kind) {
    return expressions.assignments().sets(event.getSets(), random, rule, kind).stream()
        .<Event.Action>flatMap(List::stream)
        .toList();
  }

  private void checkOneFate(EventDecl event) {
    List<Action> enters =
        event.getActions().stream().filter(EnterAction.class::isInstance).toList();
    List<Action> deaths = event.getActions().stream().filter(DieAction.class::isInstance).toList();
    if (enters.size() > 1) {
      report.error(
          report.at(enters.get(1)),
          "An individual can enter only one stage. Remove one 'enter', or give each its own event.");
    }
    if (deaths.size() > 1) {
      report.error(report.at(deaths.get(1)), "This event has 'die' already. Remove one.");
    }
    if (!deaths.isEmpty() && !(enters.isEmpty() && event.getSets().isEmpty())) {
      report.error(
          report.at(deaths.getFirst()),
          "An individual that dies keeps no state or stage, so '%s' would do nothing. Remove one of the two; offspring get their state after 'spawn N at'.",
          enters.isEmpty() ? "set" : "enter");
    }
  }

  private Event.Trigger trigger(EventDecl event) {
    if (event.getCondition() != null) {
      return new Event.When(
          expressions.equation(event.getCondition(), "the condition of this event"));
    }
    if (event.getRate() != null) {
      return new Event.Hazard(expressions.equation(event.getRate(), "the rate of this hazard"));
    }
    Equation period = expressions.equation(event.getPeriod(), "the period of this event");
    return new Event.Every(
        period, expressions.optional(event.getStart(), "the start of this event").orElse(period));
  }
}
