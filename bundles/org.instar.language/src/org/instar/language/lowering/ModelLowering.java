package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.instar.core.Quantity;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Operator;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.instar.language.Report;
import org.instar.language.api.Source;
import org.instar.language.syntax.DataDecl;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.EventDecl;
import org.instar.language.syntax.FunctionDecl;
import org.instar.language.syntax.IndexDecl;
import org.instar.language.syntax.LetDecl;
import org.instar.language.syntax.ParamDecl;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.RateDecl;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.TimeDecl;
import org.instar.language.syntax.UnknownDecl;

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
    Map<String, Equation> rates =
        expressions
            .assignments()
            .rates(
                declarations.stream()
                    .filter(RateDecl.class::isInstance)
                    .map(RateDecl.class::cast)
                    .toList());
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
        populations.add(
            new PopulationLowering(population, expressions, report).lower(eventLowering));
      } else if (declaration instanceof EventDecl event) {
        events.add(eventLowering.inEnvironment(event));
      } else if (declaration instanceof Symbol symbol
          && !(symbol instanceof IndexDecl || symbol instanceof DataDecl)) {
        List<Variable> elements =
            expressions.shapes().cells(symbol).stream()
                .map(cell -> variable(symbol, cell, rates))
                .toList();
        elements.forEach(element -> variables.putIfAbsent(element.name(), element));
        checkRates(symbol, elements, rates);
      }
    }
    String title =
        Objects.requireNonNullElse(
            file.getName(), source.name().replaceAll(".*[/\\\\]|\\.pop$", ""));
    return new Model(
        quantity(title, null, file.getDescription()),
        timeUnit(declarations),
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

  private String timeUnit(List<Declaration> declarations) {
    String unit = "";
    for (Declaration declaration : declarations) {
      if (declaration instanceof TimeDecl time) {
        String given = quantity("t", time.getUnit(), null).unit();
        if (!unit.isEmpty() && !unit.equals(given)) {
          report.error(
              report.at(time),
              "The unit of time is %s already. A model has only one, so remove one of the two.",
              unit);
        }
        unit = given;
      }
    }
    return unit;
  }

  private void checkRates(Symbol array, List<Variable> elements, Map<String, Equation> rates) {
    List<String> still =
        elements.stream().map(Variable::name).filter(name -> !rates.containsKey(name)).toList();
    if (!still.isEmpty() && still.size() < elements.size() && !report.hasErrors()) {
      report.warning(
          report.nameOf(array),
          "Some elements of %s have a rate, but %s has none. If that is meant, write %s' = 0 for the rest.",
          array.getName(),
          still.getFirst(),
          array.getName());
    }
  }

  static Variable.Let let(LetDecl let, Cell cell, ExpressionLowering expressions) {
    String suffix = Index.suffix(cell.positions());
    return new Variable.Let(
        quantity(Stages.localName(let) + suffix, let.getUnit(), let.getDescription()),
        expressions.equation(let.getValue(), "'" + let.getName() + suffix + "'", cell),
        let.isRecorded());
  }

  private Variable variable(Symbol symbol, Cell cell, Map<String, Equation> rates) {
    String name = symbol.getName() + Index.suffix(cell.positions());
    return switch (symbol) {
      case ParamDecl param ->
          new Variable.Parameter(
              quantity(name, param.getUnit(), param.getDescription()),
              expressions.equation(param.getValue(), "the parameter " + name, cell),
              Optional.ofNullable(param.getRange())
                  .map(range -> expressions.range(range, name, cell)));
      case EnvDecl env ->
          new Variable.Env(
              quantity(name, env.getUnit(), env.getDescription()),
              expressions.equation(env.getValue(), "the initial value of " + name, cell),
              Optional.ofNullable(rates.get(name)));
      case UnknownDecl unknown ->
          new Variable.Unknown(
              quantity(name, unknown.getUnit(), unknown.getDescription()),
              expressions.equation(unknown.getValue(), "the first guess of " + name),
              residual(unknown));
      default -> let((LetDecl) symbol, cell, expressions);
    };
  }

  private Equation residual(UnknownDecl unknown) {
    Equation equation =
        expressions.equation(unknown.getEquation(), "the equation of " + unknown.getName());
    if (equation.value() instanceof Expr.Apply(Operator operator, List<Expr> sides)
        && operator == Operator.EQUAL) {
      return equation.with(new Expr.Apply(Operator.SUBTRACT, sides));
    }
    report.error(
        equation.location(),
        "After 'solves' comes an equation, LEFT == RIGHT. Put a side in brackets if it has 'where' or 'if'.");
    return equation;
  }
}
