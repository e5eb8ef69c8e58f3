package org.instar.language.lowering;

import org.instar.core.model.Expr;
import org.instar.core.model.Operator;
import org.instar.language.syntax.UnknownDecl;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.instar.core.Quantity;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.language.Report;
import org.instar.language.api.Source;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.Binding;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.EventDecl;
import org.instar.language.syntax.FunctionDecl;
import org.instar.language.syntax.LetDecl;
import org.instar.language.syntax.ParamDecl;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.RateDecl;
import org.instar.language.syntax.Symbol;

/** Turns the declarations into the core's model. */
public final class ModelLowering {
  private final ExpressionLowering expressions;
  private final Report report;

  public ModelLowering(ExpressionLowering expressions, Report report) {
    this.expressions = expressions;
    this.report = report;
  }

  /** The model, which is sound only if no error has been reported. */
  public Model lower(PopFile file, Source source, List<Declaration> declarations) {
    Map<String, Equation> rates = rates(declarations);
    Map<String, Variable> variables = new LinkedHashMap<>();
    Map<String, Equation> functions = new LinkedHashMap<>();
    List<Population> populations = new ArrayList<>();
    List<Event> events = new ArrayList<>();
EventLowering eventLowering = new EventLowering(expressions, report);
    for (Declaration declaration : declarations) {
      if (declaration instanceof FunctionDecl function) {
        functions.put(
            function.getName(),
            expressions.equation(function.getValue(), "the function " + function.getName()));
      } else if (declaration instanceof PopulationDecl population) {
        populations.add(new PopulationLowering(population, expressions, report).lower(eventLowering));
      } else if (declaration instanceof EventDecl event) {
        events.add(eventLowering.inEnvironment(event));
      } else if (declaration instanceof Symbol symbol) {
        variables.putIfAbsent(symbol.getName(), variable(symbol, rates));
      }
    }
    String title =
        Objects.requireNonNullElse(
            file.getName(), source.name().replaceAll(".*[/\\\\]|\\.pop$", ""));
    return new Model(
        quantity(title, null, file.getDescription()), "",
        Collections.unmodifiableMap(variables),
        Collections.unmodifiableMap(functions),
        List.copyOf(populations),
        List.copyOf(events));
  }

  /** The syntax tree has null for a unit or a description that is left out. */
  static Quantity quantity(String name, String unit, String description) {
    return new Quantity(
        name,
        unit == null ? "" : unit.replace("\"", "").strip(),
        Objects.requireNonNullElse(description, ""));
  }

  static Variable.Let let(LetDecl let, ExpressionLowering expressions) {
    return new Variable.Let(
        quantity(Stages.localName(let), let.getUnit(), let.getDescription()),
        expressions.equation(let.getValue(), "'" + let.getName() + "'"),
        let.isRecorded());
  }

  private Variable variable(Symbol symbol, Map<String, Equation> rates) {
    String name = symbol.getName();
    return switch (symbol) {
      case ParamDecl param ->
          new Variable.Parameter(
              quantity(name, param.getUnit(), param.getDescription()),
              expressions.equation(param.getValue(), "the parameter " + name),
              Optional.ofNullable(param.getRange()).map(range -> expressions.range(range, name)));
      case EnvDecl env ->
          new Variable.Env(
              quantity(name, env.getUnit(), env.getDescription()),
              expressions.equation(env.getValue(), "the initial value of " + name),
              Optional.ofNullable(rates.get(name)));
      case UnknownDecl unknown -> new Variable.Unknown(
          quantity(name, unknown.getUnit(), unknown.getDescription()),
          expressions.equation(unknown.getValue(), "the first guess of " + name), residual(unknown));
      default -> let((LetDecl) symbol, expressions);
    };
  }

  private Equation residual(UnknownDecl unknown) {
    Equation equation = expressions.equation(unknown.getEquation(), "the equation of " + unknown.getName());
    if (equation.value() instanceof Expr.Apply(Operator operator, List<Expr> sides) && operator == Operator.EQUAL) {
      return equation.with(new Expr.Apply(Operator.SUBTRACT, sides));
    }
    report.error(equation.location(), "After 'solves' comes an equation, LEFT == RIGHT. Put a side in brackets if it has 'where' or 'if'.");
    return equation;
  }

  private Map<String, Equation> rates(List<Declaration> declarations) {
    Map<String, Equation> rates = new HashMap<>();
    for (Declaration declaration : declarations) {
      if (declaration instanceof RateDecl rate) {
        Equation value =
            expressions.equation(rate.getValue(), "the rate of " + Names.written(rate));
        expressions
            .target(
                rate,
                "Only a variable declared with 'env' has a rate like this; an i-state has a 'growth' line in its population.",
                EnvDecl.class)
            .ifPresent(name -> expressions.once(rates, name, value, expressions.targetPlace(rate)));
      }
    }
    return rates;
  }

  

  /** The {@code set} lines of an event or an experiment. */
  static List<Event.Assign> assignments(
      List<Binding> sets, ExpressionLowering expressions, String rule, Class<?>... kinds) {
    Map<String, Equation> values = new LinkedHashMap<>();
    for (Binding set : sets) {
      Equation value =
          expressions.equation(set.getValue(), "the new value of " + Names.written(set));
      expressions
          .target(set, rule, kinds)
          .ifPresent(name -> expressions.once(values, name, value, expressions.targetPlace(set)));
    }
    return values.entrySet().stream()
        .map(entry -> new Event.Assign(entry.getKey(), entry.getValue()))
        .toList();
  }
}
