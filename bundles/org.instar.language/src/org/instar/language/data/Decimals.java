package org.instar.language.data;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads the numbers of a table. The whole table shows whether 1,234 and 1.234 have decimals or
 * thousands.
 */
final class Decimals {
  private static final String SIGN = "[-+−–]?";
  private static final Pattern PLAIN =
      Pattern.compile(SIGN + "(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][-+−]?\\d++)?");
  private static final Pattern GROUPED =
      Pattern.compile(
          SIGN + "[1-9]\\d{0,2}(?<group>[., '’])(\\d{2,3}\\k<group>){0,9}\\d{3}((?!\\k<group>)(?<mark>[.,])\\d*+)?");
  private static final Pattern DOUBTFUL = Pattern.compile(SIGN + "[1-9]\\d{0,2}[.,]\\d{3}");

  /** The decimal mark; empty if nothing shows it. */
  private final String mark;

  Decimals(List<Row> body, Rows rows, Options options) {
    mark = options.text("decimal").map(name -> name.equals("point") ? "." : ",").orElseGet(() -> shown(body, rows));
    assumesPoint = mark.isEmpty() && rows.separator() != Separator.SEMICOLON && !rows.sheet() && !marks(body).contains(",");
  }

  /** Whether 1.234 has decimals, though nothing shows that. */
  private final boolean assumesPoint;

  private static String shown(List<Row> body, Rows rows) {
    Set<String> marks = marks(body);
    // A sheet's own numbers all have points, which says nothing of those that are typed as text.
    if (rows.sheet()) {
      marks.remove(".");
    }
    return marks.size() == 1 ? marks.iterator().next() : "";
  }

  private static Set<String> marks(List<Row> body) {
    return body.stream()
        .flatMap(row -> row.cells().stream())
        .map(Decimals::markOf)
        .filter(found -> !found.isEmpty())
        .collect(Collectors.toCollection(HashSet::new));
  }

  /** The decimal mark that a cell shows by itself, if it does. */
  private static String markOf(String cell) {
    if (!cell.contains(".") && !cell.contains(",") || DOUBTFUL.matcher(cell).matches()) {
      return "";
    }
    if (PLAIN.matcher(cell).matches()) {
      return cell.contains(",") ? "," : ".";
    }
    Matcher grouped = GROUPED.matcher(cell);
    if (!grouped.matches()) {
      return "";
    }
    return Objects.requireNonNullElse(grouped.group("mark"), cell.contains(",") ? "." : ",");
  }

  static boolean looksLikeOne(String cell) {
    return PLAIN.matcher(cell).matches() || GROUPED.matcher(cell).matches();
  }

  boolean hasCommas() {
    return mark.equals(",");
  }

  /** A cell's number. The exception's message goes on from the cell's place. */
  double value(String cell) throws CellFault {
    String digits = cell.replace('−', '-').replace('–', '-');
    if (DOUBTFUL.matcher(cell).matches()) {
      digits = isDecimal(cell) ? digits : digits.replaceAll("[.,]", "");
    } else if (!PLAIN.matcher(cell).matches()) {
      Matcher grouped = GROUPED.matcher(cell);
      if (!grouped.matches()) {
        throw new CellFault(
            cell,
            "is not a number. Write a plain number with no unit, leave the row out with 'where', or if it marks a missing value add the option missing = \"%s\"."
                .formatted(CellFault.shown(cell)));
      }
      digits = digits.replace(grouped.group("group"), "");
    }
    double value = Double.parseDouble(digits.replace(',', '.'));
    if (Double.isInfinite(value)) {
      throw new CellFault(cell, "is too large to compute with. Choose other units.");
    }
    return value;
  }

  private boolean isDecimal(String cell) throws CellFault {
    if (!mark.isEmpty()) {
      return cell.contains(mark);
    }
    if (assumesPoint && cell.contains(".")) {
      return true;
    }
    boolean comma = cell.contains(",");
    throw new CellFault(
        cell,
        "may mean %s or %s. Add the option decimal = %s for the first, or decimal = %s for the second."
            .formatted(cell.replaceAll("[.,]", ""), cell.replace(',', '.') + "0", comma ? "point" : "comma", comma ? "comma" : "point"));
  }
}
