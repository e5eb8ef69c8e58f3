package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.List;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.language.scoping.Populations;
import org.instar.language.syntax.Action;
import org.instar.language.syntax.EnterAction;
import org.instar.language.syntax.EventDecl;
import org.instar.language.syntax.SpawnAction;

/** Turns events into the core's, and ranks them in the order in which they are lowered. */
final class EventLowering {
  private final ExpressionLowering expressions;
  private final StateLowering states;
  private int count;

  EventLowering(ExpressionLowering expressions, StateLowering states) {
    this.expressions = expressions;
    this.states = states;
  }

  Event lower(EventDecl event) {
    List<Event.Action> actions = new ArrayList<>();
    event.getSets().forEach(set -> actions.addAll(expressions.assignments(set)));
    event.getActions().forEach(action -> actions.add(action(action)));
    return new Event(trigger(event), List.copyOf(actions), Stages.around(event), count++);
  }

  private Event.Action action(Action action) {
    return switch (action) {
      case SpawnAction spawn ->
          new Event.Spawn(
              expressions.equation(
                  spawn.getCount(),
                  "the number of offspring of "
                      + Populations.around(spawn).orElseThrow().getName()),
              states.lower(spawn));
      case EnterAction enter -> new Event.Enter(Stages.position(enter.getStage()));
      default -> new Event.Die();
    };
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
