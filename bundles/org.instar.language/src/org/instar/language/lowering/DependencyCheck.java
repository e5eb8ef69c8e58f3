package org.instar.language.lowering;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Range;
import org.instar.core.model.Variable;
import org.instar.language.Report;
import org.instar.language.api.Experiment;

/**
 * Checks that no definition is circular, and that each reads only what is known where it is used.
 */
public final class DependencyCheck {
  private final Model model;
  private final Report report;
  private final Dependencies dependencies;

  public DependencyCheck(Model model, Report report) {
    this.model = model;
    this.report = report;
    dependencies = new Dependencies(model, report);
  }

  /** Returns the experiments, in whose settings a name that is not constant is only a word. */
  public List<Experiment> check(List<Experiment> experiments) {
    try {
      model
          .variables()
          .values()
          .forEach(
              variable ->
                  dependencies.of(variable.name(), variable.definition(), Optional.empty()));
      model.functions().forEach((name, body) -> dependencies.of(name, body, Optional.empty()));
      model.variables().values().forEach(this::variable);
      model.populations().forEach(this::population);
      model.events().forEach(event -> event(event, Optional.empty()));
      return experiments.stream().map(this::experiment).toList();
    } catch (ModelException tooDeep) {
      tooDeep.problems().forEach(report::add);
      return experiments;
    }
  }

  private void variable(Variable variable) {
    if (variable instanceof Variable.Parameter parameter) {
      constant(parameter.definition(), Optional.empty(), "Declare it with 'let' instead.");
      parameter.range().ifPresent(range -> range(range, Optional.empty()));
    } else if (variable instanceof Variable.Env env) {
      atStart(env.definition(), Optional.empty());
      env.rate().ifPresent(rate -> needs(rate, Optional.empty()));
    } else if (variable instanceof Variable.Unknown unknown) {
      atStart(unknown.definition(), Optional.empty());
      if (!needs(unknown.residual(), Optional.empty()).readsUnknown()) {
        report.error(
            unknown.residual().location(),
            "This equation does not depend on %1$s, so it cannot define it. Put %1$s into it, or declare it with 'let'.",
            unknown.name());
      }
    }
  }

  private void population(Population population) {
    Optional<Population> scope = Optional.of(population);
    population.lets().forEach(let -> dependencies.of(let.name(), let.definition(), scope));
    population.states().forEach(state -> state.range().ifPresent(range -> range(range, scope)));
    population.growth().forEach(growth -> needs(growth, scope));
    population.noise().forEach(noise -> needs(noise, scope));
    population.events().forEach(event -> event(event, scope));
    population.mortalities().forEach(mortality -> needs(mortality, scope));
    for (Population.Birth birth : population.births()) {
      dependencies.of("births(" + population.name() + ")", birth.rate(), scope);
      if (birth.inflow()) {
        Stream.concat(Stream.of(birth.rate()), birth.state().stream())
            .forEach(
                equation ->
                    noState(
                        equation,
                        needs(equation, scope),
                        Set.of(),
                        "Recruits from outside have no mother to take it from, so write the value itself."));
      } else {
        birth.state().forEach(state -> needs(state, scope));
      }
    }
    for (Population.Initial initial : population.initials()) {
      initial.spans().forEach(span -> range(span.range(), scope));
      Set<String> spanned =
          initial.spans().stream()
              .map(span -> population.states().get(span.state()).quantity().name())
              .collect(Collectors.toSet());
      Stream.concat(Stream.of(initial.amount()), initial.state().stream())
          .forEach(
              equation ->
                  noState(
                      equation,
                      atStart(equation, scope),
                      spanned,
                      "Only an i-state after 'for' has a value here, so write the value itself."));
    }
  }

