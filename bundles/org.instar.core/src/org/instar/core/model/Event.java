package org.instar.core.model;

import java.util.List;
import org.instar.core.Location;

/** Something that happens at a moment. All its actions read the values from before it. */
public record Event(Trigger trigger, List<Action> actions) {
  /** When an event happens. */
  public sealed interface Trigger {
    Location location();
  }

  /** Each time the condition becomes true, and at once if it starts true. */
  public record When(Equation condition) implements Trigger {
    @Override
    public Location location() {
      return condition.location();
    }
  }

  /** At start, start + period, and so on. Both are constant. */
  public record Every(Equation period, Equation start) implements Trigger {
    @Override
    public Location location() {
      return period.location();
    }
  }

  /** What an event does. */
  public sealed interface Action {}

  /** Gives a variable a new value. */
  public record Assign(String target, Equation value) implements Action {}

  public List<Assign> assignments() {
    return actions.stream().filter(Assign.class::isInstance).map(Assign.class::cast).toList();
  }
}
