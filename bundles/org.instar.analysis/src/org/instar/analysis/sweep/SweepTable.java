package org.instar.analysis.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.instar.analysis.nested.ValueNames;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.result.Result;
import org.instar.core.result.Result.Status;
import org.instar.core.result.Result.Value;
import org.instar.core.result.Table.Column;
import org.instar.core.result.TableBuilder;
import org.instar.numerics.linear.Vectors;

/** Keeps the points' results as columns. Nothing depends on the order in which they come. */
final class SweepTable {
  /** The columns beside the varied names and the inner values. */
  static final List<String> OWN = List.of("status", "message");

  static final List<String> COUNTS = List.of("points", "failed");

  /** What comes before an inner value's name in the sweep's own values. */
  static final List<String> SUMMARIES = List.of("lowest.", "highest.", "mean.");

  /** One inner value at all points. The lowest point that has it says what it is. */
  private final class Cells {
    private final double[] numbers = blank();
    private double[] errors = {};
    private Quantity quantity;
    private int firstPoint = Integer.MAX_VALUE;

    Cells(String name) {
      quantity = Quantity.named(name);
    }

    void set(int point, Value value) {
      numbers[point] = value.number();
      if (value.error().isPresent()) {
        errors = errors.length == 0 ? blank() : errors;
        errors[point] = value.error().getAsDouble();
      }
      if (point < firstPoint) {
        firstPoint = point;
        quantity = value.quantity();
      }
    }

    Column column() {
      return new Column(names.outside(quantity), numbers.clone());
    }
  }

  private final Job job;
  private final double[][] coordinates;
  private final List<String> promised;
  private final ValueNames names;
  private final Map<String, Cells> cells = new HashMap<>();
  private final BitSet ended = new BitSet();
  private final BitSet failed = new BitSet();
  private final PointProblems problems;

  /** The promised values have a column even if no point gives them. */
  SweepTable(Job job, double[][] coordinates, List<String> promised) {
    this.job = job;
    this.coordinates = coordinates;
    this.promised = promised;
    names = ValueNames.of(job, OWN);
    problems = new PointProblems(job, coordinates);
    promised.forEach(name -> cells.put(name, new Cells(name)));
  }

  private int size() {
    return coordinates[0].length;
  }

  private double[] blank() {
    return Vectors.filled(size(), Double.NaN);
  }

  void add(int point, Result result) {
    ended.set(point);
    failed.set(point, result.status() != Status.DONE);
    for (Value value : result.values()) {
      cells.computeIfAbsent(value.quantity().name(), Cells::new).set(point, value);
    }
    problems.add(point, result.problems());
  }

  boolean allFailed() {
    return failed.cardinality() == size();
  }

  PointProblems problems() {
    return problems;
  }

  /** The varied names at all points. */
  List<Column> varied() {
    return IntStream.range(0, coordinates.length)
        .mapToObj(name -> new Column(job.variations().get(name).quantity(), coordinates[name]))
        .toList();
  }

  /** The inner values that any point has given, at all points; NaN where there is none. */
  List<Column> outcomes() {
    return ordered().stream()
        .filter(own -> Arrays.stream(own.numbers).anyMatch(Double::isFinite))
        .map(Cells::column)
        .toList();
  }

  private List<Cells> ordered() {
    List<Cells> ordered = new ArrayList<>(promised.stream().map(cells::get).toList());
    cells.keySet().stream()
        .filter(name -> !promised.contains(name))
        .sorted(Comparator.naturalOrder())
        .forEach(name -> ordered.add(cells.get(name)));
    return ordered;
  }

  /** Adds the table, with a row for each point that has ended. */
  void addTable(ResultBuilder report) {
    TableBuilder<Integer> table = report.table("sweep", ended.stream().boxed().toList());
    varied().forEach(column -> table.number(column.quantity(), point -> column.values()[point]));
    for (Cells own : ordered()) {
      Quantity quantity = names.outside(own.quantity);
      table.number(quantity, point -> own.numbers[point]);
      if (own.errors.length > 0) {
        Quantity error =
            new Quantity(quantity.name() + ".error", quantity.unit(), "the estimated error");
        table.number(error, point -> own.errors[point]);
      }
    }
    Quantity status = new Quantity(OWN.getFirst(), "", "how the run ended");
    double[] failures = ended.stream().mapToDouble(point -> failed.get(point) ? 1 : 0).toArray();
    table.add(new Column(status, failures, List.of(Status.DONE.word(), Status.FAILED.word())));
    Quantity message = new Quantity(OWN.getLast(), "", "why the run failed, and its warnings");
    table.add(Column.ofText(message, ended.stream().mapToObj(problems::at).toList()));
  }

  /** A mean of only those points that have a value would be biased, so there is none. */
  void addSummaries(ResultBuilder report) {
    report.value(COUNTS.getFirst(), "", size());
    report.value(COUNTS.getLast(), "", failed.cardinality());
    for (Column column : outcomes()) {
      DoubleSummaryStatistics known =
          Arrays.stream(column.values()).filter(value -> !Double.isNaN(value)).summaryStatistics();
      double[] numbers = {known.getMin(), known.getMax(), known.getAverage()};
      for (int i = 0; i < (known.getCount() == size() ? 3 : 2); i++) {
        String name = SUMMARIES.get(i) + column.name();
        report.value(new Quantity(name, column.quantity().unit(), ""), numbers[i]);
      }
    }
  }
}
