package org.instar.compiler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.instar.compiler.terms.Piecewise;
import org.instar.compiler.terms.Term;
import org.instar.compiler.terms.Terms;
import org.instar.core.ModelException;
import org.instar.core.model.Equation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Operator;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.core.system.Kernel;

/** Expands a model's equations into terms, giving a slot to each parameter and each state. */
final class EquationExpansion {
  /** Where an expression stands. An empty argument is one that may not be read there. */
  private record Scope(
      Equation equation, Optional<Population> population, List<Optional<Term>> arguments) {}

  private record Invocation(String function, List<Optional<Term>> arguments) {}

  /** A delayed value, held in a slot. */
  record Delay(Term source, Term lag, int slot, Equation origin) {}

  /** No model can use these as names. */
  private static final String STAGE = "#stage";

  private static final String MEMORY = "#memory";

  /** A function of its own result doubles the depth, which no check of the text can see. */
  private static final int DEEPEST = 1000;

  private static final int MOST_STEPS_IN_CALLS = 5_000_000;

  private final Model model;
  private final Terms terms;
  private final Piecewise piecewise;
  private final Moments moments;
  private final int time;
  private final int turn;
  private final Map<String, Integer> slots = new HashMap<>();
  private final Map<String, Term> lets = new HashMap<>();
  private final Map<Invocation, Term> calls = new HashMap<>();
  private final Map<Term, Equation> origins = new HashMap<>();
  private final Map<List<Term>, Delay> delays = new LinkedHashMap<>();
  private final Map<Expr.Draw, Integer> draws = new HashMap<>();
  private int stepsInCalls;

