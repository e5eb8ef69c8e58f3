package org.instar.core.model;

import java.util.Optional;
import org.instar.core.Quantity;

/** A named value of a model. */
public sealed interface Variable {
  Quantity quantity();

  /** Its value, or for an environment variable its initial value. */
  Equation definition();

  default String name() {
    return quantity().name();
  }

  /** A constant. The range is for a slider, and is no constraint. */
  record Parameter(Quantity quantity, Equation definition, Optional<Range> range)
      implements Variable {}

  /** An environment variable. Without a rate, only events change it. */
  record Env(Quantity quantity, Equation definition, Optional<Equation> rate) implements Variable {
    public Equation rateOrZero() {
      return rate.orElse(new Equation(Expr.ZERO, name(), definition.location()));
    }
  }

  /**
   * A variable whose value makes a residual 0 at every moment. Its definition is the first guess.
   */
  record Unknown(Quantity quantity, Equation definition, Equation residual) implements Variable {}

  /** A named expression. An output is one that is recorded. */
  record Let(Quantity quantity, Equation definition, boolean recorded) implements Variable {}
}
