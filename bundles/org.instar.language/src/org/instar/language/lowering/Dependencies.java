package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.instar.core.ModelException;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.language.Report;

/** Finds what each equation depends on, through all its names, and reports cycles on the way. */
final class Dependencies {
  /** The most operations that may stand inside one another, once names are written out. */
  private static final int DEEPEST = 1000;

  /**
   * What an expression needs beside constants.
   *
   * @param changing a value that changes in time, named for a sentence
   * @param total a sum over a population that it reads, likewise
   * @param states the i-states of the individual at hand
   */
  record Needs(Optional<String> changing, Optional<String> total, Set<String> states, int height) {
    static final Needs NONE = new Needs(Optional.empty(), Optional.empty(), Set.of(), 0);

    Needs and(Needs other) {
      Set<String> both = new TreeSet<>(states);
      both.addAll(other.states);
      return new Needs(
          changing.or(() -> other.changing),
          total.or(() -> other.total),
          both,
          Math.max(height, other.height));
    }

    static Needs changing(String what, int height) {
      return new Needs(Optional.of(what), Optional.empty(), Set.of(), height);
    }
  }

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
        "These definitions form a cycle: %s. Break it, for example by making one of them an 'env' with a rate and a number to start from.",
        members);
  }

  private Needs walk(Expr expr, Optional<Population> scope, int depth) {
    Needs needs = depth > DEEPEST ? Needs.NONE : own(expr, scope, depth + 1);
    if (depth + needs.height() > DEEPEST) {
      throw new ModelException(
          path.getFirst().definition().location(),
          "With its names written out, this is more than %s operations deep. Shorten its chain of definitions."
              .formatted(DEEPEST));
    }
    if (!(expr instanceof Expr.Total)) {
      for (Expr child : expr.children()) {
        needs = needs.and(walk(child, scope, depth + 1));
      }
    }
    return new Needs(needs.changing(), needs.total(), needs.states(), needs.height() + 1);
  }

  /** What an expression needs apart from its operands. */
  private Needs own(Expr expr, Optional<Population> scope, int depth) {
    return switch (expr) {
      case Expr.Time time -> Needs.changing("the time t", 0);
      case Expr.Global(String name) -> {
        Variable variable = model.variables().get(name);
        Needs needs = visit(name, variable.definition(), Optional.empty(), depth);
        yield variable instanceof Variable.Let
            ? needs
            : variable instanceof Variable.Env
                ? Needs.changing("the environment variable " + name, needs.height())
                : new Needs(Optional.empty(), Optional.empty(), Set.of(), needs.height());
      }
      case Expr.Local(String name) ->
          scope.orElseThrow().stateIndex(name) >= 0
              ? new Needs(Optional.empty(), Optional.empty(), Set.of(name), 0)
              : visit(name, scope.orElseThrow().let(name).definition(), scope, depth);
      case Expr.Call call ->
          visit(call.function(), model.functions().get(call.function()), Optional.empty(), depth);
      case Expr.Total total ->
          summed(
              total.population(),
              walk(total.summand(), Optional.of(model.population(total.population())), depth)
                  .height());
      case Expr.Births(String name) -> {
        Population population = model.population(name);
        int height = 0;
        for (Population.Birth birth : population.births()) {
          height =
              Math.max(
                  height,
                  birth.inflow()
                      ? 0
                      : visit("births(" + name + ")", birth.rate(), Optional.of(population), depth)
                          .height());
        }
        yield summed(name, height);
      }
      default -> Needs.NONE;
    };
  }

  private static Needs summed(String population, int height) {
    Optional<String> what = Optional.of("the population " + population);
    return new Needs(what, what, Set.of(), height);
  }
}
