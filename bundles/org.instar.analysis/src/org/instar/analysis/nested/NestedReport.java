package org.instar.analysis.nested;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;

/** Gathers the result of an analysis that wraps another experiment. */
public final class NestedReport {
  private final List<Result.Value> values = new ArrayList<>();
  private final List<Table> tables = new ArrayList<>();
  private final List<Chart> charts = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();

  public void value(String name, String unit, String description, double number) {
    add(new Result.Value(new Quantity(name, unit, description), number));
  }

  public void add(Result.Value value) {
    values.add(value);
  }

  public void add(Table table) {
    tables.add(table);
  }

  public void add(Chart chart) {
    charts.add(chart);
  }

  /** Adds a problem, unless it is there already. */
  public void add(Problem problem) {
    if (!problems.contains(problem)) {
      problems.add(problem);
    }
  }

  public void warn(Location place, String format, Object... parts) {
    add(Messages.warning(place, format, parts));
  }

  /** The result so far, with some errors before its warnings. */
  public Result result(Result.Status status, List<Problem> errors) {
    List<Problem> all = Stream.concat(errors.stream(), problems.stream()).toList();
    return new Result(
        status, status == Result.Status.DONE ? values : List.of(), Map.of(), tables, charts, all);
  }

  /** The result joined with the inner one at the answer, whose place goes in its messages. */
  public Result with(Result inner, ValueNames names, String place) {
    String lead = "In the experiment '%s', at %s: ".formatted(names.inner().name(), place);
    List<Problem> innerProblems =
        inner.problems().stream()
            .map(own -> new Problem(own.severity(), own.location(), lead + own.message()))
            .toList();
    if (inner.status() != Result.Status.DONE) {
      return result(inner.status(), innerProblems);
    }
    for (Result.Value value : inner.values()) {
      add(new Result.Value(names.outside(value.quantity()), value.number(), value.error()));
    }
    tables.addAll(inner.tables());
    charts.addAll(inner.charts());
    problems.addAll(innerProblems);
    return new Result(Result.Status.DONE, values, inner.valuesAt(), tables, charts, problems);
  }
}
