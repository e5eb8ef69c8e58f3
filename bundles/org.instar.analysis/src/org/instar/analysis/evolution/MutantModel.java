package org.instar.analysis.evolution;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.instar.core.Quantity;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Operator;
import org.instar.core.model.Population;
import org.instar.core.model.Range;
import org.instar.core.model.Variable;

/**
 * Adds a mutant to a model: a copy of one population with its own value of a trait. All that the
 * population's clauses compute from the trait uses the mutant's value. Totals, delays and the
 * environment stay the resident's.
 */
final class MutantModel {
  /** The name of the copy. With another name after it, it is the mutant's version of that. */
  static final String MUTANT = "#mutant";

  private final Model model;
  private final Map<String, Variable> variables;
  private final Map<String, Equation> functions;

  private MutantModel(Model model, String trait) {
    this.model = model;
    variables = new LinkedHashMap<>(model.variables());
    functions = new LinkedHashMap<>(model.functions());
    model.recorded().forEach(let -> variables.putIfAbsent(let.name(), let));
    variables.put(
        MUTANT + trait,
        new Variable.Parameter(
            Quantity.named(MUTANT + trait),
            model.variables().get(trait).definition().with(Expr.ZERO),
            Optional.empty()));
  }

  /** The resident is a structured population, or an env. */
  static Model of(Model model, String resident, String trait) {
    MutantModel mutation = new MutantModel(model, trait);
    List<Population> populations = new ArrayList<>(model.populations());
    if (model.variables().get(resident) instanceof Variable.Env env) {
      mutation.variables.put(MUTANT, mutation.copy(env));
    } else {
      populations.add(mutation.copy(model.population(resident)));
    }
    return new Model(
        model.title(),
        model.timeUnit(),
        mutation.variables,
        mutation.functions,
        populations,
        model.events());
  }

  /**
   * Whether a population's clauses have a total with the trait written in it, where it could be
   * either's.
   */
  static boolean isInATotal(Model model, String resident, String trait) {
    Population population = model.population(resident);
    Predicate<Expr> isTrait = expr -> expr.equals(new Expr.Global(trait));
    Predicate<Expr> ambiguous =
        expr -> expr instanceof Expr.Total && contains(model, expr, isTrait, new HashSet<>());
    return Stream.concat(
            population.equations().stream(), population.lets().stream().map(Variable::definition))
        .anyMatch(equation -> contains(model, equation.value(), ambiguous, new HashSet<>()));
  }

  private static boolean contains(
      Model model, Expr expr, Predicate<Expr> wanted, Set<Equation> seen) {
    Optional<Equation> definition =
        switch (expr) {
          case Expr.Global(String name) ->
              Optional.of(model.variables().get(name))
                  .filter(
                      named -> named instanceof Variable.Let || named instanceof Variable.Parameter)
                  .map(Variable::definition);
          case Expr.Call call -> Optional.of(model.functions().get(call.function()));
          default -> Optional.empty();
        };
    return wanted.test(expr)
        || Stream.concat(
                expr.children().stream(),
                definition.filter(seen::add).map(Equation::value).stream())
            .anyMatch(part -> contains(model, part, wanted, seen));
  }

  /** It has the resident's rate per unit, but for the trait. */
  private Variable.Env copy(Variable.Env env) {
    Equation rate = mutated(env.rateOrZero());
    Expr perUnit = Expr.apply(Operator.DIVIDE, rate.value(), new Expr.Global(env.name()));
    return new Variable.Env(
        Quantity.named(MUTANT),
        env.definition().with(Expr.ZERO),
        Optional.of(rate.with(Expr.apply(Operator.MULTIPLY, new Expr.Global(MUTANT), perUnit))));
  }

  private Population copy(Population resident) {
    Population changed = resident.map(this::mutated);
    return new Population(
        Quantity.named(MUTANT),
        resident.location(),
        resident.states().stream().map(this::copy).toList(),
        resident.stages(),
        resident.lets().stream()
            .map(let -> new Variable.Let(let.quantity(), mutated(let.definition()), false))
            .toList(),
        changed.growth(),
        changed.noise(),
        changed.mortalities(),
        changed.births(),
        resident.initials(),
        changed.events());
  }

  private Population.IState copy(Population.IState state) {
    Optional<Range> range =
        state.range().map(own -> new Range(mutated(own.low()), mutated(own.high())));
    return new Population.IState(state.quantity(), range, state.location());
  }

  private Equation mutated(Equation equation) {
    return equation.with(mutated(equation.value(), 0));
  }

  /**
   * A mutant's function takes each argument twice: as the mutant has it, and as the resident does.
   */
  private Expr mutated(Expr expr, int arity) {
    return switch (expr) {
      case Expr.Global(String name) -> new Expr.Global(mutated(name));
      case Expr.Total total -> resident(total, arity);
      case Expr.Delay delay -> resident(delay, arity);
      case Expr.Call(String name, List<Expr> arguments) -> {
        Equation body = model.functions().get(name);
        if (!functions.containsKey(MUTANT + name)) {
          functions.put(MUTANT + name, body.with(mutated(body.value(), arguments.size())));
        }
        List<Expr> both = new ArrayList<>();
        arguments.forEach(each -> both.add(mutated(each, arity)));
        arguments.forEach(each -> both.add(resident(each, arity)));
        yield new Expr.Call(MUTANT + name, both);
      }
      default -> expr.map(child -> mutated(child, arity));
    };
  }

  private static Expr resident(Expr expr, int arity) {
    return expr instanceof Expr.Argument(int index)
        ? new Expr.Argument(index + arity)
        : expr.map(child -> resident(child, arity));
  }

  private String mutated(String name) {
    Variable variable = model.variables().get(name);
    if (variable instanceof Variable.Env || variable instanceof Variable.Unknown) {
      return name;
    }
    if (!variables.containsKey(MUTANT + name)) {
      Quantity quantity = Quantity.named(MUTANT + name);
      Equation definition = mutated(variable.definition());
      if (definition.value().equals(variable.definition().value())) {
        return name;
      }
      variables.put(
          quantity.name(),
          variable instanceof Variable.Let
              ? new Variable.Let(quantity, definition, false)
              : new Variable.Parameter(quantity, definition, Optional.empty()));
    }
    return MUTANT + name;
  }
}
