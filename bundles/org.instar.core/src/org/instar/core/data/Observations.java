package org.instar.core.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Quantity;
import org.instar.core.result.Result;

/** Columns side by side, without the rows in which one of them is missing. */
public final class Observations {
  private static final int LISTED = 3;

  private final Map<String, Column> columns;
  private final Column leader;
  private final Location place;
  private final int[] kept;

  /**
   * Throws {@link ModelException} unless the columns have the same rows, and one row is complete.
   *
   * @param columns by the names of their settings
   * @param place where messages point
   */
  public Observations(Map<String, Column> columns, Location place) {
    this.columns = new LinkedHashMap<>(columns);
    this.place = place;
    String first =
        columns.keySet().stream()
            .filter(name -> !columns.get(name).single())
            .findFirst()
            .orElse(columns.keySet().iterator().next());
    leader = columns.get(first);
    columns.forEach((name, column) -> requireInStep(first, name, column));
    kept = IntStream.range(0, leader.size()).filter(this::isComplete).toArray();
    if (kept.length == 0) {
      throw new ModelException(
          place,
          "No row has a value for %s. Check the table with 'instar data'."
              .formatted(String.join(" and ", columns.keySet())));
    }
  }

  private void requireInStep(String first, String name, Column column) {
    if (!column.single() && column.size() != leader.size()) {
      throw new ModelException(
          place,
          "'%s' has %s values, but '%s' has %s. Give them the same rows, with NA where a value is missing."
              .formatted(first, leader.size(), name, column.size()));
    }
    if (column.isOutOfStepWith(leader)) {
      throw new ModelException(
          place,
          "'%s' and '%s' come from different rows of %s. Take both from one table."
              .formatted(first, name, column.file()));
    }
  }

  private boolean isComplete(int row) {
    return columns.values().stream().noneMatch(column -> Double.isNaN(at(column, row)));
  }

  private static double at(Column column, int row) {
    return column.values()[column.single() ? 0 : row];
  }

  /** The number of complete rows. */
  public int size() {
    return kept.length;
  }

  /** A setting's values in the complete rows. */
  public double[] values(String setting) {
    Column column = columns.get(setting);
    return Arrays.stream(kept).mapToDouble(row -> at(column, row)).toArray();
  }

  /** The place of one of the complete rows, to go in a sentence. */
  public String where(int row) {
    return leader.where(kept[row]);
  }

  /** The number of rows that lack a value. */
  public int skipped() {
    return leader.size() - kept.length;
  }

  /** That number, as a result's value with the name {@code skipped}. */
  public Result.Value skippedValue() {
    return new Result.Value(new Quantity("skipped", "", "rows that lack a value"), skipped());
  }

  /** What a result should say of the skipped rows. */
  public List<Problem> warnings() {
    if (skipped() == 0) {
      return List.of();
    }
    String rows =
        IntStream.range(0, leader.size())
            .filter(row -> !isComplete(row))
            .limit(LISTED)
            .mapToObj(leader::where)
            .collect(Collectors.joining(", "));
    return List.of(
        Problem.warning(
            place,
            "%s of %s rows %s skipped, for want of a value for %s: %s%s"
                .formatted(
                    skipped(),
                    leader.size(),
                    skipped() == 1 ? "is" : "are",
                    String.join(" or ", columns.keySet()),
                    rows,
                    skipped() > LISTED ? ", ..." : ".")));
  }
}