  private void event(Event event, Optional<Population> scope) {
    switch (event.trigger()) {
      case Event.Hazard hazard ->
          dependencies.of("births(" + scope.orElseThrow().name() + ")", hazard.rate(), scope);
      case Event.When(Equation condition) ->
          Needs.states(needs(condition, scope).equated()).stream()
              .findFirst()
              .ifPresent(
                  state ->
                      report.error(
                          condition.location(),
                          "This condition compares the i-state %s with == or !=, but an individual can pass a value without stopping at it. Use >= or <=.",
                          state));
      case Event.Every every ->
          Stream.of(every.period(), every.start())
              .forEach(time -> constant(time, scope, "Use numbers and parameters only."));
    }
    event.assignments().forEach(assign -> needs(assign.value(), scope));
    for (Event.Spawn spawn : event.all(Event.Spawn.class)) {
      dependencies.of("births(" + scope.orElseThrow().name() + ")", spawn.count(), scope);
      spawn.state().forEach(state -> needs(state, scope));
    }
  }

  private Experiment experiment(Experiment experiment) {
    for (Event.Assign assign : experiment.assignments()) {
      if (model.variables().get(assign.target()) instanceof Variable.Env) {
        atStart(assign.value(), Optional.empty());
      } else {
        constant(assign.value());
      }
    }
    experiment.variations().forEach(vary -> range(vary.range(), Optional.empty()));
    for (Experiment.Expectation expectation : experiment.expectations()) {
      constant(expectation.value());
      expectation.time().ifPresent(this::constant);
      expectation.tolerance().ifPresent(this::constant);
    }
    return experiment.with(experiment.settings().stream().map(this::setting).toList());
  }

  private Experiment.Entry setting(Experiment.Entry line) {
    if (line.word().isEmpty()) {
      String cure =
          "Use numbers and parameters only. If the setting takes a result's value, make it an output and give its name.";
      line.number().ifPresent(number -> constant(number, Optional.empty(), cure));
    }
    return new Experiment.Entry(
        line.name(),
        line.location(),
        line.valueLocation(),
        line.word(),
        line.number().filter(number -> needs(number, Optional.empty()).changing().isEmpty()));
  }

  private void range(Range range, Optional<Population> scope) {
    Stream.of(range.low(), range.high())
        .forEach(end -> constant(end, scope, "Use numbers and parameters only."));
  }

  private void constant(Equation equation) {
    constant(equation, Optional.empty(), "Use numbers and parameters only.");
  }

  private void constant(Equation equation, Optional<Population> scope, String cure) {
    Needs needs = needs(equation, scope);
    needs
        .changing()
        .or(() -> localName(equation.value()).map(name -> "the individual's own " + name))
        .ifPresent(
            what ->
                report.error(
                    equation.location(),
                    "%s must be constant, but depends on %s. %s",
                    subject(equation),
                    what,
                    cure));
  }

  private static Optional<String> localName(Expr expr) {
    return expr instanceof Expr.Local local
        ? Optional.of(local.name())
        : expr.children().stream().flatMap(child -> localName(child).stream()).findFirst();
  }

  private Needs atStart(Equation equation, Optional<Population> scope) {
    Needs needs = needs(equation, scope);
    needs
        .late()
        .ifPresent(
            what ->
                report.error(
                    equation.location(),
                    "%s depends on %s, which does not exist yet when that is computed. Use numbers, parameters and initial values.",
                    subject(equation),
                    what));
    return needs;
  }

  private void noState(Equation equation, Needs needs, Set<String> allowed, String cure) {
    Needs.states(needs.inputs()).stream()
        .filter(state -> !allowed.contains(state))
        .findFirst()
        .ifPresent(
            state ->
                report.error(
                    equation.location(),
                    "%s depends on the i-state %s. %s",
                    subject(equation),
                    state,
                    cure));
  }

  private Needs needs(Equation equation, Optional<Population> scope) {
    return dependencies.of(equation.label(), equation, scope);
  }

  private static String subject(Equation equation) {
    return Character.toUpperCase(equation.label().charAt(0)) + equation.label().substring(1);
  }
}