  EquationExpansion(Model model, Terms terms) {
    this.model = model;
    this.terms = terms;
    piecewise = new Piecewise(terms);
    moments = new Moments(terms);
    time = terms.newSlot();
    turn = terms.newSlot();
    for (Variable variable : model.variables().values()) {
      if (!(variable instanceof Variable.Let)) {
        slots.put(variable.name(), terms.newSlot());
      }
    }
    for (Population population : model.populations()) {
      components(population).forEach(name -> slots.put(key(population, name), terms.newSlot()));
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

  /** A frame with a model's parameters, initial values and first guesses, and its constants. */
  double[] frame(Model values, int size, Kernel constants) {
    double[] frame = new double[size];
    Evaluator evaluator = new Evaluator(values);
    for (Variable variable : values.variables().values()) {
      if (!(variable instanceof Variable.Let)) {
        frame[slot(variable.name())] = evaluator.value(variable.definition());
      }
    }
    constants.run(frame);
    return frame;
  }

  /** The slots of an individual's whole state. */
  int[] states(Population population) {
    return components(population).stream()
        .mapToInt(name -> slots.get(key(population, name)))
        .toArray();
  }

  /** The component of the state that remembers an event, or -1. */
  static int memory(Population population, Event event) {
    return components(population).indexOf(MEMORY + event.rank());
  }

  private static List<String> components(Population population) {
    List<String> names = new ArrayList<>();
    population.states().forEach(state -> names.add(state.quantity().name()));
    population.stages().stream().limit(1).forEach(stage -> names.add(STAGE));
    population.events().stream()
        .filter(Event::needsMemory)
        .forEach(event -> names.add(MEMORY + event.rank()));
    return names;
  }

  /** The whole state of an individual that has just come to a stage. */
  List<Term> newcomer(Population population, List<Equation> state, int stage) {
    List<Term> values = new ArrayList<>();
    state.forEach(value -> values.add(of(value, Optional.of(population))));
    population.stages().stream().limit(1).forEach(first -> values.add(terms.literal(stage)));
    values.addAll(Collections.nCopies(components(population).size() - values.size(), terms.zero));
    return values;
  }

  /** The delays of the equations expanded so far. */
  List<Delay> delays() {
    return List.copyOf(delays.values());
  }

  int slot(Expr.Draw draw) {
    return draws.computeIfAbsent(draw, key -> terms.newSlot());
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
    try {
      return expand(equation.value(), new Scope(equation, population, List.of()));
    } catch (ModelException e) {
      throw new ModelException(e.problems().getFirst().orAt(equation.location()));
    }
  }

  /**
   * The slot that says up to which rank, plus 1, the events of a scheduled moment have had their
   * turn.
   */
  int turn() {
    return turn;
  }

  /**
   * The condition of a {@code when}. If a scheduled event comes earlier in the text, a mere tie
   * waits for its turn, since the two may fall on one moment.
   */
  Term condition(Event event, Equation equation, Optional<Population> population) {
    Term holds = piecewise.truth(of(equation, population));
    boolean waits =
        Stream.concat(
                model.events().stream(),
                model.populations().stream().flatMap(each -> each.events().stream()))
            .anyMatch(
                other -> other.trigger() instanceof Event.Every && other.rank() < event.rank());
    if (!waits) {
      return holds;
    }
    // The slot counts as an individual's own, so that it is read where the condition is, and not
    // ahead of it.
    Term hasTurn =
        terms.apply(
            Operator.MAX,
            terms.apply(
                Operator.SUBTRACT, terms.slot(turn, Term.INDIVIDUAL), terms.literal(event.rank())),
            terms.zero);
    return terms.choice(
        holds, terms.choice(hasTurn, terms.one, piecewise.withTiesReversed(holds)), terms.zero);
  }

  /** The flux of newborns or recruits from one clause. */
  Term flux(Population population, Population.Birth birth) {
    return birth.inflow()
        ? of(birth.rate())
        : moments.total(population.name(), of(birth.rate(), Optional.of(population)), birth.rate());
  }

  private Term expand(Expr expr, Scope scope) {
    if (!scope.arguments().isEmpty() && ++stepsInCalls > MOST_STEPS_IN_CALLS) {
      throw new ModelException(
          "This model is too large: its calls expand to over %s operations. Let its functions call each other less often."
              .formatted(MOST_STEPS_IN_CALLS));
    }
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
      case Expr.InStage(int stage) -> {
        // Only events change the stage, so this is no threshold.
        Term own =
            terms.slot(slots.get(key(scope.population().orElseThrow(), STAGE)), Term.INDIVIDUAL);
        yield terms.choice(
            terms.apply(Operator.SUBTRACT, own, terms.literal(stage)), terms.zero, terms.one);
      }
      case Expr.Delay delay ->
          delay(expand(delay.value(), scope), expand(delay.lag(), scope), scope.equation());
      case Expr.Interpolate lookup ->
          noteOrigin(terms.interpolate(lookup.series(), expand(lookup.at(), scope)), scope, 1);
      case Expr.Draw draw -> terms.slot(slot(draw), Term.STATE);
      case Expr.Call call -> call(call, scope);
      case Expr.Invoke call -> invoke(call, scope);
      case Expr.Total total -> total(total, scope);
      case Expr.Births births -> births(model.population(births.population()));
    };
  }

  private Term births(Population population) {
    List<Term> fluxes = new ArrayList<>();
    population.births().stream()
        .filter(birth -> birth.origin() == Population.Origin.BIRTH)
        .forEach(birth -> fluxes.add(flux(population, birth)));
    for (Event event : population.events(Event.Hazard.class)) {
      Equation hazard = event.inStage(((Event.Hazard) event.trigger()).rate());
      for (Event.Spawn litter : event.all(Event.Spawn.class)) {
        Term rate = of(hazard, Optional.of(population));
        Term offspring =
            terms.apply(Operator.MULTIPLY, rate, of(litter.count(), Optional.of(population)));
        fluxes.add(
            moments.total(population.name(), terms.choice(rate, offspring, terms.zero), hazard));
      }
    }
    return terms.sum(fluxes);
  }

  private Term delay(Term source, Term lag, Equation origin) {
    if (source.dependsOn(Term.INDIVIDUAL) || lag.dependsOn(Term.INDIVIDUAL)) {
      throw new ModelException(
          origin.location(),
          "A delay must be the same for every individual. To give each its own memory, add an i-state.");
    }
    return terms.slot(
        delays
            .computeIfAbsent(
                List.of(source, lag), key -> new Delay(source, lag, terms.newSlot(), origin))
            .slot(),
        Term.STATE);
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
      case Variable.Unknown unknown -> terms.slot(slot(unknown.name()), Term.STATE | Term.UNKNOWN);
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
      if (term.height() > DEEPEST) {
        throw new ModelException(
            "With its functions written out, this is more than %s operations deep. Let them call each other less often."
                .formatted(DEEPEST));
      }
      calls.put(invocation, term);
    }
    return term;
  }

  private Term invoke(Expr.Invoke call, Scope scope) {
    List<Term> arguments = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      arguments.add(expand(argument, scope));
    }
    return terms.invoke(call.function(), List.copyOf(arguments));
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
