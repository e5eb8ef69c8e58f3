package org.instar.core.result;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.instar.core.Problem;
import org.instar.core.Quantity;

/**
 * What an analysis found. A run that failed or was cancelled has no values, but keeps its tables
 * and charts as far as it came.
 *
 * @param valuesAt the values at each time that the job asked for
 * @param problems warnings, and the error that stopped the run
 */
public record Result(
    Status status,
    List<Value> values,
    Map<Double, List<Value>> valuesAt,
    List<Table> tables,
    List<Chart> charts,
    List<Problem> problems) {

  /** How a run ended. */
  public enum Status {
    DONE,
    CANCELLED,
    FAILED;

    /** The word for it in reports and JSON. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A named number, with an estimate of its absolute error if one was asked for. */
  public record Value(Quantity quantity, double number, OptionalDouble error) {
    public Value(Quantity quantity, double number) {
      this(quantity, number, OptionalDouble.empty());
    }
  }

  /** The result of a run that failed before it found anything. */
  public static Result failed(List<Problem> problems) {
    return new Result(Status.FAILED, List.of(), Map.of(), List.of(), List.of(), problems);
  }

  /** This result with one more problem. */
  public Result with(Problem problem) {
    return new Result(
        status,
        values,
        valuesAt,
        tables,
        charts,
        Stream.concat(problems.stream(), Stream.of(problem)).toList());
  }

  public Optional<Table> table(String name) {
    return tables.stream().filter(table -> table.name().equals(name)).findFirst();
  }
}
