package org.instar.core.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.instar.core.Location;
import org.instar.core.Quantity;

/**
 * A structured population. Its density n(x, t) over the i-states x obeys ∂n/∂t + div(g n) = −μ n,
 * beside noise and events. Every list of states has one entry for each i-state, in the order of
 * {@code states}. A clause that stands in a stage is here with {@link Expr.InStage} around it.
 *
 * @param stages none if it has no stages; a stage is known by its position
 * @param noise for each i-state, σ in dx = g dt + σ dW; {@link Expr#ZERO} if it has none
 */
public record Population(
    Quantity quantity,
    Location location,
    List<IState> states,
    List<Quantity> stages,
    List<Variable.Let> lets,
    List<Equation> growth,
    List<Equation> noise,
    List<Equation> mortalities,
    List<Birth> births,
    List<Initial> initials,
    List<Event> events) {

  /** A state of an individual. Leaving its range is an error, but noise reflects at its ends. */
  public record IState(Quantity quantity, Optional<Range> range, Location location) {}

  /** Where individuals come from. */
  public enum Origin {
    /** Offspring, at a rate for each individual. Their state may depend on the mother's. */
    BIRTH,
    /** Recruits from outside, at a rate for the whole population. */
    INFLOW,
    /** Individuals that a hazard puts back in one state, at a rate for each individual. */
    RETURN
  }

  /** A continuous supply of individuals to a state and a stage. */
  public record Birth(Equation rate, Origin origin, List<Equation> state, int stage) {
    public boolean inflow() {
      return origin == Origin.INFLOW;
    }

    /** A birth as its mother's hazard of one offspring. It has no place among the ranked events. */
    public Event asHazard() {
      return new Event(
          new Event.Hazard(rate),
          List.of(new Event.Spawn(rate.with(Expr.ONE), state)),
          OptionalInt.empty(),
          -1);
    }
  }

  /**
   * Individuals present at the start: a density over the spanned i-states, or a cohort if none is
   * spanned. The states may depend on the spanned ones, which stand for themselves.
   */
  public record Initial(Equation amount, List<Span> spans, List<Equation> state, int stage) {}

  /** The interval of one i-state that an initial density covers. */
  public record Span(int state, Range range) {}

  public String name() {
    return quantity.name();
  }

  /** The position of an i-state, or -1 if the name is not one. */
  public int stateIndex(String name) {
    return states.stream().map(state -> state.quantity().name()).toList().indexOf(name);
  }

  public Variable.Let let(String name) {
    return lets.stream().filter(let -> let.name().equals(name)).findFirst().orElseThrow();
  }

  /** The events with one kind of trigger. */
  public List<Event> events(Class<? extends Event.Trigger> trigger) {
    return events.stream().filter(event -> trigger.isInstance(event.trigger())).toList();
  }

  public boolean isNoisy(int state) {
    return !noise.get(state).value().equals(Expr.ZERO);
  }

  /** The rates of an individual that must not be negative: mortalities, fecundities and hazards. */
  public List<Equation> individualRates() {
    Stream<Equation> fecundities =
        births.stream().filter(birth -> !birth.inflow()).map(Birth::rate);
    Stream<Equation> hazards =
        events(Event.Hazard.class).stream()
            .map(event -> event.inStage(((Event.Hazard) event.trigger()).rate()));
    return Stream.of(mortalities.stream(), fecundities, hazards).flatMap(rates -> rates).toList();
  }

  public List<Equation> inflows() {
    return births.stream().filter(Birth::inflow).map(Birth::rate).toList();
  }

  /** The equations of its growth, noise, mortalities, births, inflows and events. */
  public List<Equation> equations() {
    List<Equation> equations = new ArrayList<>();
    map(
        equation -> {
          equations.add(equation);
          return equation;
        });
    return equations;
  }

  /** This population with each of its {@link #equations} changed. */
  public Population map(UnaryOperator<Equation> change) {
    UnaryOperator<List<Equation>> each = list -> list.stream().map(change).toList();
    return new Population(
        quantity,
        location,
        states,
        stages,
        lets,
        each.apply(growth),
        each.apply(noise),
        each.apply(mortalities),
        births.stream()
            .map(
                birth ->
                    new Birth(
                        change.apply(birth.rate()),
                        birth.origin(),
                        each.apply(birth.state()),
                        birth.stage()))
            .toList(),
        initials,
        events.stream().map(event -> event.map(change)).toList());
  }

  /** This population with other individuals at the start. */
  public Population startingWith(List<Initial> others) {
    return new Population(
        quantity,
        location,
        states,
        stages,
        lets,
        growth,
        noise,
        mortalities,
        births,
        others,
        events);
  }

  /** Whether any of these equations can differ between individuals. */
  public boolean isPersonal(List<Equation> equations) {
    Set<String> seen = new HashSet<>();
    return equations.stream().anyMatch(equation -> isPersonal(equation.value(), seen));
  }

  private boolean isPersonal(Expr expr, Set<String> seen) {
    return switch (expr) {
      case Expr.Local(String name) ->
          stateIndex(name) >= 0
              || seen.add(name) && isPersonal(let(name).definition().value(), seen);
      case Expr.InStage stage -> true;
      case Expr.Total total -> false;
      default -> expr.children().stream().anyMatch(child -> isPersonal(child, seen));
    };
  }

  /**
   * The same population in the mean, with each hazard written as mortality and births where that is
   * possible.
   */
  public Population simplified() {
    return new HazardReduction(this).result();
  }
}
