package org.instar.core.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.instar.core.Location;
import org.instar.core.Quantity;

/**
 * A structured population. Its density n(x, t) over the i-states x obeys ∂n/∂t + div(g n) = −μ n.
 * Every list of states has one entry for each i-state, in the order of {@code states}.
 */
public record Population(
    Quantity quantity,
    Location location,
    List<IState> states,
    List<Variable.Let> lets,
    List<Equation> growth,
    List<Equation> mortalities,
    List<Birth> births,
    List<Initial> initials) {

  /** A state of an individual. Leaving its range is an error. */
  public record IState(Quantity quantity, Optional<Range> range, Location location) {}

  /** Newborns for each individual and time or, for an inflow, recruits from outside per time. */
  public record Birth(Equation rate, boolean inflow, List<Equation> state) {}

  /**
   * Individuals present at the start: a density over the spanned i-states, or a cohort if none is
   * spanned. The states may depend on the spanned ones, which stand for themselves.
   */
  public record Initial(Equation amount, List<Span> spans, List<Equation> state) {}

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

  /** The rates of an individual that must not be negative: mortalities and fecundities. */
  public List<Equation> individualRates() {
    Stream<Equation> fecundities =
        births.stream().filter(birth -> !birth.inflow()).map(Birth::rate);
    return Stream.concat(mortalities.stream(), fecundities).toList();
  }

  public List<Equation> inflows() {
    return births.stream().filter(Birth::inflow).map(Birth::rate).toList();
  }
}
