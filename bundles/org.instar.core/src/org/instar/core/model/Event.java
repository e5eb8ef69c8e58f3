package org.instar.core.model;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.instar.core.Location;

/**
 * Something that happens at a moment, in the environment or to an individual. All its actions read
 * the values from before it.
 *
 * @param stage the only stage whose individuals it happens to, if it stands in one
 * @param rank events at the same moment happen in increasing rank, across the whole model
 */
public record Event(Trigger trigger, List<Action> actions, OptionalInt stage, int rank) {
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

  /** To an individual at random, at a rate. */
  public record Hazard(Equation rate) implements Trigger {
    @Override
    public Location location() {
      return rate.location();
    }
  }

  /** What an event does. The environment's events only assign. */
  public sealed interface Action {}

  /** Gives a new value to an environment variable or, in a population, to an i-state. */
  public record Assign(String target, Equation value) implements Action {}

  /** Makes offspring in the first stage. They escape the event that made them. */
  public record Spawn(Equation count, List<Equation> state) implements Action {}

  /** Moves the individual to a stage, given by its position. */
  public record Enter(int stage) implements Action {}

  /** Removes the individual. */
  public record Die() implements Action {}

  /** The actions of one kind. */
  public <A extends Action> List<A> all(Class<A> kind) {
    return actions.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public List<Assign> assignments() {
    return all(Assign.class);
  }

  /** This event with each of its equations changed. */
  public Event map(UnaryOperator<Equation> change) {
    Trigger changed =
        switch (trigger) {
          case When when -> new When(change.apply(when.condition()));
          case Every every -> new Every(change.apply(every.period()), change.apply(every.start()));
          case Hazard hazard -> new Hazard(change.apply(hazard.rate()));
        };
    return new Event(
        changed, actions.stream().map(action -> map(action, change)).toList(), stage, rank);
  }

  private static Action map(Action action, UnaryOperator<Equation> change) {
    return switch (action) {
      case Assign assign -> new Assign(assign.target(), change.apply(assign.value()));
      case Spawn spawn ->
          new Spawn(change.apply(spawn.count()), spawn.state().stream().map(change).toList());
      default -> action;
    };
  }

  public boolean kills() {
    return !all(Die.class).isEmpty();
  }

  /** The stage that an individual is in afterwards, if that is the same for all. */
  public OptionalInt stageAfter() {
    return all(Enter.class).isEmpty() ? stage : OptionalInt.of(all(Enter.class).getFirst().stage());
  }

  /**
   * Whether an individual must remember that it has happened, so as not to repeat it while its
   * condition holds.
   */
  public boolean needsMemory() {
    return trigger instanceof When && !kills() && (stage.isEmpty() || stageAfter().equals(stage));
  }

  /** An equation as 0 outside this event's stage. */
  public Equation inStage(Equation equation) {
    return stage.isEmpty()
        ? equation
        : equation.with(
            new Expr.If(new Expr.InStage(stage.getAsInt()), equation.value(), Expr.ZERO));
  }
}
