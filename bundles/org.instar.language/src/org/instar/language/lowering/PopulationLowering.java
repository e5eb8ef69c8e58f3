package org.instar.language.lowering;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.instar.core.Location;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.language.scoping.Links;
import org.instar.language.scoping.Populations;
import org.instar.language.semantics.ArrayElement;
import org.instar.language.semantics.Assignments;
import org.instar.language.semantics.LinkedModel;
import org.instar.language.syntax.BirthClause;
import org.instar.language.syntax.Clause;
import org.instar.language.syntax.EventDecl;
import org.instar.language.syntax.GrowthClause;
import org.instar.language.syntax.IStateDecl;
import org.instar.language.syntax.InitialClause;
import org.instar.language.syntax.LetDecl;
import org.instar.language.syntax.MortalityClause;
import org.instar.language.syntax.PopulationDecl;

/** Turns one population's clauses into the core's. */
final class PopulationLowering {
  /** Stands for the population in the place of a stage's position, and sorts before those. */
  private static final int ALL_STAGES = -1;

  private final PopulationDecl declaration;
  private final LinkedModel linked;
  private final ExpressionLowering expressions;
  private final StateLowering states;
  private final String name;
  private final List<String> stateNames;

  PopulationLowering(
      PopulationDecl declaration,
      LinkedModel linked,
      ExpressionLowering expressions,
      StateLowering states) {
    this.declaration = declaration;
    this.linked = linked;
    this.expressions = expressions;
    this.states = states;
    name = declaration.getName();
    stateNames = clauses(IStateDecl.class).map(IStateDecl::getName).toList();
  }

  Population lower(EventLowering events) {
    return new Population(
        ModelLowering.quantity(name, null, declaration.getDescription()),
        linked.locations().nameOf(declaration),
        clauses(IStateDecl.class).map(this::state).toList(),
        Populations.stages(declaration).stream()
            .map(stage -> ModelLowering.quantity(stage.getName(), null, stage.getDescription()))
            .toList(),
        clauses(LetDecl.class).flatMap(this::lets).toList(),
        motion(false),
        motion(true),
        clauses(MortalityClause.class).map(this::mortality).toList(),
        clauses(BirthClause.class).map(this::birth).toList(),
        clauses(InitialClause.class).map(this::initial).toList(),
        clauses(EventDecl.class).map(events::lower).toList());
  }

  private <C> Stream<C> clauses(Class<C> kind) {
    return Populations.clauses(declaration, kind).stream();
  }

  private Population.IState state(IStateDecl state) {
    return new Population.IState(
        ModelLowering.quantity(state.getName(), state.getUnit(), state.getDescription()),
        Optional.ofNullable(state.getRange())
            .map(range -> expressions.range(range, state.getName(), ArrayElement.SCALAR)),
        linked.locations().nameOf(state));
  }

  private Stream<Variable.Let> lets(LetDecl let) {
    return linked.shapes().elements(let).stream()
        .map(element -> ModelLowering.let(let, element, expressions));
  }

  /** The growth or the noise of each i-state. That of a stage replaces the population's. */
  private List<Equation> motion(boolean noise) {
    Map<Integer, List<GrowthClause>> byStage =
        clauses(GrowthClause.class)
            .filter(clause -> clause.isNoise() == noise)
            .collect(
                Collectors.groupingBy(
                    clause -> Stages.around(clause).orElse(ALL_STAGES),
                    TreeMap::new,
                    Collectors.toList()));
    Map<String, Equation> all = new HashMap<>();
    byStage.forEach(
        (stage, lines) ->
            expressions
                .assignments(lines)
                .forEach(
                    (state, own) -> {
                      Expr otherwise = all.containsKey(state) ? all.get(state).value() : Expr.ZERO;
                      all.put(
                          state,
                          stage == ALL_STAGES
                              ? own
                              : all.getOrDefault(state, own)
                                  .with(
                                      new Expr.If(
                                          new Expr.InStage(stage), own.value(), otherwise)));
                    }));
    Location place = linked.locations().nameOf(declaration);
    return stateNames.stream()
        .map(
            state ->
                all.getOrDefault(
                    state, new Equation(Expr.ZERO, Assignments.motionLabel(noise, state), place)))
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
    List<Equation> state = states.lower(birth);
    return birth.isInflow()
        ? new Population.Birth(
            rate, Population.Origin.INFLOW, state, Stages.around(birth).orElse(0))
        : new Population.Birth(inStage(birth, rate), Population.Origin.BIRTH, state, 0);
  }

  private Population.Initial initial(InitialClause initial) {
    List<Population.Span> spans =
        initial.getSpans().stream()
            .map(
                span ->
                    new Population.Span(
                        stateNames.indexOf(Links.name(span)),
                        expressions.range(span.getRange(), "this density", ArrayElement.SCALAR)))
            .toList();
    Equation amount =
        expressions.equation(
            initial.getAmount(),
            (spans.isEmpty() ? "the initial number of " : "the initial density of ") + name);
    return new Population.Initial(
        amount, spans, states.lower(initial), Stages.around(initial).orElse(0));
  }
}
