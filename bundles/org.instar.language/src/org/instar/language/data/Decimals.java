package org.instar.language.data;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads the numbers of a table. The whole table shows whether 1,234 and 1.234 have decimals or
 * thousands.
 */
final class Decimals {
  private static final Pattern NUMBER =
      Pattern.compile("[-+−]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][-+−]?\\d++)?");
  private static final Pattern THOUSANDS = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");

  private final char separator;
  private final boolean points;
  private final boolean commas;

  Decimals(Rows rows) {
    separator = rows.separator();
    points = hasDecimalsWith(".", rows);
    commas = hasDecimalsWith(",", rows);
  }

  private static boolean hasDecimalsWith(String mark, Rows rows) {
    return rows.body().stream()
        .flatMap(row -> row.cells().stream())
        .anyMatch(
            cell ->
                cell.contains(mark)
                    && NUMBER.matcher(cell).matches()
                    && !THOUSANDS.matcher(cell).matches());
  }

  /** Why a cell cannot be read, with the cure; nothing if it can. */
  Optional<String> fault(String cell) {
    if (cell.isEmpty()) {
      return Optional.of("is empty. Fill it in, or remove the row.");
    }
    String shown = cell.length() > 40 ? cell.substring(0, 40) + "..." : cell;
    if (!NUMBER.matcher(cell).matches()) {
      return Optional.of(
          "has '%s', which is not a number. Write a plain number, with no unit or thousands separator, or remove the row."
              .formatted(shown));
    }
    boolean decimal =
        cell.contains(",") ? commas && !points : !commas && (points || separator != ';');
    if (THOUSANDS.matcher(cell).matches() && !decimal) {
      return Optional.of(
          "has '%s', which may mean %s or %s. Write it in one of those ways."
              .formatted(cell, cell.replaceAll("[.,]", ""), cell.replace(',', '.') + "0"));
    }
    return Double.isFinite(value(cell))
        ? Optional.empty()
        : Optional.of(
            "has '%s', which is too large to compute with. Choose other units.".formatted(shown));
  }

  /** The value of a cell that has no fault. */
  static double value(String cell) {
    return Double.parseDouble(cell.replace(',', '.').replace('−', '-'));
  }
}
