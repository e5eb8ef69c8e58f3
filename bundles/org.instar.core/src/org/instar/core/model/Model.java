package org.instar.core.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.instar.core.Location;
import org.instar.core.Quantity;

/**
 * A checked model, free of syntax: every name in it is declared, and no definition is circular.
 *
 * @param variables by name, in the order of their declaration
 * @param functions each function's body, by name
 * @param events the environment's events, in the order in which simultaneous ones happen
 */
public record Model(
    Quantity title,
    Map<String, Variable> variables,
    Map<String, Equation> functions,
    List<Population> populations,
    List<Event> events) {

  /** The variables of one kind. */
  public <V extends Variable> List<V> all(Class<V> kind) {
    return variables.values().stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public List<Variable.Let> outputs() {
    return all(Variable.Let.class).stream().filter(Variable.Let::recorded).toList();
  }

  public Population population(String name) {
    return populations.stream().filter(p -> p.name().equals(name)).findFirst().orElseThrow();
  }

  /** The names that {@link #with} takes: parameters and environment variables. */
  public List<String> settable() {
    return variables.values().stream()
        .filter(v -> !(v instanceof Variable.Let))
        .map(Variable::name)
        .toList();
  }

  /** This model with another value for a parameter, or another initial value. */
  public Model with(String name, Expr value, Location location) {
    Variable old = variables.get(name);
    Equation definition = new Equation(value, old.definition().label(), location);
    Map<String, Variable> changed = new LinkedHashMap<>(variables);
    changed.put(
        name,
        switch (old) {
          case Variable.Parameter p -> new Variable.Parameter(p.quantity(), definition, p.range());
          case Variable.Env env -> new Variable.Env(env.quantity(), definition, env.rate());
          case Variable.Let let -> throw new IllegalArgumentException(let.name() + " is a let");
        });
    return new Model(title, Collections.unmodifiableMap(changed), functions, populations, events);
  }
}
