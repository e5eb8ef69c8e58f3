package org.instar.core.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.Quantity;
import org.instar.core.result.Chart;
import org.instar.core.result.PlotBuilder;
import org.instar.core.result.Result;
import org.instar.core.result.Result.Status;
import org.instar.core.result.Result.Value;
import org.instar.core.result.Table;
import org.instar.core.result.Table.Column;
import org.instar.core.result.TableBuilder;

/**
 * Gathers the result of one run, and reports its progress. It serves one thread. Values, tables,
 * charts and problems keep the order in which they are added, and a problem is added only once.
 * Messages are {@linkplain Messages#format formats}.
 *
 * @since 1.1
 */
public class ResultBuilder {
  private final Job job;
  private final Progress progress;
  private final List<Value> values = new ArrayList<>();
  private final Map<Double, List<Value>> valuesAt = new LinkedHashMap<>();
  private final List<Supplier<Table>> tables = new ArrayList<>();
  private final List<Supplier<Chart>> charts = new ArrayList<>();
  private final Set<Problem> problems = new LinkedHashSet<>();
  private double done;

  public ResultBuilder(Job job, Progress progress) {
    this.job = job;
    this.progress = progress;
  }

  public Job job() {
    return job;
  }

  /** Whether the caller wants tables and charts. */
  public boolean isFull() {
    return job.wanted().isEmpty();
  }

  /**
   * Reports how much is done, which never falls. Throws {@link CancellationException} if the run
   * should stop.
   */
  public void proceed(double fraction) {
    done = Math.max(done, fraction);
    if (!progress.proceed(done)) {
      throw new CancellationException();
    }
  }

  /**
   * The progress for another run within this one: it stands still, and passes a cancellation on.
   */
  public Progress inner() {
    return fraction -> progress.proceed(done);
  }

  public void value(Quantity quantity, double number) {
    add(new Value(quantity, number));
  }

  /** Adds a value without a unit. */
  public void value(String name, String description, double number) {
    value(new Quantity(name, "", description), number);
  }

  /** Adds the values at one of the job's times. */
  public void valuesAt(double time, List<Value> atTime) {
    valuesAt.put(time, atTime);
  }

  /** Whether a value has been added. */
  public boolean has(String name) {
    return values.stream().anyMatch(value -> value.quantity().name().equals(name));
  }

  public void add(Value value) {
    values.add(value);
  }

  public void add(Table table) {
    tables.add(() -> table);
  }

  public void add(Chart chart) {
    charts.add(() -> chart);
  }

  public void add(Problem problem) {
    problems.add(problem);
  }

  /** Adds a table of some rows. It gets the columns that are then given to the builder. */
  public <R> TableBuilder<R> table(String name, List<R> rows) {
    TableBuilder<R> table = new TableBuilder<>(name, rows);
    tables.add(table::build);
    return table;
  }

  /** Adds a table of finished columns. */
  public void table(String name, Column... columns) {
    add(new Table(name, List.of(columns)));
  }

  /** Adds a plot. It gets the traces and marks that are then given to the builder. */
  public PlotBuilder plot(String title, Quantity x, Quantity y) {
    PlotBuilder plot = new PlotBuilder(title, x, y);
    charts.add(plot::build);
    return plot;
  }

  /** Adds a warning at the experiment's name. */
  public void warn(String format, Object... parts) {
    warn(job.places().experiment(), format, parts);
  }

  public void warn(Location place, String format, Object... parts) {
    add(Problem.warning(place, Messages.format(format, parts)));
  }

  /** Adds a warning at a setting's line. */
  public void warnAt(String setting, String format, Object... parts) {
    warn(job.places().of(setting), format, parts);
  }

  /**
   * The result of some work. If that is cancelled or throws {@link ModelException}, it is the
   * result so far.
   */
  public Result attempt(Supplier<Result> work) {
    try {
      return work.get();
    } catch (CancellationException e) {
      return build(Status.CANCELLED, List.of());
    } catch (ModelException e) {
      Location place = job.places().experiment();
      return build(Status.FAILED, e.problems().stream().map(error -> error.orAt(place)).toList());
    }
  }

  /**
   * The result so far, with some errors before its other problems. It has values only if it is
   * done.
   */
  public Result build(Status status, List<Problem> errors) {
    return new Result(
        status,
        status == Status.DONE ? List.copyOf(values) : List.of(),
        new LinkedHashMap<>(valuesAt),
        tables.stream().map(Supplier::get).toList(),
        charts.stream().map(Supplier::get).toList(),
        Stream.concat(errors.stream(), problems.stream()).toList());
  }
}
