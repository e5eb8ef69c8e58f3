package org.instar.core.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.instar.core.Location;
import org.instar.core.Quantity;

/**
 * A checked model, free of syntax: every name in it is declared, and a definition is circular only
 * through an unknown. An array is here as its elements, with names such as {@code b[1,2]}.
 *
 * @param timeUnit empty if the model gives none
 * @param variables by name, in the order of their declaration
 * @param functions each function's body, by name
 * @param events the environment's events
 */
public record Model(
    Quantity title,
    String timeUnit,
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

  /** Each env and output. A model with no outputs records the number in each population. */
  public List<Variable.Let> recorded() {
    List<Variable.Let> recorded = new ArrayList<>();
    for (Variable.Env env : all(Variable.Env.class)) {
      Equation value =
          new Equation(new Expr.Global(env.name()), env.name(), env.definition().location());
      recorded.add(new Variable.Let(env.quantity(), value, true));
    }
    recorded.addAll(outputs());
    for (Population population : outputs().isEmpty() ? populations : List.<Population>of()) {
      Equation number =
          new Equation(
              new Expr.Total(population.name(), Expr.ONE),
              population.name(),
              population.location());
      recorded.add(
          new Variable.Let(
              new Quantity(population.name(), "", "number of individuals"), number, true));
    }
    return recorded;
  }

  public Population population(String name) {
    return populations.stream().filter(p -> p.name().equals(name)).findFirst().orElseThrow();
  }

  /** The names that {@link #with} takes: parameters and environment variables. */
  public List<String> settable() {
    return variables.values().stream()
        .filter(v -> v instanceof Variable.Parameter || v instanceof Variable.Env)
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
          default -> throw new IllegalArgumentException(name + " cannot be set");
        });
    return new Model(
        title, timeUnit, Collections.unmodifiableMap(changed), functions, populations, events);
  }

  /** This model with each population {@linkplain Population#simplified simplified}. */
  public Model simplified() {
    return new Model(
        title,
        timeUnit,
        variables,
        functions,
        populations.stream().map(Population::simplified).toList(),
        events);
  }
}
