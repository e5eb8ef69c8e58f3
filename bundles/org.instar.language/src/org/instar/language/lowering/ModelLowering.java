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
import org.instar.language.loading.LoadedModel;
import org.instar.language.scoping.SymbolTable;
import org.instar.language.semantics.ArrayElement;
import org.instar.language.semantics.Index;
import org.instar.language.semantics.LinkedModel;
import org.instar.language.semantics.Units;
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
import org.instar.language.syntax.TimeDecl;
import org.instar.language.syntax.UnknownDecl;

/** Turns the declarations into the core's model. */
final class ModelLowering {
  private final LinkedModel linked;
  private final ExpressionLowering expressions;
  private final FaultLog faults;

  ModelLowering(LinkedModel linked, ExpressionLowering expressions, FaultLog faults) {
    this.linked = linked;
    this.expressions = expressions;
    this.faults = faults;
  }

  /** The model, which is sound only if there has been no fault. */
  Model lower() {
    LoadedModel files = linked.files();
    Map<String, Equation> rates = expressions.assignments(files.all(RateDecl.class));
    Map<String, Variable> variables = new LinkedHashMap<>();
    Map<String, Equation> functions = new LinkedHashMap<>();
    List<Population> populations = new ArrayList<>();
    List<Event> events = new ArrayList<>();
    StateLowering states = new StateLowering(linked.locations(), expressions);
    EventLowering eventLowering = new EventLowering(expressions, states);
    for (Declaration declaration : files.declarations()) {
      if (declaration instanceof FunctionDecl function) {
        functions.put(
            function.getName(),
            expressions.equation(function.getValue(), "the function " + function.getName()));
      } else if (declaration instanceof PopulationDecl population) {
        populations.add(
            new PopulationLowering(population, linked, expressions, states).lower(eventLowering));
      } else if (declaration instanceof EventDecl event) {
        events.add(eventLowering.lower(event));
      } else if (declaration instanceof Symbol symbol && SymbolTable.isValue(symbol)) {
        for (ArrayElement element : linked.shapes().elements(symbol)) {
          Variable variable = variable(symbol, element, rates);
          variables.put(variable.name(), variable);
        }
      }
    }
    PopFile file = files.tree();
    String title =
        Objects.requireNonNullElse(
            file.getName(), files.source().name().replaceAll(".*[/\\\\]|\\.pop$", ""));
    List<TimeDecl> times = files.all(TimeDecl.class);
    return new Model(
        quantity(title, null, file.getDescription()),
        times.isEmpty() ? "" : Units.text(times.getLast().getUnit()),
        Collections.unmodifiableMap(variables),
        Collections.unmodifiableMap(functions),
        List.copyOf(populations),
        List.copyOf(events));
  }

  /** The syntax tree has null for a unit or a description that is left out. */
  static Quantity quantity(String name, String unit, String description) {
    return new Quantity(name, Units.text(unit), Objects.requireNonNullElse(description, ""));
  }

  static Variable.Let let(LetDecl let, ArrayElement element, ExpressionLowering expressions) {
    String suffix = Index.suffix(element.positions());
    return new Variable.Let(
        quantity(Stages.localName(let) + suffix, let.getUnit(), let.getDescription()),
        expressions.equation(let.getValue(), "'" + let.getName() + suffix + "'", element),
        let.isRecorded());
  }

  private Variable variable(Symbol symbol, ArrayElement element, Map<String, Equation> rates) {
    String name = symbol.getName() + Index.suffix(element.positions());
    return switch (symbol) {
      case ParamDecl param ->
          new Variable.Parameter(
              quantity(name, param.getUnit(), param.getDescription()),
              expressions.equation(param.getValue(), "the parameter " + name, element),
              Optional.ofNullable(param.getRange())
                  .map(range -> expressions.range(range, name, element)));
      case EnvDecl env ->
          new Variable.Env(
              quantity(name, env.getUnit(), env.getDescription()),
              expressions.equation(env.getValue(), "the initial value of " + name, element),
              Optional.ofNullable(rates.get(name)));
      case UnknownDecl unknown ->
          new Variable.Unknown(
              quantity(name, unknown.getUnit(), unknown.getDescription()),
              expressions.equation(unknown.getValue(), "the first guess of " + name),
              residual(unknown));
      default -> let((LetDecl) symbol, element, expressions);
    };
  }

  private Equation residual(UnknownDecl unknown) {
    Equation equation =
        expressions.equation(unknown.getEquation(), "the equation of " + unknown.getName());
    if (equation.value() instanceof Expr.Apply(Operator operator, List<Expr> sides)
        && operator == Operator.EQUAL) {
      return equation.with(new Expr.Apply(Operator.SUBTRACT, sides));
    }
    faults.add(new Fault.NotAnEquation(equation.location()));
    return equation;
  }
}
