package org.instar.analysis.bifurcation;

import static org.instar.core.result.Chart.Style.DASHED;
import static org.instar.core.result.Chart.Style.DOTTED;
import static org.instar.core.result.Chart.Style.POINTS;
import static org.instar.core.result.Chart.Style.SOLID;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Function;
import org.instar.analysis.bifurcation.ContinuationRun.End;
import org.instar.analysis.bifurcation.CycleExtremes.Cycle;
import org.instar.analysis.equilibrium.EquilibriumEquations;
import org.instar.analysis.equilibrium.EquilibriumOutputs;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.analysis.steady.CheckedResult;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Model;
import org.instar.core.model.Variable;
import org.instar.core.result.Chart;
import org.instar.core.result.PlotBuilder;
import org.instar.core.result.TableBuilder;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.continuation.CurvePoint;
import org.instar.numerics.continuation.CurveSegment;

/** The tables and charts of a bifurcation diagram. */
final class BifurcationReport {
  /**
   * One equilibrium on a branch.
   *
   * @param stable 1, 0, or NaN if it is not known or the point is special
   * @param drawn false where a branch runs off the chart
   */
  private record Row(
      int branch,
      String populations,
      double parameter,
      double[] values,
      double stable,
      boolean special,
      boolean drawn) {}

  /** A branch that runs off is not drawn within this share of the range from its asymptote. */
  private static final double ASYMPTOTE = 0.02;

  private final EquilibriumEquations equations;
  private final EquilibriumOutputs outputs;
  private final Variation range;
  private final CheckedResult result;
  private final int parameter;

  /** Pieces of branches: rows that join up. */
  private final List<List<Row>> pieces = new ArrayList<>();

  private int branches;
  private boolean faulty;

  BifurcationReport(EquilibriumEquations equations, Variation range, CheckedResult result) {
    this.equations = equations;
    this.range = range;
    this.result = result;
    outputs = new EquilibriumOutputs(equations);
    parameter = equations.coordinates().parameter(0);
  }

  /** Adds a branch, with the special points in each of its segments. */
  void add(
      Branch branch,
      Function<CurveSegment, List<BifurcationPoint>> specials,
      HopfDetector stability) {
    branches++;
    pieces.add(new ArrayList<>());
    String label = branch.middle().label();
    if (branch.ends().getFirst() != End.EMPTIED) {
      add(branch, label, branch.segments().getFirst().from().point(), Optional.of(stability));
    }
    for (CurveSegment segment : branch.segments()) {
      specials.apply(segment).stream()
          .map(special -> special.state().point())
          .sorted(
              Comparator.comparingDouble(
                  point -> segment.from().distance(segment.from().point(), point)))
          .forEach(point -> add(branch, label, point, Optional.empty()));
      if (segment != branch.segments().getLast() || branch.ends().getLast() != End.EMPTIED) {
        add(branch, label, segment.to().point(), Optional.of(stability));
      }
    }
  }

  private void add(Branch branch, String label, double[] point, Optional<HopfDetector> stability) {
    EquilibriumPoint state = branch.state(point);
    boolean feasible = outputs.isFeasible(state);
    Optional<UndefinedException> fault = feasible ? outputs.fault(state) : Optional.empty();
    if (fault.isPresent() && !faulty) {
      faulty = true;
      result.warn(
          "A part of the branch with %s is left out, as at %s = %s."
              .formatted(label, range.name(), Numbers.brief(point[parameter])),
          fault.get());
    }
    if (!feasible || fault.isPresent()) {
      pieces.add(new ArrayList<>());
      return;
    }
    boolean special = stability.isEmpty() || HopfDetector.isCorner(state);
    List<CurvePoint> ends =
        List.of(branch.segments().getFirst().from(), branch.segments().getLast().to());
    boolean drawn = true;
    for (int end = 0; end < 2; end++) {
      double distance = Math.abs(point[parameter] - ends.get(end).point()[parameter]);
      drawn &=
          branch.ends().get(end) != End.UNBOUNDED
              || distance >= ASYMPTOTE * (range.high() - range.low());
    }
    double[] values = outputs.values(state);
    double stable = special ? Double.NaN : stability.get().stable(state);
    pieces
        .getLast()
        .add(new Row(branches, label, point[parameter], values, stable, special, drawn));
  }

  /** Adds the table of the special points. */
  void addPoints(SequencedMap<String, BifurcationPoint> named) {
    result
        .table("points", List.copyOf(named.keySet()))
        .text("point", label -> label)
        .text("populations", label -> named.get(label).state().label())
        .number(range.quantity(), label -> named.get(label).state().point()[parameter])
        .numbers(outputs.quantities(), label -> outputs.values(named.get(label).state()));
  }

