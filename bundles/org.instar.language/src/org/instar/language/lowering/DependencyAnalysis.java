package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Operator;
import org.instar.core.model.Population;
import org.instar.core.model.Range;
import org.instar.core.model.Variable;
import org.instar.language.api.Experiment;

/**
 * Finds what each equation depends on, through all its names, by a depth-first search that notes
 * the cycles on its way.
 */
public final class DependencyAnalysis {
  /** The most operations that may stand inside one another, once names are written out. */
  private static final int DEEPEST = 500;

  private static final Optional<Population> OUTSIDE = Optional.empty();

  private record Visit(String name, Equation definition) {}

  private final Model model;
  private final FaultLog faults;
  private final Map<Equation, Dependencies> known = new IdentityHashMap<>();
  private final List<Visit> path = new ArrayList<>();

  DependencyAnalysis(Model model, List<Experiment> experiments, FaultLog faults) {
    this.model = model;
    this.faults = faults;
    // What has a name comes first, so that a cycle is told by its names.
    model.variables().forEach((name, variable) -> visit(name, variable.definition(), OUTSIDE, 0));
    model.functions().forEach((name, body) -> visit(name, body, OUTSIDE, 0));
    model.variables().values().forEach(this::variable);
    model.populations().forEach(this::population);
    model.events().forEach(event -> event(event, OUTSIDE));
    experiments.forEach(this::experiment);
  }

  /** What an equation of the model or of an experiment depends on. */
  public Dependencies of(Equation equation) {
    Dependencies found = known.get(equation);
    if (found == null && ConstantFolding.value(equation.value()).isEmpty()) {
      throw new IllegalArgumentException(equation.label());
    }
    return Objects.requireNonNullElse(found, Dependencies.NONE);
  }

  private void variable(Variable variable) {
    all(
        switch (variable) {
          case Variable.Parameter parameter ->
              parameter.range().stream().flatMap(DependencyAnalysis::ends);
          case Variable.Env env -> env.rate().stream();
          case Variable.Unknown unknown -> Stream.of(unknown.residual());
          case Variable.Let let -> Stream.empty();
        },
        OUTSIDE);
  }

  private void population(Population population) {
    Optional<Population> scope = Optional.of(population);
    population.lets().forEach(let -> visit(let.name(), let.definition(), scope, 0));
    all(
        population.states().stream()
            .flatMap(state -> state.range().stream())
            .flatMap(DependencyAnalysis::ends),
        scope);
    all(Stream.concat(population.growth().stream(), population.noise().stream()), scope);
    population.events().forEach(event -> event(event, scope));
    all(population.mortalities().stream(), scope);
    for (Population.Birth birth : population.births()) {
      birthFactor(birth.rate(), population, 0);
      all(birth.state().stream(), scope);
    }
    for (Population.Initial initial : population.initials()) {
      all(initial.spans().stream().flatMap(span -> ends(span.range())), scope);
      all(Stream.concat(Stream.of(initial.amount()), initial.state().stream()), scope);
    }
  }

  private void event(Event event, Optional<Population> scope) {
    switch (event.trigger()) {
      case Event.Hazard hazard -> birthFactor(hazard.rate(), scope.orElseThrow(), 0);
      case Event.When when -> all(Stream.of(when.condition()), scope);
      case Event.Every every -> all(Stream.of(every.period(), every.start()), scope);
    }
    all(event.assignments().stream().map(Event.Assign::value), scope);
    for (Event.Spawn spawn : event.all(Event.Spawn.class)) {
      birthFactor(spawn.count(), scope.orElseThrow(), 0);
      all(spawn.state().stream(), scope);
    }
  }

  private void experiment(Experiment experiment) {
    all(experiment.assignments().stream().map(Event.Assign::value), OUTSIDE);
    all(experiment.variations().stream().flatMap(vary -> ends(vary.range())), OUTSIDE);
    all(experiment.expectations().stream().flatMap(Experiment.Expectation::equations), OUTSIDE);
    for (Experiment.Entry line : experiment.settings()) {
      all(line.number().stream(), OUTSIDE);
      // There may be a million rows, which are seldom more than numbers.
      all(line.equations().filter(part -> ConstantFolding.value(part.value()).isEmpty()), OUTSIDE);
    }
  }

  /** The two ends of a range. */
  public static Stream<Equation> ends(Range range) {
    return Stream.of(range.low(), range.high());
  }

  private void all(Stream<Equation> equations, Optional<Population> scope) {
    equations.forEach(equation -> visit(equation.label(), equation, scope, 0));
  }

  /** A cycle through a rate that makes offspring leads through {@code births}, and is told so. */
  private Dependencies birthFactor(Equation factor, Population population, int depth) {
    return visit("births(" + population.name() + ")", factor, Optional.of(population), depth);
  }

