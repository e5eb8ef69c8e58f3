package org.instar.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.instar.compiler.bytecode.KernelCache;
import org.instar.compiler.terms.Store;
import org.instar.compiler.terms.Term;
import org.instar.compiler.terms.Terms;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.core.system.Diagnosis;

/** Explains a fault by compiling and evaluating the equations one at a time. */
final class EquationDiagnosis implements Diagnosis {

  /** More would bury the message. */
  private static final int LISTED_VALUES = 12;

  private final Model model;
  private final Terms terms;
  private final EquationExpansion expansion;
  private final KernelCache cache;

  private final DoubleFunction<String> occasion;

  /** The occasion begins a message, given the time. */
  EquationDiagnosis(
      Model model,
      Terms terms,
      EquationExpansion expansion,
      KernelCache cache,
      DoubleFunction<String> occasion) {
    this.occasion = occasion;
    this.model = model;
    this.terms = terms;
    this.expansion = expansion;
    this.cache = cache;
  }

  @Override
  public Optional<Problem> ofEnvironment(double[] frame) {
    List<Equation> equations = new ArrayList<>();
    model.all(Variable.Env.class).forEach(env -> env.rate().ifPresent(equations::add));
    for (Population population : model.populations()) {
      equations.addAll(population.inflows());
      population.births().stream()
          .filter(birth -> !population.isPersonal(birth.state()))
          .forEach(birth -> equations.addAll(birth.state()));
    }
    return firstUndefined(equations, Optional.empty(), frame);
  }

  @Override
  public Optional<Problem> ofIndividual(Population population, double[] frame) {
    Optional<Population> scope = Optional.of(population);
    List<Equation> equations = new ArrayList<>(population.growth());
    equations.addAll(population.individualRates());
    equations.addAll(population.noise());
    return firstUndefined(equations, scope, frame)
        .or(
            () ->
                expansion.moments(population).stream()
                    .filter(moment -> !Double.isFinite(value(moment.summand(), frame)))
                    .findFirst()
                    .map(
                        moment ->
                            report(
                                moment.origin(),
                                "an individual's share of " + moment.origin().label(),
                                value(moment.summand(), frame),
                                states(population),
                                scope,
                                frame)));
  }

  @Override
  public Problem blame(Equation equation, Optional<Population> population, double[] frame) {
    double value = value(equation, population, frame);
    Set<Expr> names = population.map(EquationDiagnosis::states).orElseGet(LinkedHashSet::new);
    collectNames(equation.value(), names);
    if (!Double.isFinite(value)) {
      for (Expr name : names) {
        Optional<Equation> definition = definition(name, population);
        if (definition.isPresent()
            && !Double.isFinite(value(definition.get(), population, frame))) {
          return blame(
              definition.get(), name instanceof Expr.Local ? population : Optional.empty(), frame);
        }
      }
    }
    return outsideData(equation.value(), equation, population, frame)
        .filter(problem -> Double.isNaN(value))
        .orElseGet(() -> report(equation, equation.label(), value, names, population, frame));
  }

  @Override
  public Optional<Problem> outsideData(Equation equation, double[] frame) {
    Set<Expr> names = new LinkedHashSet<>();
    collectNames(equation.value(), names);
    return outsideData(equation.value(), equation, Optional.empty(), frame)
        .or(
            () ->
                names.stream()
                    .flatMap(name -> definition(name, Optional.empty()).stream())
                    .filter(definition -> Double.isNaN(value(definition, Optional.empty(), frame)))
                    .findFirst()
                    .flatMap(definition -> outsideData(definition, frame)));
  }

  private Optional<Problem> outsideData(
      Expr expr, Equation equation, Optional<Population> population, double[] frame) {
    if (expr instanceof Expr.Interpolate lookup) {
      double at = value(equation.with(lookup.at()), population, frame);
      // At the very end of the data, the fault is that the run goes on.
      if (Double.isFinite(at)
          && (Double.isNaN(lookup.series().at(at)) || at >= lookup.series().x().getLast())) {
        return Optional.of(
            Problem.error(
                equation.location(),
                "%s, %s"
                    .formatted(
                        occasion.apply(frame[expansion.time()]), lookup.series().outside(at))));
      }
    }
    Stream<Expr> inner = expr instanceof Expr.Total ? Stream.empty() : expr.children().stream();
    return inner
        .flatMap(child -> outsideData(child, equation, population, frame).stream())
        .findFirst();
  }

  private Optional<Problem> firstUndefined(
      List<Equation> equations, Optional<Population> population, double[] frame) {
    return equations.stream()
        .filter(equation -> !Double.isFinite(value(equation, population, frame)))
        .findFirst()
        .map(equation -> blame(equation, population, frame));
  }

  private Problem report(
      Equation equation,
      String subject,
      double value,
      Set<Expr> names,
      Optional<Population> population,
      double[] frame) {
    String values =
        names.stream()
            .limit(LISTED_VALUES)
            .map(
                name ->
                    nameOf(name)
                        + " = "
                        + Numbers.brief(
                            value(new Equation(name, "", equation.location()), population, frame)))
            .collect(Collectors.joining(", "));
    String fault;
    String cure;
    if (Double.isNaN(value)) {
      fault = "not a number (NaN)";
      cure =
          "Look for 0/0, the mean of an empty population, or a root, power or logarithm of a negative number; 'where' can guard it.";
    } else if (Double.isInfinite(value)) {
      fault = "infinite";
      cure = "Look for a division by zero, or for growth without limit.";
    } else {
      fault = "negative (" + Numbers.brief(value) + ")";
      cure = "It cannot be below 0; if it should stop there, write max(..., 0).";
    }
    return Problem.error(
        equation.location(),
        "%s, %s is %s%s. %s"
            .formatted(
                occasion.apply(frame[expansion.time()]),
                subject,
                fault,
                values.isEmpty() ? "" : ", with " + values,
                cure));
  }

  private static Set<Expr> states(Population population) {
    Set<Expr> states = new LinkedHashSet<>();
    population.states().forEach(state -> states.add(new Expr.Local(state.quantity().name())));
    return states;
  }

  /** The names that an expression reads, without those of the individuals inside a total. */
  private static void collectNames(Expr expr, Set<Expr> names) {
    if (expr instanceof Expr.Global || expr instanceof Expr.Local) {
      names.add(expr);
    } else if (expr instanceof Expr.Total total) {
      Set<Expr> inner = new LinkedHashSet<>();
      collectNames(total.summand(), inner);
      inner.stream().filter(Expr.Global.class::isInstance).forEach(names::add);
    } else {
      expr.children().forEach(child -> collectNames(child, names));
    }
  }

  private static String nameOf(Expr name) {
    return name instanceof Expr.Global global ? global.name() : ((Expr.Local) name).name();
  }

  private Optional<Equation> definition(Expr name, Optional<Population> population) {
    if (name instanceof Expr.Local local) {
      return population
          .filter(own -> own.stateIndex(local.name()) < 0)
          .map(own -> own.let(local.name()).definition());
    }
    return Optional.of(model.variables().get(nameOf(name)))
        .filter(Variable.Let.class::isInstance)
        .map(Variable::definition);
  }

  private double value(Equation equation, Optional<Population> population, double[] frame) {
    synchronized (terms) {
      return value(expansion.of(equation, population), frame);
    }
  }

  private double value(Term term, double[] frame) {
    synchronized (terms) {
      int result = terms.frameSize();
      double[] wider = Arrays.copyOf(frame, result + 1);
      cache.kernel(List.of(new Store(result, term))).run(wider);
      return wider[result];
    }
  }
}
