package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;
import org.instar.language.parsing.Locations;
import org.instar.language.scoping.Links;
import org.instar.language.semantics.ArrayElement;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.NameExpr;

/** Turns the names of experiments' values, such as {@code growth.Linf}, into lets of the model. */
final class ExperimentValueLowering {
  private final Locations locations;
  private final ExpressionLowering expressions;
  private final FaultLog faults;
  private final Map<String, Variable> lets = new LinkedHashMap<>();

  ExperimentValueLowering(Locations locations, ExpressionLowering expressions, FaultLog faults) {
    this.locations = locations;
    this.expressions = expressions;
    this.faults = faults;
  }

  Expr lower(NameExpr name, ExperimentDecl experiment, ArrayElement element) {
    List<String> subscripts = new ArrayList<>();
    for (Expression subscript : name.getSubscripts()) {
      OptionalDouble value = ConstantFolding.value(expressions.lower(subscript, element));
      if (value.isEmpty()) {
        return faults.add(new Fault.VariableValueSubscript(locations.at(subscript)));
      }
      subscripts.add(Numbers.exact(value.getAsDouble()));
    }
    String whole =
        experiment.getName()
            + "."
            + Links.member(name).orElseThrow()
            + (subscripts.isEmpty() ? "" : "[" + String.join(",", subscripts) + "]")
            + Objects.requireNonNullElse(name.getRest(), "").replace(" ", "");
    lets.putIfAbsent(
        whole,
        new Variable.Let(
            new Quantity(whole, "", "from the experiment " + experiment.getName()),
            new Equation(new Expr.Constant(Double.NaN), whole, locations.at(name)),
            false));
    return new Expr.Global(whole);
  }

  /** The model with a let for each value that has been read. */
  Model addTo(Model model) {
    Map<String, Variable> variables = new LinkedHashMap<>(model.variables());
    variables.putAll(lets);
    return new Model(
        model.title(),
        model.timeUnit(),
        Collections.unmodifiableMap(variables),
        model.functions(),
        model.populations(),
        model.events());
  }
}
