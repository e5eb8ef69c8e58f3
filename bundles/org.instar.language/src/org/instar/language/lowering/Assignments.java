package org.instar.language.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.instar.core.model.Equation;
import org.instar.core.model.Event;
import org.instar.language.Report;
import org.instar.language.api.Experiment;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.Axis;
import org.instar.language.syntax.Binding;
import org.instar.language.syntax.EnvDecl;
import org.instar.language.syntax.Expression;
import org.instar.language.syntax.IndexDecl;
import org.instar.language.syntax.LetDecl;
import org.instar.language.syntax.ParamDecl;
import org.instar.language.syntax.RateDecl;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.UnknownDecl;
import org.instar.language.syntax.VaryLine;

/**
 * Turns rates and {@code set} lines into one equation for each element. Where lines overlap, one
 * for a part of the other's elements wins.
 */
final class Assignments {
  /** A line with the elements that it is for, by name. */
  private record Line(EObject element, Expression value, Map<String, Cell> cells) {
    boolean isPartOf(Line other) {
      return cells.size() < other.cells.size() && other.cells.keySet().containsAll(cells.keySet());
    }
  }

  private final ExpressionLowering expressions;
  private final Shapes shapes;
  private final Names names;
  private final Report report;

  Assignments(ExpressionLowering expressions, Shapes shapes, Names names, Report report) {
    this.expressions = expressions;
    this.shapes = shapes;
    this.names = names;
    this.report = report;
  }

  Map<String, Equation> rates(List<RateDecl> rates) {
    String rule =
        "Only a variable declared with 'env' has a rate like this; an i-state has a 'growth' line in its population.";
    List<Line> lines =
        rates.stream()
            .flatMap(
                rate -> line(rate, rate.getAxes(), rate.getValue(), rule, EnvDecl.class).stream())
            .toList();
    Map<String, Equation> all = new HashMap<>();
    lower(lines, "the rate of ", false)
        .forEach(line -> line.forEach(assign -> all.put(assign.target(), assign.value())));
    return all;
  }

  /**
   * The assignments of each {@code set} line.
   *
   * @param random whether they may draw random numbers
   * @param rule what a target must be, as a sentence
   */
  List<List<Event.Assign>> sets(
      List<Binding> sets, boolean random, String rule, Class<?>... kinds) {
    return lower(
        sets.stream()
            .flatMap(set -> line(set, set.getAxes(), set.getValue(), rule, kinds).stream())
            .toList(),
        "the new value of ",
        random);
  }

  /** The range of each element that a {@code vary} line is for. */
  List<Experiment.Vary> ranges(VaryLine vary) {
    String rule = "An experiment can vary a parameter, or the initial value of an env.";
    return line(
            vary, vary.getAxes(), vary.getRange().getLow(), rule, ParamDecl.class, EnvDecl.class)
        .stream()
        .flatMap(line -> line.cells.entrySet().stream())
        .map(
            element ->
                new Experiment.Vary(
                    element.getKey(),
                    expressions.targetPlace(vary),
                    expressions.range(vary.getRange(), element.getKey(), element.getValue())))
        .toList();
  }

  private List<List<Event.Assign>> lower(List<Line> lines, String label, boolean random) {
    Map<String, List<Line>> claims = new HashMap<>();
    lines.forEach(
        line ->
            line.cells
                .keySet()
                .forEach(
                    name -> claims.computeIfAbsent(name, first -> new ArrayList<>()).add(line)));
    Map<String, Equation> given = new HashMap<>();
    List<List<Event.Assign>> all = new ArrayList<>();
    for (Line line : lines) {
      List<Event.Assign> own = new ArrayList<>();
      line.cells.forEach(
          (name, cell) -> {
            if (claims.get(name).stream().noneMatch(other -> other.isPartOf(line))) {
              Equation value = expressions.equation(line.value, label + name, cell.drawing(random));
              expressions.once(given, name, value, expressions.targetPlace(line.element));
              own.add(new Event.Assign(name, value));
            }
          });
      all.add(own);
    }
    return all;
  }

  private Optional<Line> line(
      EObject element, List<Axis> axes, Expression value, String rule, Class<?>... kinds) {
    if (expressions.target(element, rule, kinds).isEmpty()) {
      return Optional.empty();
    }
    Symbol target = Names.target(element).orElseThrow();
    List<Index> shape = shapes.shape(target);
    if (!axes.isEmpty() && axes.size() != shape.size()) {
      expressions.fault(expressions.targetPlace(element), shapes.wrongRank(target));
      return Optional.empty();
    }
    List<Index> covered =
        axes.isEmpty()
            ? shape
            : IntStream.range(0, axes.size())
                .mapToObj(i -> covered(axes.get(i), shape.get(i), target))
                .flatMap(Optional::stream)
                .toList();
    if (covered.size() < shape.size()) {
      return Optional.empty();
    }
    Map<String, Cell> cells = new LinkedHashMap<>();
    for (List<Index.Position> positions : Index.combinations(covered)) {
      List<Index.Position> free =
          IntStream.range(0, positions.size())
              .filter(i -> axes.isEmpty() || axes.get(i).getPosition() == null)
              .mapToObj(positions::get)
              .toList();
      cells.put(
          target.getName() + Index.suffix(positions),
          Cell.SINGLE.at(free).binding(axes, positions));
    }
    return Optional.of(new Line(element, value, cells));
  }

  /** The part of an array's index that a subscript stands for. */
  private Optional<Index> covered(Axis axis, Index whole, Symbol array) {
    if (axis.getPosition() != null) {
      double value = Double.parseDouble(axis.getPosition().replace(" ", ""));
      return whole.contains(value) && value == Math.rint(value)
          ? Optional.of(new Index(whole.name(), (int) value, (int) value))
          : refuse(
              axis,
              "%s has only the whole numbers %s. Choose one of those."
                  .formatted(array.getName(), whole));
    }
    if (axis.getIndex() != null) {
      Index part = shapes.of(axis);
      return whole.contains(part.low()) && whole.contains(part.high())
          ? Optional.of(part)
          : refuse(
              axis,
              "%s reaches outside %s, which has only %s. Use an index within that."
                  .formatted(part, array.getName(), whole));
    }
    Optional<Symbol> namesake =
        names
            .anywhere(axis.getName())
            .filter(
                symbol ->
                    symbol instanceof ParamDecl
                        || symbol instanceof EnvDecl
                        || symbol instanceof UnknownDecl
                        || symbol instanceof LetDecl
                        || symbol instanceof IndexDecl && !symbol.getName().equals(whole.name()));
    if (namesake.isPresent() || axis.getName().equals("t")) {
      return refuse(
          axis,
          "'%s' is %s, and cannot pick an element. Write a number for one element, a new name for all, or 'i in INDEX' for some."
              .formatted(axis.getName(), namesake.map(Names::kindOf).orElse("the time")));
    }
    return Optional.of(whole);
  }

  private Optional<Index> refuse(Axis axis, String message) {
    expressions.fault(report.at(axis), message);
    return Optional.empty();
  }
}
