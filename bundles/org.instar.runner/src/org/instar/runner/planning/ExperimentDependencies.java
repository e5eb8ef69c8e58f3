package org.instar.runner.planning;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Catalog;
import org.instar.core.experiment.Setting;
import org.instar.core.model.Equation;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Range;
import org.instar.core.model.Variable;
import org.instar.language.api.Experiment;
import org.instar.language.api.ExperimentValue;

/**
 * Finds the names of a model that one experiment reads, directly or through definitions and
 * functions. That tells which values of other experiments it needs, and which parts of the model it
 * can do without.
 */
final class ExperimentDependencies {
  private final List<Model> models;
  private final Set<String> read = new HashSet<>();
  private final Set<String> called = new HashSet<>();
  private final boolean usesModel;

  /**
   * Follows all that an experiment reads.
   *
   * @param models its model with the {@code set} lines applied, under each choice of values from
   *     outside
   * @param expects whether its {@code expect} lines apply
   */
  ExperimentDependencies(
      List<Model> models,
      Experiment experiment,
      Catalog.Entry<Analysis> analysis,
      boolean expects) {
    this.models = models;
    Model model = models.getFirst();
    usesModel = analysis.implementation().usesModel();
    List<String> namingSettings =
        Setting.of(analysis.settings()).stream()
            .filter(setting -> setting.takesName() || setting.takesTable())
            .map(Setting::name)
            .toList();
    experiment.settings().stream()
        .filter(line -> !namingSettings.contains(line.name()))
        .flatMap(Experiment.Entry::equations)
        .forEach(this::visit);
    experiment.variations().forEach(vary -> visit(vary.range()));
    for (Experiment.Expectation line :
        expects ? experiment.expectations() : List.<Experiment.Expectation>of()) {
      visit(line.value());
      line.time().ifPresent(this::visit);
      line.tolerance().ifPresent(this::visit);
    }
    for (String name : usesModel ? model.settable() : List.<String>of()) {
      visit(new Expr.Global(name));
      if (model.variables().get(name) instanceof Variable.Parameter parameter) {
        parameter.range().ifPresent(this::visit);
      }
    }
  }

  private void visit(Range range) {
    visit(range.low());
    visit(range.high());
  }

  private void visit(Equation equation) {
    visit(equation.value());
  }

  /** It keeps its own stack, since {@code set} lines can make a chain of any length. */
  private void visit(Expr start) {
    Deque<Expr> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      Expr expr = open.pop();
      if (expr instanceof Expr.Global(String name) && read.add(name)) {
        models.forEach(model -> open.push(model.variables().get(name).definition().value()));
      } else if (expr instanceof Expr.Call call && called.add(call.function())) {
        open.push(models.getFirst().functions().get(call.function()).value());
      }
      expr.children().forEach(open::push);
    }
  }

  /** Whether a name of the model plays any part in the experiment. */
  boolean reads(String name) {
    return read.contains(name);
  }

  /** The values that it needs. */
  List<ExperimentValue> feeds() {
    return models.getFirst().variables().values().stream()
        .filter(variable -> read.contains(variable.name()))
        .flatMap(variable -> ExperimentValue.of(variable).stream())
        .toList();
  }

  /**
   * One of the models, with these values by name. It lacks those that only other experiments need,
   * and for a kind that uses no model also all else that is not read.
   */
  Model fill(Model empty, Map<String, Double> values) {
    Map<String, Variable> variables = new LinkedHashMap<>();
    for (Variable variable : empty.variables().values()) {
      String name = variable.name();
      if (values.containsKey(name)) {
        variables.put(
            name,
            new Variable.Let(
                variable.quantity(),
                variable.definition().with(new Expr.Constant(values.get(name))),
                false));
      } else if (read.contains(name) || usesModel && ExperimentValue.of(variable).isEmpty()) {
        variables.put(name, usesModel ? variable : withoutComputedRange(variable));
      }
    }
    return new Model(
        empty.title(),
        empty.timeUnit(),
        Collections.unmodifiableMap(variables),
        empty.functions(),
        usesModel ? empty.populations() : List.of(),
        usesModel ? empty.events() : List.of());
  }

  /** A parameter without a range that is a formula, as that may read what has been left out. */
  private static Variable withoutComputedRange(Variable variable) {
    return variable instanceof Variable.Parameter parameter
        ? new Variable.Parameter(
            parameter.quantity(),
            parameter.definition(),
            parameter
                .range()
                .filter(
                    range -> readsNoName(range.low().value()) && readsNoName(range.high().value())))
        : variable;
  }

  /** Whether an expression reads no name. */
  static boolean readsNoName(Expr expr) {
    return !(expr instanceof Expr.Global || expr instanceof Expr.Call)
        && expr.children().stream().allMatch(ExperimentDependencies::readsNoName);
  }
}
