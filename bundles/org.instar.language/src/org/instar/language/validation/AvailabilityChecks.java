package org.instar.language.validation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.xtext.validation.Check;
import org.eclipse.xtext.validation.CheckType;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.language.api.Experiment;
import org.instar.language.lowering.Dependencies;
import org.instar.language.lowering.DependencyAnalysis;
import org.instar.language.lowering.Lowering;
import org.instar.language.syntax.PopFile;

/** The rules that each formula reads only what has a value where, and when, it is computed. */
class AvailabilityChecks extends Checks {
  private static final String USE_CONSTANTS = "Use numbers and parameters only.";

  @Check(CheckType.NORMAL)
  void checkParametersAreConstant(PopFile file) {
    variables(Variable.Parameter.class)
        .forEach(
            parameter -> requireConstant(parameter.definition(), "Declare it with 'let' instead."));
  }

  @Check(CheckType.NORMAL)
  void checkRangesAreConstant(PopFile file) {
    Stream.of(
            variables(Variable.Parameter.class).flatMap(parameter -> parameter.range().stream()),
            each(Population::states).flatMap(state -> state.range().stream()),
            each(Population::initials)
                .flatMap(initial -> initial.spans().stream())
                .map(Population.Span::range),
            experiments()
                .flatMap(experiment -> experiment.variations().stream())
                .map(Experiment.Vary::range))
        .flatMap(ranges -> ranges)
        .flatMap(DependencyAnalysis::ends)
        .forEach(end -> requireConstant(end, USE_CONSTANTS));
  }

  @Check(CheckType.NORMAL)
  void checkSchedulesAreConstant(PopFile file) {
    triggers(Event.Every.class)
        .flatMap(every -> Stream.of(every.period(), every.start()))
        .forEach(time -> requireConstant(time, USE_CONSTANTS));
  }

  @Check(CheckType.NORMAL)
  void checkExperimentsSetParametersToConstants(PopFile file) {
    sets(Variable.Parameter.class).forEach(value -> requireConstant(value, USE_CONSTANTS));
  }

  @Check(CheckType.NORMAL)
  void checkSettingsAreConstant(PopFile file) {
    for (Experiment.Entry line :
        experiments().flatMap(experiment -> experiment.settings().stream()).toList()) {
      line.number()
          .ifPresent(
              number ->
                  requireConstant(
                      number,
                      USE_CONSTANTS
                          + " If the setting takes a result's value, make it an output and give its name."));
      line.with(Optional.empty()).equations().forEach(part -> requireConstant(part, USE_CONSTANTS));
    }
  }

  @Check(CheckType.NORMAL)
  void checkExpectationsAreConstant(PopFile file) {
    experiments()
        .flatMap(experiment -> experiment.expectations().stream())
        .flatMap(Experiment.Expectation::equations)
        .forEach(part -> requireConstant(part, USE_CONSTANTS));
  }

  /** The populations and the unknowns are made from the initial values, and so come after them. */
  @Check(CheckType.NORMAL)
  void checkInitialValuesReadOnlyWhatExists(PopFile file) {
    Stream.of(
            variables(Variable.Env.class).map(Variable::definition),
            variables(Variable.Unknown.class).map(Variable::definition),
            each(Population::initials).flatMap(AvailabilityChecks::equations),
            sets(Variable.Env.class))
        .flatMap(values -> values)
        .forEach(
            value ->
                dependencies(value)
                    .afterStart()
                    .ifPresent(
                        what ->
                            error(
                                value.location(),
                                "%s depends on %s, which does not exist yet when that is computed. Use numbers, parameters and initial values.",
                                subject(value),
                                what)));
  }

  @Check(CheckType.NORMAL)
  void checkInitialsReadOnlyTheStatesThatTheySpan(PopFile file) {
    for (Population population : populations().toList()) {
      for (Population.Initial initial : population.initials()) {
        List<String> spanned =
            initial.spans().stream()
                .map(span -> population.states().get(span.state()).quantity().name())
                .toList();
        equations(initial)
            .filter(value -> dependencies(value).afterStart().isEmpty())
            .forEach(
                value ->
                    requireStates(
                        value,
                        spanned,
                        "Only an i-state after 'for' has a value here, so write the value itself."));
      }
    }
  }

