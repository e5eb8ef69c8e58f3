package org.instar.language.api;

import java.util.Optional;
import org.instar.core.Location;
import org.instar.core.model.Variable;

/**
 * A value of an experiment that a formula reads, as in {@code growth.Linf}. The model has a let of
 * that name, which is NaN until a runner gives it the value.
 */
public record ExperimentValue(Variable variable) {
  /** The value that a variable stands for, if it does. */
  public static Optional<ExperimentValue> of(Variable variable) {
    return variable.name().contains(".")
        ? Optional.of(new ExperimentValue(variable))
        : Optional.empty();
  }

  public String experiment() {
    return variable.name().substring(0, variable.name().indexOf('.'));
  }

  /** The name of the value in that experiment's result. */
  public String value() {
    return variable.name().substring(experiment().length() + 1);
  }

  /** Where it is first read. */
  public Location location() {
    return variable.definition().location();
  }
}
