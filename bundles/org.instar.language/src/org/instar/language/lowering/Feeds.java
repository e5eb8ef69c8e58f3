package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;
import org.instar.language.Report;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.ParamDecl;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.Symbol;
import org.instar.tables.TextTable;

/** Turns the names of experiments' values, such as {@code growth.Linf}, into lets of the model. */
final class Feeds {
  private final Set<String> experiments;
  private final Map<Symbol, TextTable> tables;
  private final Report report;
  private final Map<String, Variable> lets = new LinkedHashMap<>();

  Feeds(PopFile file, Map<Symbol, TextTable> tables, Report report) {
    experiments =
        file.getDeclarations().stream()
            .filter(ExperimentDecl.class::isInstance)
            .map(declaration -> ((ExperimentDecl) declaration).getName())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    this.tables = tables;
    this.report = report;
  }

  Set<String> experiments() {
    return experiments;
  }

  /** Whether a name is that of an experiment's value. A table's column of that name wins. */
  boolean includes(NameExpr name) {
    return name.getMember() != null
        && experiments.contains(Names.written(name))
        && Names.target(name)
            .map(tables::get)
            .filter(table -> table.hasColumn(name.getMember()))
            .isEmpty();
  }

  Expr lower(NameExpr name, ExpressionLowering expressions, Cell cell) {
    EObject home = EcoreUtil2.getContainerOfType(name, Declaration.class);
    String whole = Names.written(name) + "." + name.getMember();
    if (!(home instanceof ExperimentDecl || home instanceof ParamDecl || home instanceof EnvDecl)) {
      return expressions.fault(
          report.at(name),
          "An experiment's value can stand only in a parameter, an initial value or another experiment. Declare one, as in: param x = "
              + whole);
    }
    List<String> subscripts = new ArrayList<>();
    for (Expression subscript : name.getSubscripts()) {
      OptionalDouble value = Folding.value(expressions.lower(subscript, cell));
      if (value.isEmpty()) {
        return expressions.fault(
            report.at(subscript), "A subscript can have only numbers and index variables.");
      }
      subscripts.add(Numbers.exact(value.getAsDouble()));
    }
    whole += subscripts.isEmpty() ? "" : "[" + String.join(",", subscripts) + "]";
    whole += Objects.requireNonNullElse(name.getRest(), "").replace(" ", "");
    lets.putIfAbsent(
        whole,
        new Variable.Let(
            new Quantity(whole, "", "from the experiment " + Names.written(name)),
            new Equation(new Expr.Constant(Double.NaN), whole, report.at(name)),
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
