package org.instar.analysis.bifurcation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.analysis.equilibrium.EquilibriumEquations;
import org.instar.analysis.equilibrium.EquilibriumOutputs;
import org.instar.analysis.equilibrium.EquilibriumPoint;
import org.instar.analysis.steady.CheckedResult;
import org.instar.analysis.steady.TableColumns;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.experiment.Variation;
import org.instar.core.model.Variable;
import org.instar.core.result.Chart;
import org.instar.core.result.Table;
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
    String label =
        branch.state(branch.segments().get(branch.segments().size() / 2).from().point()).label();
    if (branch.ends().getFirst() != ContinuationRun.End.EMPTIED) {
      add(branch, label, branch.segments().getFirst().from().point(), Optional.of(stability));
    }
    for (CurveSegment segment : branch.segments()) {
      specials.apply(segment).stream()
          .map(special -> special.state().point())
          .sorted(
              Comparator.comparingDouble(
                  point -> segment.from().distance(segment.from().point(), point)))
          .forEach(point -> add(branch, label, point, Optional.empty()));
      if (segment != branch.segments().getLast()
          || branch.ends().getLast() != ContinuationRun.End.EMPTIED) {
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
    boolean drawn =
        IntStream.range(0, 2)
            .noneMatch(
                end ->
                    branch.ends().get(end) == ContinuationRun.End.UNBOUNDED
                        && Math.abs(point[parameter] - ends.get(end).point()[parameter])
                            < ASYMPTOTE * (range.high() - range.low()));
    pieces
        .getLast()
        .add(
            new Row(
                branches,
                label,
                point[parameter],
                outputs.values(state),
                special ? Double.NaN : stability.get().stable(state),
                special,
                drawn));
  }

  /** Adds the table of the branches, and a chart for each quantity that changes. */
  void report(SequencedMap<String, BifurcationPoint> named, List<CycleExtremes.Cycle> cycles) {
    List<Row> rows = pieces.stream().flatMap(List::stream).toList();
    List<Table.Column> columns = new ArrayList<>();
    columns.add(TableColumns.of("branch", rows, Row::branch));
    columns.add(TableColumns.text("populations", rows, Row::populations));
    columns.add(TableColumns.of(range.quantity(), rows, Row::parameter));
    columns.addAll(TableColumns.all(outputs.quantities(), rows, Row::values));
    columns.add(TableColumns.of("stable", rows, Row::stable));
    result.add(new Table("branches", columns));
    if (rows.stream().anyMatch(row -> !row.special() && Double.isNaN(row.stable()))) {
      result.warn(
          "The stability of some parts is not known, and they are drawn dotted. Run an equilibrium there to see why.");
    }
    pieces.forEach(this::warnOfUnexplainedChange);
    Map<String, double[]> marks = new LinkedHashMap<>();
    named.forEach((label, special) -> marks.put(label, outputs.values(special.state())));
    for (int k = 0; k < outputs.quantities().size(); k++) {
      Quantity quantity = outputs.quantities().get(k);
      int column = k;
      boolean fixed =
          equations.problem().system().model().variables().get(quantity.name())
                  instanceof Variable.Env env
              && env.rate().isEmpty();
      if (!fixed && rows.stream().anyMatch(row -> Double.isFinite(row.values()[column]))) {
        result.add(
            new Chart.Plot(
                "%s against %s (dashed: unstable)".formatted(quantity.name(), range.name()),
                range.quantity(),
                quantity,
                Stream.concat(
                        pieces.stream().flatMap(piece -> traces(piece, column).stream()),
                        extremes(cycles, column))
                    .toList(),
                named.keySet().stream()
                    .filter(label -> Double.isFinite(marks.get(label)[column]))
                    .map(
                        label ->
                            new Chart.Mark(
                                label.replace('.', ' '),
                                named.get(label).state().point()[parameter],
                                marks.get(label)[column]))
                    .toList()));
      }
    }
    tabulate(cycles);
  }

  private void warnOfUnexplainedChange(List<Row> piece) {
    IntStream.range(1, piece.size())
        .filter(k -> Math.abs(piece.get(k).stable() - piece.get(k - 1).stable()) == 1)
        .mapToDouble(k -> Math.min(piece.get(k).parameter(), piece.get(k - 1).parameter()))
        .filter(value -> !BifurcationDiagram.isAtZero(range, value))
        .findFirst()
        .ifPresent(
            value ->
                result.warn(
                    range.location(),
                    "The stability changes near %s = %s, where no special point could be located. A rate may have a kink there; narrow the range to look closer."
                        .formatted(range.name(), Numbers.rounded(value, 4))));
  }

  /** A trace for each stretch with one stability. */
  private List<Chart.Trace> traces(List<Row> piece, int column) {
    List<Chart.Trace> traces = new ArrayList<>();
    for (int first = 0, last = 1; last < piece.size(); last++) {
      Chart.Style style = style(piece.get(last - 1), piece.get(last));
      if (last + 1 == piece.size() || style != style(piece.get(last), piece.get(last + 1))) {
        List<Row> part = piece.subList(first, last + 1).stream().filter(Row::drawn).toList();
        String name =
            equations.species().isEmpty()
                ? ""
                : piece.getFirst().populations().equals("none")
                    ? "no population"
                    : piece.getFirst().populations();
        traces.add(
            new Chart.Trace(
                name,
                style,
                part.stream().mapToDouble(Row::parameter).toArray(),
                part.stream().mapToDouble(row -> row.values()[column]).toArray()));
        first = last;
      }
    }
    return traces;
  }

  private static Chart.Style style(Row from, Row to) {
    double stable =
        from.special()
            ? to.stable()
            : to.special() ? from.stable() : Math.min(from.stable(), to.stable());
    return stable == 1 ? Chart.Style.SOLID : stable == 0 ? Chart.Style.DASHED : Chart.Style.DOTTED;
  }

  private Stream<Chart.Trace> extremes(List<CycleExtremes.Cycle> cycles, int column) {
    return Stream.of(
            new Chart.Trace(
                "extremes of cycles",
                Chart.Style.POINTS,
                cycles.stream()
                    .flatMapToDouble(
                        cycle ->
                            DoubleStream.generate(() -> cycle.around().point()[parameter]).limit(2))
                    .toArray(),
                cycles.stream()
                    .flatMapToDouble(
                        cycle -> DoubleStream.of(cycle.lowest()[column], cycle.highest()[column]))
                    .toArray()))
        .filter(continuation -> !cycles.isEmpty());
  }

  private void tabulate(List<CycleExtremes.Cycle> cycles) {
    if (cycles.isEmpty()) {
      return;
    }
    List<Table.Column> columns = new ArrayList<>();
    columns.add(TableColumns.text("populations", cycles, cycle -> cycle.around().label()));
    columns.add(
        TableColumns.of(range.quantity(), cycles, cycle -> cycle.around().point()[parameter]));
    for (int k = 0; k < outputs.quantities().size(); k++) {
      Quantity quantity = outputs.quantities().get(k);
      int column = k;
      columns.add(
          TableColumns.of(
              new Quantity("min." + quantity.name(), quantity.unit(), ""),
              cycles,
              cycle -> cycle.lowest()[column]));
      columns.add(
          TableColumns.of(
              new Quantity("max." + quantity.name(), quantity.unit(), ""),
              cycles,
              cycle -> cycle.highest()[column]));
    }
    result.add(new Table("cycles", columns));
  }
}