  private Dependencies visit(
      String name, Equation definition, Optional<Population> scope, int depth) {
    Dependencies found = known.get(definition);
    if (found == null) {
      for (int i = 0; i < path.size(); i++) {
        if (path.get(i).definition() == definition) {
          faults.add(
              new Fault.Cycle(
                  definition.location(),
                  path.subList(i, path.size()).stream().map(Visit::name).toList()));
          return Dependencies.NONE;
        }
      }
      path.add(new Visit(name, definition));
      found = walk(definition.value(), scope, depth);
      path.removeLast();
      known.put(definition, found);
    }
    return found;
  }

  /** The methods that recurse are kept small, so that the deepest expression fits on the stack. */
  private Dependencies walk(Expr expr, Optional<Population> scope, int depth) {
    return checked(depth > DEEPEST ? Dependencies.NONE : own(expr, scope, depth + 1), depth)
        .above();
  }

  private Dependencies checked(Dependencies found, int depth) {
    if (depth + found.height() > DEEPEST) {
      throw faults.abort(new Fault.TooDeep(path.getFirst().definition().location(), DEEPEST));
    }
    List<String> delayed = Dependencies.states(found.delayed());
    if (delayed.isEmpty()) {
      return found;
    }
    faults.add(new Fault.DelayedState(path.getLast().definition().location(), delayed.getFirst()));
    return found.withoutDelayed();
  }

  private Dependencies own(Expr expr, Optional<Population> scope, int depth) {
    if (expr instanceof Expr.Global global) {
      return global(model.variables().get(global.name()), depth);
    }
    if (expr instanceof Expr.Local local) {
      return scope.orElseThrow().stateIndex(local.name()) >= 0
          ? Dependencies.input(local)
          : visit(local.name(), scope.orElseThrow().let(local.name()).definition(), scope, depth);
    }
    if (expr instanceof Expr.Total total) {
      return summed(
          total.population(),
          walk(total.summand(), Optional.of(model.population(total.population())), depth));
    }
    if (expr instanceof Expr.Births births) {
      return births(model.population(births.population()), depth);
    }
    List<Dependencies> parts = new ArrayList<>();
    for (Expr child : expr.children()) {
      parts.add(walk(child, scope, depth));
    }
    if (expr instanceof Expr.Call call) {
      parts.add(
          visit(call.function(), model.functions().get(call.function()), OUTSIDE, depth)
              .called(parts));
    }
    return combined(expr, parts);
  }

  private static Dependencies combined(Expr expr, List<Dependencies> parts) {
    Dependencies operands = parts.stream().reduce(Dependencies.NONE, Dependencies::and);
    return switch (expr) {
      case Expr.Time time -> Dependencies.changing("the time t", 0);
      case Expr.Argument argument -> Dependencies.input(argument);
      case Expr.Delay delay -> operands.inDelay().and(Dependencies.changing("a delay", 0));
      case Expr.Apply apply
          when apply.operator() == Operator.EQUAL || apply.operator() == Operator.UNEQUAL ->
          operands.inEquality();
      default -> operands;
    };
  }

  private static Dependencies summed(String population, Dependencies summand) {
    return Dependencies.afterStart("the population " + population).and(summand.summed());
  }

  private Dependencies global(Variable variable, int depth) {
    return seenThrough(
        variable,
        variable instanceof Variable.Unknown
            ? Dependencies.NONE
            : visit(variable.name(), variable.definition(), OUTSIDE, depth));
  }

  /** What reading a variable depends on, given what its definition does. */
  private static Dependencies seenThrough(Variable variable, Dependencies found) {
    String name = variable.name();
    return switch (variable) {
      case Variable.Unknown unknown ->
          Dependencies.afterStart("the unknown " + name)
              .and(Dependencies.input(new Expr.Global(name)));
      case Variable.Let let -> found;
      case Variable.Env env ->
          Dependencies.changing("the environment variable " + name, found.height());
      case Variable.Parameter parameter -> Dependencies.constant(found.height());
    };
  }

  private Dependencies births(Population population, int depth) {
    String name = population.name();
    List<Equation> factors = new ArrayList<>();
    population.births().stream()
        .filter(birth -> !birth.inflow())
        .forEach(birth -> factors.add(birth.rate()));
    for (Event event : population.events()) {
      for (Event.Spawn spawn : event.all(Event.Spawn.class)) {
        if (event.trigger() instanceof Event.Hazard(Equation rate)) {
          factors.addAll(List.of(rate, spawn.count()));
        } else if (event.trigger() instanceof Event.When when) {
          faults.add(
              new Fault.BirthsWithoutRate(
                  path.getLast().definition().location(), name, when.location()));
        }
      }
    }
    Dependencies found = Dependencies.afterStart("the population " + name);
    for (Equation factor : factors) {
      found = found.and(birthFactor(factor, population, depth).summed());
    }
    return found;
  }
}
