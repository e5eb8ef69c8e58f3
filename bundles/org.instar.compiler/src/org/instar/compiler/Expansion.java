package org.instar.compiler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.instar.core.ModelException;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;

/** Expands a model's equations into terms, giving a slot to each parameter and each state. */
final class Expansion {
  /** Where an expression stands. An empty argument is one that may not be read there. */
  private record Scope(
      Equation equation, Optional<Population> population, List<Optional<Term>> arguments) {}

  private record Invocation(String function, List<Optional<Term>> arguments) {}

  private final Model model;
  private final Terms terms;
  private final Piecewise piecewise;
  private final Moments moments;
  private final int time;
  private final Map<String, Integer> slots = new HashMap<>();
  private final Map<String, Term> lets = new HashMap<>();
  private final Map<Invocation, Term> calls = new HashMap<>();
  private final Map<Term, Equation> origins = new HashMap<>();

  Expansion(Model model, Terms terms) {
    this.model = model;
    this.terms = terms;
    piecewise = new Piecewise(terms);
    moments = new Moments(terms);
    time = terms.newSlot();
    for (Variable variable : model.variables().values()) {
      if (!(variable instanceof Variable.Let)) {
        slots.put(variable.name(), terms.newSlot());
      }
    }
    for (Population population : model.populations()) {
      for (Population.IState state : population.states()) {
        slots.put(key(population, state.quantity().name()), terms.newSlot());
      }
      Equation number =
          new Equation(Expr.ONE, "the number of " + population.name(), population.location());
      moments.total(population.name(), terms.one, number);
    }
  }

  int time() {
    return time;
  }

  int slot(String variable) {
    return slots.get(variable);
  }

  int[] states(Population population) {
    return population.states().stream()
        .mapToInt(state -> slots.get(key(population, state.quantity().name())))
        .toArray();
  }

  /** The moments of the equations expanded so far. The first is the number of individuals. */
  List<Moments.Moment> moments(Population population) {
    return moments.of(population.name());
  }

  /** The equation in which a threshold is written. */
  Optional<Equation> origin(Term level) {
    return Optional.ofNullable(origins.get(level));
  }

  Term of(Equation equation) {
    return of(equation, Optional.empty());
  }

  Term of(Equation equation, Optional<Population> population) {
    return expand(equation.value(), new Scope(equation, population, List.of()));
  }

  Term condition(Equation equation, Optional<Population> population) {
    return piecewise.truth(of(equation, population));
  }

  /** The flux of newborns or recruits from one clause. */
  Term flux(Population population, Population.Birth birth) {
    return birth.inflow()
        ? of(birth.rate())
        : moments.total(population.name(), of(birth.rate(), Optional.of(population)), birth.rate());
  }

  private Term expand(Expr expr, Scope scope) {
    return switch (expr) {
      case Expr.Constant constant -> terms.literal(constant.value());
      case Expr.Time now -> terms.slot(time, Term.TIME);
      case Expr.Global global -> global(model.variables().get(global.name()));
      case Expr.Local local -> local(scope.population().orElseThrow(), local.name());
      case Expr.Argument argument ->
          scope.arguments().get(argument.index()).orElseThrow(() -> captured(scope));
      case Expr.Apply apply -> {
        Term a = expand(apply.operands().getFirst(), scope);
        Term b = apply.operator().arity() == 1 ? a : expand(apply.operands().getLast(), scope);
        yield noteOrigin(piecewise.apply(apply.operator(), a, b), scope, 3);
      }
      case Expr.If choice ->
          terms.choice(
              piecewise.truth(expand(choice.condition(), scope)),
              expand(choice.then(), scope),
              expand(choice.otherwise(), scope));
      case Expr.InStage x -> null; case Expr.Delay x -> null; case Expr.Interpolate x -> null; case Expr.Draw x -> null;
case Expr.Call call -> call(call, scope);
      case Expr.Total total -> total(total, scope);
      case Expr.Births births -> {
        Population population = model.population(births.population());
        yield terms.sum(
            population.births().stream()
                .filter(birth -> !birth.inflow())
                .map(birth -> flux(population, birth))
                .toList());
      }
    };
  }

  private Term noteOrigin(Term term, Scope scope, int depth) {
    if (term.head() instanceof Term.Level) {
      origins.putIfAbsent(term, scope.equation());
    } else if (depth > 0) {
      term.operands().forEach(operand -> noteOrigin(operand, scope, depth - 1));
    }
    return term;
  }

  private Term global(Variable variable) {
    return switch (variable) {
      case Variable.Parameter parameter -> terms.slot(slot(parameter.name()), 0);
      case Variable.Unknown x -> null;
case Variable.Env env -> terms.slot(slot(env.name()), Term.STATE);
      case Variable.Let let -> let(let.name(), let, Optional.empty());
    };
  }

  private Term local(Population population, String name) {
    return population.stateIndex(name) >= 0
        ? terms.slot(slots.get(key(population, name)), Term.INDIVIDUAL)
        : let(key(population, name), population.let(name), Optional.of(population));
  }

  private Term let(String key, Variable.Let let, Optional<Population> population) {
    Term term = lets.get(key);
    if (term == null) {
      term = of(let.definition(), population);
      lets.put(key, term);
    }
    return term;
  }

  private Term call(Expr.Call call, Scope scope) {
    List<Optional<Term>> arguments = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      arguments.add(Optional.of(expand(argument, scope)));
    }
    Invocation invocation = new Invocation(call.function(), arguments);
    Term term = calls.get(invocation);
    if (term == null) {
      Equation body = model.functions().get(call.function());
      term = expand(body.value(), new Scope(body, Optional.empty(), arguments));
      calls.put(invocation, term);
    }
    return term;
  }

  private Term total(Expr.Total total, Scope scope) {
    List<Optional<Term>> common =
        scope.arguments().stream()
            .map(argument -> argument.filter(term -> !term.dependsOn(Term.INDIVIDUAL)))
            .toList();
    Scope inner =
        new Scope(scope.equation(), Optional.of(model.population(total.population())), common);
    return moments.total(total.population(), expand(total.summand(), inner), scope.equation());
  }

  private static ModelException captured(Scope scope) {
    return new ModelException(
        scope.equation().location(),
        "A total must be the same for every individual, but the one in %s is given an individual's own state. Use a few totals over fixed size classes, and choose among them with 'if'."
            .formatted(scope.equation().label()));
  }

  private static String key(Population population, String name) {
    return population.name() + "." + name;
  }
}