  @Check(CheckType.NORMAL)
  void checkInflowsReadNoState(PopFile file) {
    each(Population::births)
        .filter(Population.Birth::inflow)
        .flatMap(inflow -> Stream.concat(Stream.of(inflow.rate()), inflow.state().stream()))
        .forEach(
            value ->
                requireStates(
                    value,
                    List.of(),
                    "Recruits from outside have no mother to take it from, so write the value itself."));
  }

  @Check(CheckType.NORMAL)
  void checkUnknownsAreInTheirEquations(PopFile file) {
    variables(Variable.Unknown.class)
        .filter(unknown -> !dependencies(unknown.residual()).readsUnknown())
        .forEach(
            unknown ->
                error(
                    unknown.residual().location(),
                    "This equation does not depend on %1$s, so it cannot define it. Put %1$s into it, or declare it with 'let'.",
                    unknown.name()));
  }

  @Check(CheckType.NORMAL)
  void checkConditionsEquateNoState(PopFile file) {
    for (Event.When when : triggers(Event.When.class).toList()) {
      Dependencies.states(dependencies(when.condition()).equated()).stream()
          .findFirst()
          .ifPresent(
              state ->
                  error(
                      when.location(),
                      "This condition compares the i-state %s with == or !=, but an individual can pass a value without stopping at it. Use >= or <=.",
                      state));
    }
  }

  private void requireConstant(Equation equation, String cure) {
    dependencies(equation)
        .changing()
        .or(() -> localName(equation.value()).map(name -> "the individual's own " + name))
        .ifPresent(
            what ->
                error(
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

  private void requireStates(Equation equation, List<String> allowed, String cure) {
    Dependencies.states(dependencies(equation).inputs()).stream()
        .filter(state -> !allowed.contains(state))
        .findFirst()
        .ifPresent(
            state ->
                error(
                    equation.location(),
                    "%s depends on the i-state %s. %s",
                    subject(equation),
                    state,
                    cure));
  }

  private static String subject(Equation equation) {
    return Character.toUpperCase(equation.label().charAt(0)) + equation.label().substring(1);
  }

  private Dependencies dependencies(Equation equation) {
    return validation().lowering().result().orElseThrow().dependencies().of(equation);
  }

  /** The model, or nothing where the lowering has failed. So it is with all its parts below. */
  private Stream<Model> model() {
    return validation().lowering().result().stream().map(Lowering.Result::model);
  }

  private Stream<Experiment> experiments() {
    return validation().lowering().result().stream()
        .flatMap(result -> result.experiments().stream());
  }

  private <V extends Variable> Stream<V> variables(Class<V> kind) {
    return model()
        .flatMap(model -> model.variables().values().stream())
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  private Stream<Population> populations() {
    return model().flatMap(model -> model.populations().stream());
  }

  private <T> Stream<T> each(Function<Population, List<T>> parts) {
    return populations().map(parts).flatMap(List::stream);
  }

  private <T extends Event.Trigger> Stream<T> triggers(Class<T> kind) {
    return Stream.concat(
            each(Population::events), model().flatMap(model -> model.events().stream()))
        .map(Event::trigger)
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  /** The values that experiments give to variables of one kind. */
  private Stream<Equation> sets(Class<? extends Variable> kind) {
    return model()
        .flatMap(
            model ->
                experiments()
                    .flatMap(experiment -> experiment.assignments().stream())
                    .filter(set -> kind.isInstance(model.variables().get(set.target()))))
        .map(Event.Assign::value);
  }

  private static Stream<Equation> equations(Population.Initial initial) {
    return Stream.concat(Stream.of(initial.amount()), initial.state().stream());
  }
}
