package org.instar.language.lowering;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.instar.core.Location;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.language.Report;
import org.instar.language.api.Experiment;
import org.instar.language.parsing.Token;
import org.instar.language.scoping.BuiltIns;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.Declaration;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.ExpectLine;
import org.instar.language.syntax.ExperimentDecl;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.NumberExpr;
import org.instar.language.syntax.ParamDecl;
import org.instar.language.syntax.PopFile;
import org.instar.language.syntax.SettingLine;
import org.instar.language.syntax.SyntaxPackage;
import org.instar.language.syntax.UnaryExpr;

/** Reads the experiments of a file. */
public final class ExperimentLowering {
  private static final int MOST = 1000;

  private final Model model;
  private final ExpressionLowering expressions;
  private final Report report;
  private final ColumnLowering columns;

  public ExperimentLowering(Model model, ExpressionLowering expressions, Report report) {
    this.model = model;
    this.expressions = expressions;
    this.report = report;
    columns = new ColumnLowering(expressions, report);
  }

  /** The file's own experiments; those of its imports do not count. */
  public List<Experiment> lower(PopFile file) {
    Map<String, Location> seen = new HashMap<>();
    List<Experiment> experiments = new ArrayList<>();
    for (Declaration declaration : file.getDeclarations()) {
      if (declaration instanceof ExperimentDecl block) {
        if (experiments.size() == MOST) {
          report.error(
              report.at(block, SyntaxPackage.Literals.EXPERIMENT_DECL__NAME),
              "A file can have at most %s experiments. Move some to another file, which imports this one.",
              MOST);
          break;
        }
        Experiment experiment = experiment(block);
        requireNew(
            seen,
            experiment.name(),
            experiment.location(),
            "There is already an experiment '%s' %s. Rename one of the two.");
        experiments.add(experiment);
      }
    }
    return experiments;
  }

  private Experiment experiment(ExperimentDecl block) {
    List<Experiment.Entry> settings = block.getSettings().stream().map(this::setting).toList();
    Map<String, Location> seen = new HashMap<>();
    settings.forEach(
        setting ->
            requireNew(
                seen,
                setting.name(),
                setting.location(),
                "'%s' is already given %s. Remove one of the two."));
    List<List<Event.Assign>> lines =
        expressions
            .assignments()
            .sets(
                block.getSets(),
                false,
                "An experiment can set a parameter, or the initial value of an env.",
                ParamDecl.class,
                EnvDecl.class);
    return new Experiment(
        ModelLowering.quantity(block.getName(), null, block.getDescription()),
        report.at(block, SyntaxPackage.Literals.EXPERIMENT_DECL__NAME),
        NodeModelUtils.getNode(block).getEndLine(),
        block.getKind(),
        report.at(block, SyntaxPackage.Literals.EXPERIMENT_DECL__KIND),
        lines.stream().flatMap(this::withDeclaredValues).toList(),
        variations(block),
        settings,
        block.getExpectations().stream().map(this::expectation).toList());
  }

  private List<Experiment.Vary> variations(ExperimentDecl block) {
    List<Experiment.Vary> variations =
        block.getVariations().stream()
            .flatMap(line -> expressions.assignments().ranges(line).stream())
            .toList();
    Map<String, Location> seen = new HashMap<>();
    variations.forEach(
        vary ->
            requireNew(
                seen,
                vary.name(),
                vary.location(),
                "'%s' is already varied %s. Remove one of the two."));
    return variations;
  }

  private void requireNew(Map<String, Location> seen, String name, Location place, String message) {
    Location earlier = seen.putIfAbsent(name, place);
    if (earlier != null) {
      report.error(place, message, name, Report.pointTo(earlier, place));
    }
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
      report.error(
          place,
          "The declared value of %s depends on a value that this line sets, so the change would count twice. Set only what it depends on, or write the new values out.",
          name);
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
    Location place = report.at(line, SyntaxPackage.Literals.SETTING_LINE__NAME);
    if (line.getText() != null) {
      return new Experiment.Entry(
          line.getName(),
          place,
          report.at(line, SyntaxPackage.Literals.SETTING_LINE__TEXT),
          Optional.of(line.getText()),
          Optional.empty(),
          line.getText(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty());
    }
    Expression value = line.getValue();
    String label = "the setting '" + line.getName() + "'";
    String written = NodeModelUtils.getTokenText(NodeModelUtils.findActualNodeFor(value));
    boolean range = line.getHigh() != null;
    Optional<String> word =
        value instanceof NameExpr name && !range ? word(name) : Optional.empty();
    boolean rowwise =
        !range && word.filter(this::isState).isEmpty() && !columns.sources(value).isEmpty();
    boolean numeric = word.isEmpty() || isNumber((NameExpr) value, word.get());
    return new Experiment.Entry(
        line.getName(),
        place,
        report.at(value),
        word,
        expressions.optional(numeric && !rowwise ? value : null, label),
        written,
        expressions.optional(line.getHigh(), label),
        rowwise ? columns.lower(value, written, label) : Optional.empty(),
        word.flatMap(name -> expressions.elements().table(name)));
  }

  /** Whether a word names an i-state, as fish.l does, though a table may be called fish too. */
  private boolean isState(String word) {
    String[] parts = word.split("\\.", 2);
    return parts.length == 2
        && model.populations().stream()
            .anyMatch(
                population ->
                    population.name().equals(parts[0]) && population.stateIndex(parts[1]) >= 0)
        && expressions
            .elements()
            .table(parts[0])
            .filter(table -> table.hasColumn(parts[1]))
            .isEmpty();
  }

  private boolean isNumber(NameExpr name, String word) {
    return model.variables().containsKey(word)
        || expressions.feeds().includes(name)
        || Names.target(name).isEmpty() && BuiltIns.value(word).isPresent();
  }

  /** A name as results spell it; nothing if it has a subscript to work out. */
  private static Optional<String> word(NameExpr name) {
    String text =
        Token.all(NodeModelUtils.getTokenText(NodeModelUtils.getNode(name))).stream()
            .filter(token -> !token.is("(", ")"))
            .map(Token::text)
            .collect(Collectors.joining());
    boolean plain =
        name.getSubscripts().stream()
            .map(
                subscript ->
                    subscript instanceof UnaryExpr signed ? signed.getOperand() : subscript)
            .allMatch(NumberExpr.class::isInstance);
    return plain || name.getRest() != null ? Optional.of(text) : Optional.empty();
  }

  private Experiment.Expectation expectation(ExpectLine line) {
    if (line.getTolerance() != null && !line.getRelation().equals("=")) {
      report.error(
          report.at(line.getTolerance()),
          "%s compares exactly. Remove 'within', or move the bound.",
          line.getRelation());
    }
    return new Experiment.Expectation(
        line.getTarget().replace(" ", ""),
        report.at(line, SyntaxPackage.Literals.EXPECT_LINE__TARGET),
        line.getRelation(),
        expressions.equation(line.getValue(), "the expected value"),
        expressions.optional(line.getTime(), "the time of an expectation"),
        expressions.optional(line.getTolerance(), "the tolerance of an expectation"));
  }
}
