package org.instar.language.lowering;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.instar.core.Location;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.language.api.Experiment;
import org.instar.language.parsing.Locations;
import org.instar.language.semantics.LinkedModel;
import org.instar.language.semantics.SettingValue;
import org.instar.language.syntax.ExpectLine;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.SettingLine;
import org.instar.language.syntax.SyntaxPackage;
import org.instar.language.syntax.VaryLine;

/** Turns the experiments of the model's own file into {@link Experiment}s. */
final class ExperimentLowering {
  private final LinkedModel linked;
  private final Locations locations;
  private final Model model;
  private final ExpressionLowering expressions;
  private final FaultLog faults;
  private final ColumnLowering columns;

  ExperimentLowering(
      LinkedModel linked, Model model, ExpressionLowering expressions, FaultLog faults) {
    this.linked = linked;
    locations = linked.locations();
    this.model = model;
    this.expressions = expressions;
    this.faults = faults;
    columns = new ColumnLowering(linked, expressions, faults);
  }

  List<Experiment> lower() {
    return EcoreUtil2.typeSelect(linked.files().tree().getDeclarations(), ExperimentDecl.class)
        .stream()
        .map(this::experiment)
        .toList();
  }

  private Experiment experiment(ExperimentDecl block) {
    List<Experiment.Entry> settings = block.getSettings().stream().map(this::setting).toList();
    return new Experiment(
        ModelLowering.quantity(block.getName(), null, block.getDescription()),
        locations.nameOf(block),
        NodeModelUtils.getNode(block).getEndLine(),
        block.getKind(),
        locations.at(block, SyntaxPackage.Literals.EXPERIMENT_DECL__KIND),
        block.getSets().stream()
            .map(expressions::assignments)
            .flatMap(this::withDeclaredValues)
            .toList(),
        block.getVariations().stream().flatMap(this::variations).toList(),
        settings,
        block.getExpectations().stream().map(this::expectation).toList());
  }

  private Stream<Experiment.Vary> variations(VaryLine line) {
    return linked.assignments().elements(line).entrySet().stream()
        .map(
            element ->
                new Experiment.Vary(
                    element.getKey(),
                    linked.referenceIn(line),
                    expressions.range(line.getRange(), element.getKey(), element.getValue())));
  }

  /**
   * In {@code set F = 2 * F}, the second F is the value that the model declares. So are all the
   * elements that a line sets.
   */
  private Stream<Event.Assign> withDeclaredValues(List<Event.Assign> line) {
    Set<String> targets = line.stream().map(Event.Assign::target).collect(Collectors.toSet());
    return line.stream()
        .map(
            assign ->
                new Event.Assign(
                    assign.target(),
                    assign
                        .value()
                        .with(
                            declared(assign.value().value(), targets, assign.value().location()))));
  }

  private Expr declared(Expr expr, Set<String> targets, Location place) {
    if (!(expr instanceof Expr.Global(String name) && targets.contains(name))) {
      return expr.map(child -> declared(child, targets, place));
    }
    Expr declared = model.variables().get(name).definition().value();
    if (targets.size() > 1 && readsAny(declared, targets)) {
      faults.add(new Fault.DoubleChange(place, name));
    }
    return declared;
  }

  private boolean readsAny(Expr start, Set<String> targets) {
    Set<String> seen = new HashSet<>();
    Deque<Expr> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      Expr expr = open.pop();
      open.addAll(expr.children());
      if (expr instanceof Expr.Global(String name) && targets.contains(name)) {
        return true;
      } else if (expr instanceof Expr.Global(String name)
          && seen.add(name)
          && model.variables().containsKey(name)) {
        open.add(model.variables().get(name).definition().value());
      } else if (expr instanceof Expr.Call call && seen.add(call.function() + "()")) {
        open.add(model.functions().get(call.function()).value());
      }
    }
    return false;
  }

  private Experiment.Entry setting(SettingLine line) {
    Location place = locations.at(line, SyntaxPackage.Literals.SETTING_LINE__NAME);
    SettingValue meaning = linked.value(line);
    Expression value = line.getValue();
    if (value == null) {
      return new Experiment.Entry(
          line.getName(),
          place,
          linked.referenceIn(line),
          meaning.word(),
          Optional.empty(),
          meaning.word().orElseThrow(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty());
    }
    String label = "the setting '" + line.getName() + "'";
    String written = NodeModelUtils.getTokenText(NodeModelUtils.findActualNodeFor(value));
    return new Experiment.Entry(
        line.getName(),
        place,
        locations.at(value),
        meaning.word(),
        expressions.optional(meaning.form() == SettingValue.Form.NUMBER ? value : null, label),
        written,
        expressions.optional(line.getHigh(), label),
        meaning.form() == SettingValue.Form.ROWS
            ? Optional.of(columns.lower(value, written, label))
            : Optional.empty(),
        meaning.word().flatMap(linked.symbols()::table));
  }

  /** The same experiment, in whose settings a name that is not constant is only a word. */
  static Experiment withChangingNamesAsWords(
      Experiment experiment, DependencyAnalysis dependencies) {
    return experiment.with(
        experiment.settings().stream()
            .map(
                line ->
                    line.with(
                        line.number()
                            .filter(
                                number ->
                                    line.word().isEmpty()
                                        || dependencies.of(number).changing().isEmpty())))
            .toList());
  }

  private Experiment.Expectation expectation(ExpectLine line) {
    return new Experiment.Expectation(
        line.getTarget().replace(" ", ""),
        locations.at(line, SyntaxPackage.Literals.EXPECT_LINE__TARGET),
        line.getRelation(),
        expressions.equation(line.getValue(), "the expected value"),
        expressions.optional(line.getTime(), "the time of an expectation"),
        expressions.optional(line.getTolerance(), "the tolerance of an expectation"));
  }
}
