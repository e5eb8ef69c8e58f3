package org.instar.runner.planning;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.instar.core.ModelException;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;

/** Gives a model's parameters and initial values other definitions. */
final class ModelAssignments {
  private ModelAssignments() {}

  /** The model after some {@code set} lines. It is copied once, as an array may have thousands. */
  static Model apply(Model model, List<Event.Assign> sets) {
    if (sets.isEmpty()) {
      return model;
    }
    Map<String, Variable> variables = new LinkedHashMap<>(model.variables());
    for (Event.Assign set : sets) {
      variables.putAll(
          with(model, Map.of(set.target(), variables.get(set.target())))
              .with(set.target(), set.value().value(), set.value().location())
              .variables());
    }
    return with(model, Collections.unmodifiableMap(variables));
  }

  /** Throws {@link ModelException} if a name is not one that can be set. */
  static Model assign(Model model, Map<String, Double> values) {
    return apply(model, constants(model, values));
  }

  /** The {@code set} lines that give some names these values. */
  static List<Event.Assign> constants(Model model, Map<String, Double> values) {
    return values.entrySet().stream()
        .map(value -> assignment(model, value.getKey(), value.getValue()))
        .toList();
  }

  private static Event.Assign assignment(Model model, String name, double value) {
    Variable variable = model.variables().get(name);
    if (!(variable instanceof Variable.Parameter || variable instanceof Variable.Env)) {
      throw new ModelException(
          "The saved run sets '%s', which its model does not have. Run the model's own file instead."
              .formatted(name));
    }
    return new Event.Assign(name, variable.definition().with(new Expr.Constant(value)));
  }

  private static Model with(Model model, Map<String, Variable> variables) {
    return new Model(
        model.title(),
        model.timeUnit(),
        variables,
        model.functions(),
        model.populations(),
        model.events());
  }
}
