package org.instar.analysis.steady;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.instar.analysis.fault.ModelFault;
import org.instar.core.Location;
import org.instar.core.Numbers;
import org.instar.core.Problem;
import org.instar.core.Quantity;
import org.instar.core.experiment.Job;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.numerics.UndefinedException;
import org.instar.numerics.differences.ValueWithError;

/** Gathers a result, and lets no number into it that is not known to be right. */
public final class CheckedResult {
  /** A value with a larger relative error has not converged. */
  private static final double USELESS = 1e-3;

  private static final int LISTED = 6;

  private final Job job;
  private final List<Result.Value> values = new ArrayList<>();
  private final List<Table> tables = new ArrayList<>();
  private final List<Chart> charts = new ArrayList<>();
  private final Set<Problem> problems = new LinkedHashSet<>();
  private final List<String> rough = new ArrayList<>();
  private final List<String> unconverged = new ArrayList<>();
  private double roughest;

  CheckedResult(Job job) {
    this.job = job;
  }

  /** Whether the caller wants tables and charts. */
  public boolean isFull() {
    return job.wanted().isEmpty();
  }

  /** Adds a value that has no error, such as a truth value. */
  public void addExact(Quantity quantity, double number) {
    values.add(new Result.Value(quantity, number));
  }

  /**
   * Adds a value, with its error if that is above the tolerance. It is left out, with a warning, if
   * it has not converged.
   *
   * @param scale the error is measured against this, if the value is smaller
   * @param best the least relative error that can be asked of such a value
   */
  public void add(Quantity quantity, ValueWithError estimate, double scale, double best) {
    double size = Math.max(Math.abs(estimate.value()), scale);
    double relative = estimate.error() == 0 ? 0 : estimate.error() / size;
    double tolerance = Math.max(best, job.settings().number("tolerance"));
    if (!Double.isFinite(estimate.value()) || !(relative <= Math.max(USELESS, tolerance))) {
      unconverged.add(quantity.name());
    } else if (relative <= tolerance) {
      values.add(new Result.Value(quantity, estimate.value() + 0.0));
    } else {
      values.add(new Result.Value(quantity, estimate.value(), OptionalDouble.of(estimate.error())));
      rough.add(quantity.name());
      roughest = Math.max(roughest, relative);
    }
  }

  /** The same for a value that a finer calculation has given again. */
  public void add(Quantity quantity, double value, double again, double scale) {
    add(quantity, ValueWithError.of(value, again), scale, 0);
  }

  public boolean has(String name) {
    return values.stream().anyMatch(value -> value.quantity().name().equals(name));
  }

  public void add(Table table) {
    tables.add(table);
  }

  public void add(Chart chart) {
    charts.add(chart);
  }

  /** Adds a warning at the experiment. */
  public void warn(String message) {
    warn(job.places().experiment(), message);
  }

  public void warn(Location place, String message) {
    problems.add(Problem.warning(place, message));
  }

  /** Warns that something is missing, because of a fault. */
  public void warn(String missing, UndefinedException fault) {
    Problem reason = ModelFault.problem(fault);
    warn(reason.location().orElse(job.places().experiment()), missing + " " + reason.message());
  }

  /** Some names for a sentence. */
  public static String list(Collection<String> names) {
    return names.stream().limit(LISTED).collect(Collectors.joining(", "))
        + (names.size() > LISTED ? " and %s more".formatted(names.size() - LISTED) : "");
  }

  Result done() {
    if (!rough.isEmpty()) {
      warn(
          job.places().of("tolerance"),
          "The tolerance was not met for %s: the relative error is up to about %s. Each has its estimated error beside it. Ask for a tolerance above that if it will do."
              .formatted(list(rough), Numbers.rounded(roughest, 1)));
    }
    if (!unconverged.isEmpty()) {
      warn(
          "No value is given for %s, as two calculations of different fineness disagree. Smooth any sharp switch in the rates, or simulate the model."
              .formatted(list(unconverged)));
    }
    return new Result(Result.Status.DONE, values, Map.of(), tables, charts, List.copyOf(problems));
  }

  Result stopped(Result.Status status, List<Problem> errors) {
    List<Problem> all =
        Stream.concat(
                errors.stream().map(error -> error.orAt(job.places().experiment())),
                problems.stream())
            .toList();
    return new Result(status, List.of(), Map.of(), tables, charts, all);
  }
}
