package org.instar.tables;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads the numbers of a column. Its other cells, or else the other columns, show whether 1,234 and
 * 1.234 have decimals or thousands.
 */
final class NumberParser {
  private static final String SIGNS = "-+−–";
  private static final String SIGN = "[" + SIGNS + "]?";
  private static final Pattern PLAIN =
      Pattern.compile(SIGN + "(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][-+−]?\\d++)?");
  private static final Pattern GROUPED =
      Pattern.compile(
          SIGN
              + "[1-9]\\d{0,2}(?<group>[., '’])(\\d{2,3}\\k<group>){0,9}\\d{3}((?!\\k<group>)(?<mark>[.,])\\d*+)?");

  private static final Pattern HUNDREDS = Pattern.compile("[1-9]\\d\\d");

  /** The marks that are known to stand before decimals, and between thousands. */
  private final Set<String> decimal = new HashSet<>();

  private final Set<String> thousands = new HashSet<>();

  /** For the cells of the column at an index. */
  NumberParser(
      List<String> column, int index, DecimalMarks marks, SplitText rows, TableOptions options) {
    Set<String> own = marks.columns().get(index);
    Optional<String> given = options.text("decimal").map(name -> name.equals("point") ? "." : ",");
    Set<String> shown = given.map(Set::of).orElse(own.isEmpty() ? marks.table() : own);
    if (shown.size() == 1) {
      decimal.addAll(shown);
      // Beside 2,5 in one column, 1.234 may be a slip of the pen.
      if (given.isPresent()
          || own.isEmpty()
          || column.stream().anyMatch(NumberParser::isSurelyGrouped)) {
        thousands.add(shown.contains(".") ? "," : ".");
      }
    } else if (shown.isEmpty() && rows.separator() != Separator.SEMICOLON && !rows.sheet()) {
      decimal.add(".");
    }
  }

  /**
   * A warning where only other columns or custom say what 1.234 means, and something speaks against
   * them: whole hundreds beside it, or commas between the cells.
   */
  static Optional<String> doubt(
      List<String> column, int index, DecimalMarks marks, SplitText rows) {
    if (!marks.columns().get(index).isEmpty()) {
      return Optional.empty();
    }
    Optional<String> cell =
        column.stream().filter(one -> one.contains(".") && isDoubtful(one)).findFirst();
    if (cell.isEmpty()) {
      return Optional.empty();
    }
    NumberParser guess = new NumberParser(column, index, marks, rows, TableOptions.NONE);
    if (guess.thousands.contains(".") && rows.separator() == Separator.COMMA) {
      return cell.map(
          one ->
              "%s is read as %s, since other columns have decimal commas. Add the option decimal = comma to confirm that, or decimal = point."
                  .formatted(one, one.replace(".", "")));
    }
    return guess.decimal.contains(".")
        ? column.stream()
            .filter(one -> one.length() == 3 && HUNDREDS.matcher(one).matches())
            .findFirst()
            .map(
                whole ->
                    "%s is read with decimals, though beside %s it may mean %s. Add the option decimal = point to confirm that, or decimal = comma."
                        .formatted(cell.get(), whole, cell.get().replace(".", "")))
        : Optional.empty();
  }

  /** The decimal marks that some cells show. */
  static Set<String> marks(Stream<String> cells, SplitText rows) {
    // A sheet's own numbers all have points, which says nothing of those that are typed as text.
    return cells
        .filter(cell -> !rows.sheet() || cell.contains(",") || isSurelyGrouped(cell))
        .filter(cell -> cell.contains(".") || cell.contains(","))
        .map(NumberParser::markOf)
        .filter(found -> !found.isEmpty())
        .collect(Collectors.toSet());
  }

  /** Whether it is a number with no thousands. The usual kind is told without the slow pattern. */
  private static boolean isPlain(String cell) {
    int start = afterSign(cell);
    int end = afterDigits(cell, start);
    boolean usual =
        end > start
            && (end == cell.length()
                || isMark(cell.charAt(end)) && afterDigits(cell, end + 1) == cell.length());
    return usual || PLAIN.matcher(cell).matches();
  }

  /** Whether it is like 1.234 or 123,456, whose mark may stand before decimals or thousands. */
  private static boolean isDoubtful(String cell) {
    int start = afterSign(cell);
    int mark = cell.length() - 4;
    return mark > start
        && mark <= start + 3
        && isMark(cell.charAt(mark))
        && cell.charAt(start) != '0'
        && afterDigits(cell, start) == mark
        && afterDigits(cell, mark + 1) == cell.length();
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }

  private static boolean isMark(char character) {
    return character == '.' || character == ',';
  }

  private static int afterSign(String cell) {
    return cell.isEmpty() || isDigit(cell.charAt(0)) || SIGNS.indexOf(cell.charAt(0)) < 0 ? 0 : 1;
  }

  private static int afterDigits(String cell, int from) {
    int at = from;
    while (at < cell.length() && isDigit(cell.charAt(at))) {
      at++;
    }
    return at;
  }

  private static boolean isSurelyGrouped(String cell) {
    return !isPlain(cell) && GROUPED.matcher(cell).matches();
  }

  /** The decimal mark that a cell shows by itself, if it does. */
  private static String markOf(String cell) {
    if (isDoubtful(cell)) {
      return "";
    }
    if (isPlain(cell)) {
      return cell.contains(",") ? "," : ".";
    }
    Matcher grouped = GROUPED.matcher(cell);
    if (!grouped.matches()) {
      return "";
    }
    return Objects.requireNonNullElse(grouped.group("mark"), cell.contains(",") ? "." : ",");
  }

  static boolean recognizes(String cell) {
    return isPlain(cell) || GROUPED.matcher(cell).matches();
  }

  /** A cell's number. The exception's message goes on from the cell's place. */
  double value(String cell) throws UnreadableCellException {
    String digits = cell.replace('−', '-').replace('–', '-');
    if (isDoubtful(cell)) {
      digits = isDecimal(cell) ? digits : digits.replace(".", "").replace(",", "");
    } else if (!isPlain(cell)) {
      Matcher grouped = GROUPED.matcher(cell);
      if (!grouped.matches()) {
        throw new UnreadableCellException(
            cell,
            "is not a number. Write a plain number with no unit, leave the row out with 'where', or if it marks a missing value add the option missing = \"%s\"."
                .formatted(UnreadableCellException.shown(cell)));
      }
      digits = digits.replace(grouped.group("group"), "");
    }
    double value = Double.parseDouble(digits.replace(',', '.'));
    if (Double.isInfinite(value)) {
      throw new UnreadableCellException(cell, "is too large to compute with. Choose other units.");
    }
    return value;
  }

  private boolean isDecimal(String cell) throws UnreadableCellException {
    boolean comma = cell.contains(",");
    String mark = comma ? "," : ".";
    if (decimal.contains(mark) || thousands.contains(mark)) {
      return decimal.contains(mark);
    }
    throw new UnreadableCellException(
        cell,
        "may mean %s or %s. Add the option decimal = %s for the first, or decimal = %s for the second."
            .formatted(
                cell.replaceAll("[.,]", ""),
                cell.replace(',', '.') + "0",
                comma ? "point" : "comma",
                comma ? "comma" : "point"));
  }
}
