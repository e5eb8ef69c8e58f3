package org.instar.language.lowering;

import java.util.Collections;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.language.Report;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.Binding;
import org.instar.language.syntax.BirthClause;
import org.instar.language.syntax.Clause;
import org.instar.language.syntax.GrowthClause;
import org.instar.language.syntax.IStateDecl;
import org.instar.language.syntax.InitialClause;
import org.instar.language.syntax.LetDecl;
import org.instar.language.syntax.MortalityClause;
import org.instar.language.syntax.Place;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.StateSpan;

/** Turns one population's clauses into the core's. */
final class PopulationLowering {
  private final PopulationDecl declaration;
  private final ExpressionLowering expressions;
  private final Report report;
  private final String name;
  private final List<String> states;

  PopulationLowering(PopulationDecl declaration, ExpressionLowering expressions, Report report) {
    this.declaration = declaration;
    this.expressions = expressions;
    this.report = report;
    name = declaration.getName();
    states = clauses(IStateDecl.class).map(IStateDecl::getName).toList();
  }

  Population lower() {
    return new Population(
        ModelLowering.quantity(name, null, declaration.getDescription()),
        report.nameOf(declaration),
        clauses(IStateDecl.class).map(this::state).toList(),
        List.of(),
clauses(LetDecl.class).map(this::let).toList(),
growth(),
Collections.nCopies(states.size(), new Equation(Expr.ZERO, "the noise", report.nameOf(declaration))),
        clauses(MortalityClause.class).map(this::mortality).toList(),
        clauses(BirthClause.class).map(this::birth).toList(),
        clauses(InitialClause.class).map(this::initial).toList(), List.of());
  }

  private <C> Stream<C> clauses(Class<C> kind) {
    return declaration.getClauses().stream().filter(kind::isInstance).map(kind::cast);
  }

  private Population.IState state(IStateDecl state) {
    return new Population.IState(
        ModelLowering.quantity(state.getName(), state.getUnit(), state.getDescription()),
        Optional.ofNullable(state.getRange())
            .map(range -> expressions.range(range, state.getName())),
        report.nameOf(state));
  }

  private Variable.Let let(LetDecl let) {
    if (let.isRecorded()) {
      report.error(
          report.nameOf(let),
          "An output is one number for the whole model. Move it outside the population, and use total(%1$s, ...) or mean(%1$s, ...).",
          name);
    }
    return ModelLowering.let(let, expressions);
  }

  private List<Equation> growth() {
    Map<String, Equation> given = new HashMap<>();
    for (GrowthClause growth : clauses(GrowthClause.class).toList()) {
      give(
          given,
          growth,
          expressions.equation(growth.getValue(), "the growth of " + Names.written(growth)));
    }
    return states.stream()
        .map(
            state ->
                given.getOrDefault(
                    state,
                    new Equation(Expr.ZERO, "the growth of " + state, report.nameOf(declaration))))
        .toList();
  }

  private Equation mortality(MortalityClause mortality) {
    String label =
        mortality.getDescription() == null ? "" : " \"" + mortality.getDescription() + "\"";
    return expressions.equation(mortality.getRate(), "the mortality" + label + " of " + name);
  }

  private Population.Birth birth(BirthClause birth) {
    Equation rate =
        expressions.equation(
            birth.getRate(), (birth.isInflow() ? "the inflow of " : "the birth rate of ") + name);
    return new Population.Birth(
        rate, birth.isInflow() ? Population.Origin.INFLOW : Population.Origin.BIRTH, place(birth, birth.getPlace(), new HashMap<>(), "at birth"), 0);
  }

  private Population.Initial initial(InitialClause initial) {
    Map<String, Equation> given = new HashMap<>();
    List<Population.Span> spans = new ArrayList<>();
    for (StateSpan span : initial.getSpans()) {
      String state = Names.written(span);
      give(
          given,
          span,
          new Equation(
              new Expr.Local(state), "the state " + state + " at the start", report.at(span)));
      spans.add(
          new Population.Span(
              states.indexOf(state), expressions.range(span.getRange(), "this density")));
    }
    Equation amount =
        expressions.equation(
            initial.getAmount(),
            (spans.isEmpty() ? "the initial number of " : "the initial density of ") + name);
    return new Population.Initial(
        amount, List.copyOf(spans), place(initial, initial.getPlace(), given, "at the start"), 0);
  }

  /** A value for every i-state, from those given already and a clause's {@code at}. */
  private List<Equation> place(
      Clause clause, Place place, Map<String, Equation> given, String moment) {
    boolean understood = true;
    for (Binding binding : place == null ? List.<Binding>of() : place.getValues()) {
      understood &=
          give(
              given,
              binding,
              expressions.equation(
                  binding.getValue(), "the state " + Names.written(binding) + " " + moment));
    }
    List<String> missing = states.stream().filter(state -> !given.containsKey(state)).toList();
    if (!missing.isEmpty() && understood) {
      report.error(
          report.at(place == null ? clause : place),
          "The state %s is missing '%s'. Every i-state needs a value: add '%s%s'.",
          moment,
          String.join("' and '", missing),
          place == null ? "at " : ", ",
          missing.stream().map(state -> state + " = ...").collect(Collectors.joining(", ")));
    }
    return states.stream().filter(given::containsKey).map(given::get).toList();
  }

  private boolean give(Map<String, Equation> given, EObject element, Equation value) {
    Optional<String> state =
        expressions.target(
            element,
            "This must be an i-state of %s, declared there with 'istate'.".formatted(name),
            IStateDecl.class);
    state.ifPresent(
        target -> expressions.once(given, target, value, expressions.targetPlace(element)));
    return state.isPresent();
  }
}
