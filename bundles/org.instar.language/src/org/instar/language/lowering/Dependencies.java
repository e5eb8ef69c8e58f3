package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Operator;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.language.Report;

/** Finds what each equation depends on, through all its names, and reports cycles on the way. */
final class Dependencies {
  /** The most operations that may stand inside one another, once names are written out. */
  private static final int DEEPEST = 500;

  private record Visit(String name, Equation definition) {}

  private final Model model;
  private final Report report;
  private final Map<Equation, Needs> known = new IdentityHashMap<>();
  private final List<Visit> path = new ArrayList<>();

  Dependencies(Model model, Report report) {
    this.model = model;
    this.report = report;
  }

  /** Throws {@link ModelException} if the equation is too deep. */
  Needs of(String name, Equation equation, Optional<Population> scope) {
    return visit(name, equation, scope, 0);
  }

  private Needs visit(String name, Equation definition, Optional<Population> scope, int depth) {
    Needs needs = known.get(definition);
    if (needs == null) {
      for (int i = 0; i < path.size(); i++) {
        if (path.get(i).definition() == definition) {
          reportCycle(path.subList(i, path.size()));
          return Needs.NONE;
        }
      }
      path.add(new Visit(name, definition));
      needs = walk(definition.value(), scope, depth);
      path.removeLast();
      known.put(definition, needs);
    }
    return needs;
  }

  private void reportCycle(List<Visit> cycle) {
    Visit first = cycle.getFirst();
    String members =
        cycle.stream()
            .map(Visit::name)
            .collect(Collectors.joining(" -> ", "", " -> " + first.name()));
    report.error(
        first.definition().location(),
        "These definitions form a cycle: %s. Break it, for example by making one of them an 'env' with a rate and a number to start from, or an 'unknown' that solves the equation.",
        members);
  }

  /** The methods that recurse are kept small, so that the deepest expression fits on the stack. */
  private Needs walk(Expr expr, Optional<Population> scope, int depth) {
    return checked(depth > DEEPEST ? Needs.NONE : own(expr, scope, depth + 1), depth).above();
  }

  private Needs checked(Needs needs, int depth) {
    if (depth + needs.height() > DEEPEST) {
      throw new ModelException(
          path.getFirst().definition().location(),
          "With its names written out, this is more than %s operations deep. Shorten its chain of definitions."
              .formatted(DEEPEST));
    }
    List<String> delayed = Needs.states(needs.delayed());
    if (delayed.isEmpty()) {
      return needs;
    }
    report.error(
        path.getLast().definition().location(),
        "A delay cannot read the i-state %s, since an individual's past is not kept. Delay an environment variable or a total, or keep what is needed in another i-state.",
        delayed.getFirst());
    return needs.withoutDelayed();
  }

  private Needs own(Expr expr, Optional<Population> scope, int depth) {
    if (expr instanceof Expr.Global global) {
      return global(model.variables().get(global.name()), depth);
    }
    if (expr instanceof Expr.Local local) {
      return scope.orElseThrow().stateIndex(local.name()) >= 0
          ? Needs.input(local)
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
    List<Needs> parts = new ArrayList<>();
    for (Expr child : expr.children()) {
      parts.add(walk(child, scope, depth));
    }
    if (expr instanceof Expr.Call call) {
      parts.add(
          visit(call.function(), model.functions().get(call.function()), Optional.empty(), depth)
              .called(parts));
    }
    return combined(expr, parts);
  }

  private static Needs combined(Expr expr, List<Needs> parts) {
    Needs operands = parts.stream().reduce(Needs.NONE, Needs::and);
    return switch (expr) {
      case Expr.Time time -> Needs.changing("the time t", 0);
      case Expr.Argument argument -> Needs.input(argument);
      case Expr.Delay delay -> operands.inDelay().and(Needs.changing("a delay", 0));
      case Expr.Apply apply
          when apply.operator() == Operator.EQUAL || apply.operator() == Operator.UNEQUAL ->
          operands.inEquality();
      default -> operands;
    };
  }

  private static Needs summed(String population, Needs summand) {
    return Needs.late("the population " + population).and(summand.summed());
  }

  private Needs global(Variable variable, int depth) {
    return seenThrough(
        variable,
        variable instanceof Variable.Unknown
            ? Needs.NONE
            : visit(variable.name(), variable.definition(), Optional.empty(), depth));
  }

  /** What reading a variable needs, given what its definition does. */
  private static Needs seenThrough(Variable variable, Needs needs) {
    String name = variable.name();
    return switch (variable) {
      case Variable.Unknown unknown ->
          Needs.late("the unknown " + name).and(Needs.input(new Expr.Global(name)));
      case Variable.Let let -> needs;
      case Variable.Env env -> Needs.changing("the environment variable " + name, needs.height());
      case Variable.Parameter parameter -> Needs.constant(needs.height());
    };
  }

  private Needs births(Population population, int depth) {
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
          Location place = path.getLast().definition().location();
          report.error(
              place,
              "births(%s) is not available, because the 'when' event %s spawns. Use 'birth' or 'hazard' there, or record the total of a first stage instead.",
              name,
              Report.pointTo(when.location(), place));
        }
      }
    }
    Needs needs = Needs.late("the population " + name);
    for (Equation factor : factors) {
      needs =
          needs.and(visit("births(" + name + ")", factor, Optional.of(population), depth).summed());
    }
    return needs;
  }
}
