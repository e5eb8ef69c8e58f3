package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.language.Report;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.BirthClause;
import org.instar.language.syntax.Clause;
import org.instar.language.syntax.EventDecl;
import org.instar.language.syntax.GrowthClause;
import org.instar.language.syntax.IStateDecl;
import org.instar.language.syntax.InitialClause;
import org.instar.language.syntax.LetDecl;
import org.instar.language.syntax.MortalityClause;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.StateSpan;

/** Turns one population's clauses into the core's. */
final class PopulationLowering {
  private final PopulationDecl declaration;
  private final ExpressionLowering expressions;
  private final Report report;
  private final String name;
  private final List<String> states;
  private final StateLowering values;

  PopulationLowering(PopulationDecl declaration, ExpressionLowering expressions, Report report) {
    this.declaration = declaration;
    this.expressions = expressions;
    this.report = report;
    name = declaration.getName();
    states = clauses(IStateDecl.class).map(IStateDecl::getName).toList();
    values = new StateLowering(name, states, expressions, report);
  }

  Population lower(EventLowering events) {
    return new Population(
        ModelLowering.quantity(name, null, declaration.getDescription()),
        report.nameOf(declaration),
        clauses(IStateDecl.class).map(this::state).toList(),
        Names.stages(declaration).stream()
            .map(stage -> ModelLowering.quantity(stage.getName(), null, stage.getDescription()))
            .toList(),
        clauses(LetDecl.class).flatMap(this::lets).toList(),
        motion(false),
        motion(true),
        clauses(MortalityClause.class).map(this::mortality).toList(),
        clauses(BirthClause.class).map(this::birth).toList(),
        clauses(InitialClause.class).map(this::initial).toList(),
        clauses(EventDecl.class)
            .map(event -> events.inPopulation(event, declaration, values))
            .toList());
  }

  /** The population's clauses and those of its stages, in the order of the text. */
  private <C> Stream<C> clauses(Class<C> kind) {
    return declaration.getClauses().stream()
        .flatMap(
            clause ->
                clause instanceof StageClause stage
                    ? stage.getClauses().stream()
                    : Stream.of(clause))
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  private Population.IState state(IStateDecl state) {
    return new Population.IState(
        ModelLowering.quantity(state.getName(), state.getUnit(), state.getDescription()),
        Optional.ofNullable(state.getRange())
            .map(range -> expressions.range(range, state.getName(), Cell.SINGLE)),
        report.nameOf(state));
  }

  private Stream<Variable.Let> lets(LetDecl let) {
    if (let.isRecorded()) {
      report.error(
          report.nameOf(let),
          "An output is one number for the whole model. Move it outside the population, and use total(%1$s, ...) or mean(%1$s, ...).",
          name);
    }
    return expressions.shapes().cells(let).stream()
        .map(cell -> ModelLowering.let(let, cell, expressions));
  }

  /** The growth or the noise of each i-state. That of a stage replaces the population's. */
  private List<Equation> motion(boolean noise) {
    String label = noise ? "the noise of " : "the growth of ";
    Map<Integer, Map<String, Equation>> byStage = new TreeMap<>();
    for (GrowthClause clause :
        clauses(GrowthClause.class).filter(found -> found.isNoise() == noise).toList()) {
      values.give(
          byStage.computeIfAbsent(Stages.around(clause).orElse(-1), stage -> new HashMap<>()),
          clause,
          expressions.equation(clause.getValue(), label + Names.written(clause)));
    }
    Map<String, Equation> all = new HashMap<>();
    byStage.forEach(
        (stage, given) ->
            given.forEach(
                (state, own) -> {
                  Expr otherwise = all.containsKey(state) ? all.get(state).value() : Expr.ZERO;
                  all.put(
                      state,
                      stage < 0
                          ? own
                          : all.getOrDefault(state, own)
                              .with(new Expr.If(new Expr.InStage(stage), own.value(), otherwise)));
                }));
    return states.stream()
        .map(
            state ->
                all.getOrDefault(
                    state, new Equation(Expr.ZERO, label + state, report.nameOf(declaration))))
        .toList();
  }

  private static Equation inStage(Clause clause, Equation rate) {
    return rate.with(Stages.only(Stages.around(clause), rate.value()));
  }

  private Equation mortality(MortalityClause mortality) {
    String label =
        mortality.getDescription() == null ? "" : " \"" + mortality.getDescription() + "\"";
    return inStage(
        mortality,
        expressions.equation(mortality.getRate(), "the mortality" + label + " of " + name));
  }

  private Population.Birth birth(BirthClause birth) {
    Equation rate =
        expressions.equation(
            birth.getRate(), (birth.isInflow() ? "the inflow of " : "the birth rate of ") + name);
    List<Equation> state = values.place(birth, birth.getPlace(), new HashMap<>(), "at birth");
    return birth.isInflow()
        ? new Population.Birth(
            rate, Population.Origin.INFLOW, state, Stages.around(birth).orElse(0))
        : new Population.Birth(inStage(birth, rate), Population.Origin.BIRTH, state, 0);
  }

  private Population.Initial initial(InitialClause initial) {
    Map<String, Equation> given = new HashMap<>();
    List<Population.Span> spans = new ArrayList<>();
    for (StateSpan span : initial.getSpans()) {
      String state = Names.written(span);
      values.give(
          given,
          span,
          new Equation(
              new Expr.Local(state), "the state " + state + " at the start", report.at(span)));
      spans.add(
          new Population.Span(
              states.indexOf(state),
              expressions.range(span.getRange(), "this density", Cell.SINGLE)));
    }
    Equation amount =
        expressions.equation(
            initial.getAmount(),
            (spans.isEmpty() ? "the initial number of " : "the initial density of ") + name);
    return new Population.Initial(
        amount,
        List.copyOf(spans),
        values.place(initial, initial.getPlace(), given, "at the start"),
        Stages.around(initial).orElse(0));
  }
}
