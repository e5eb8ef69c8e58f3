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
import org.instar.analysis.nested.NestedReport;
import org.instar.analysis.nested.ValueNames;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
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

    void set(int point, Result.Value value) {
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

    Table.Column column() {
      return new Table.Column(names.outside(quantity), numbers.clone());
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
    failed.set(point, result.status() != Result.Status.DONE);
    for (Result.Value value : result.values()) {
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
  List<Table.Column> varied() {
    return IntStream.range(0, coordinates.length)
        .mapToObj(
            name -> new Table.Column(job.variations().get(name).quantity(), coordinates[name]))
        .toList();
  }

  /** The inner values that any point has given, at all points; NaN where there is none. */
  List<Table.Column> outcomes() {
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

  /** A row for each point that has ended. */
  Table table() {
    List<Table.Column> columns = new ArrayList<>();
    varied().forEach(column -> columns.add(ended(column.quantity(), column.values())));
    for (Cells own : ordered()) {
      Quantity quantity = names.outside(own.quantity);
      columns.add(ended(quantity, own.numbers));
      if (own.errors.length > 0) {
        columns.add(
            ended(
                new Quantity(quantity.name() + ".error", quantity.unit(), "the estimated error"),
                own.errors));
      }
    }
    columns.add(
        new Table.Column(
            new Quantity(OWN.getFirst(), "", "how the run ended"),
            ended.stream().mapToDouble(point -> failed.get(point) ? 1 : 0).toArray(),
            List.of(Result.Status.DONE.word(), Result.Status.FAILED.word())));
    columns.add(
        Table.Column.ofText(
            new Quantity(OWN.getLast(), "", "why the run failed, and its warnings"),
            ended.stream().mapToObj(problems::at).toList()));
    return new Table("sweep", columns);
  }

  private Table.Column ended(Quantity quantity, double[] all) {
    return new Table.Column(quantity, ended.stream().mapToDouble(point -> all[point]).toArray());
  }

  /** A mean of only those points that have a value would be biased, so there is none. */
  void addSummaries(NestedReport report) {
    report.value(COUNTS.getFirst(), "", "", size());
    report.value(COUNTS.getLast(), "", "", failed.cardinality());
    for (Table.Column column : outcomes()) {
      DoubleSummaryStatistics known =
          Arrays.stream(column.values()).filter(value -> !Double.isNaN(value)).summaryStatistics();
      double[] numbers = {known.getMin(), known.getMax(), known.getAverage()};
      for (int i = 0; i < (known.getCount() == size() ? 3 : 2); i++) {
        report.value(SUMMARIES.get(i) + column.name(), column.quantity().unit(), "", numbers[i]);
      }
    }
  }
}