  /** Adds the table of the branches, and a chart for each quantity that changes. */
  void addBranches(SequencedMap<String, BifurcationPoint> named, List<Cycle> cycles) {
    List<Row> rows = pieces.stream().flatMap(List::stream).toList();
    result
        .table("branches", rows)
        .number("branch", Row::branch)
        .text("populations", Row::populations)
        .number(range.quantity(), Row::parameter)
        .numbers(outputs.quantities(), Row::values)
        .number("stable", Row::stable);
    if (rows.stream().anyMatch(row -> !row.special() && Double.isNaN(row.stable()))) {
      result.warn(
          "The stability of some parts is not known, and they are drawn dotted. Run an equilibrium there to see why.");
    }
    pieces.forEach(this::warnOfUnexplainedChange);
    Model model = equations.problem().system().model();
    Map<String, double[]> marks = new LinkedHashMap<>();
    named.forEach((label, special) -> marks.put(label, outputs.values(special.state())));
    for (int k = 0; k < outputs.quantities().size(); k++) {
      Quantity quantity = outputs.quantities().get(k);
      int column = k;
      boolean fixed =
          model.variables().get(quantity.name()) instanceof Variable.Env env
              && env.rate().isEmpty();
      if (!fixed && rows.stream().anyMatch(row -> Double.isFinite(row.values()[column]))) {
        String title = "%s against %s (dashed: unstable)".formatted(quantity.name(), range.name());
        PlotBuilder plot = result.plot(title, range.quantity(), quantity);
        pieces.forEach(piece -> draw(piece, column, plot));
        drawExtremes(cycles, column, plot);
        for (String label : marks.keySet()) {
          double x = named.get(label).state().point()[parameter];
          if (Double.isFinite(marks.get(label)[k])) {
            plot.mark(label.replace('.', ' '), x, marks.get(label)[k]);
          }
        }
      }
    }
    tabulate(cycles);
  }

  private void warnOfUnexplainedChange(List<Row> piece) {
    for (int k = 1; k < piece.size(); k++) {
      double value = Math.min(piece.get(k).parameter(), piece.get(k - 1).parameter());
      if (Math.abs(piece.get(k).stable() - piece.get(k - 1).stable()) == 1
          && !BifurcationDiagram.isAtZero(range, value)) {
        result.warn(
            range.location(),
            "The stability changes near %s = %s, where no special point could be located. A rate may have a kink there; narrow the range to look closer.",
            range.name(),
            Numbers.rounded(value, 4));
        return;
      }
    }
  }

  /** A trace for each stretch with one stability. */
  private void draw(List<Row> piece, int column, PlotBuilder plot) {
    for (int first = 0, last = 1; last < piece.size(); last++) {
      Chart.Style style = style(piece.get(last - 1), piece.get(last));
      if (last + 1 == piece.size() || style != style(piece.get(last), piece.get(last + 1))) {
        List<Row> part = piece.subList(first, last + 1).stream().filter(Row::drawn).toList();
        String present = piece.getFirst().populations();
        String name =
            equations.species().isEmpty() ? "" : present.equals("none") ? "no population" : present;
        plot.trace(name, style, part, Row::parameter, row -> row.values()[column]);
        first = last;
      }
    }
  }

  private static Chart.Style style(Row from, Row to) {
    double stable =
        from.special()
            ? to.stable()
            : to.special() ? from.stable() : Math.min(from.stable(), to.stable());
    return stable == 1 ? SOLID : stable == 0 ? DASHED : DOTTED;
  }

  private void drawExtremes(List<Cycle> cycles, int column, PlotBuilder plot) {
    List<double[]> dots = new ArrayList<>();
    for (Cycle cycle : cycles) {
      double x = cycle.around().point()[parameter];
      dots.add(new double[] {x, cycle.lowest()[column]});
      dots.add(new double[] {x, cycle.highest()[column]});
    }
    if (!dots.isEmpty()) {
      plot.trace("extremes of cycles", POINTS, dots, dot -> dot[0], dot -> dot[1]);
    }
  }

  private void tabulate(List<Cycle> cycles) {
    if (cycles.isEmpty()) {
      return;
    }
    TableBuilder<Cycle> table = result.table("cycles", cycles);
    table.text("populations", cycle -> cycle.around().label());
    table.number(range.quantity(), cycle -> cycle.around().point()[parameter]);
    for (int k = 0; k < outputs.quantities().size(); k++) {
      Quantity own = outputs.quantities().get(k);
      int at = k;
      table.number(new Quantity("min." + own.name(), own.unit(), ""), row -> row.lowest()[at]);
      table.number(new Quantity("max." + own.name(), own.unit(), ""), row -> row.highest()[at]);
    }
  }
}
