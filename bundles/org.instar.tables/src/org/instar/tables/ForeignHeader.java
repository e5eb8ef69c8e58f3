package org.instar.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A header as NumPy or R writes it, put into the usual form.
 *
 * @param line the header's line in that form
 */
record ForeignHeader(String line, Separator separator) {
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern WHOLE = Pattern.compile("\"\\d++\"");

  /**
   * NumPy's savetxt puts a # before the names. A comment is taken for them only if a row of numbers
   * follows it, so that there is no other header, and it has a name for each of those.
   */
  static Optional<ForeignHeader> inComment(String comment, String next) {
    String bare = comment.replaceFirst("^#+", "");
    for (Separator separator : Separator.values()) {
      List<String> row = split(next, separator);
      if (row.stream().anyMatch(NumberParser::recognizes)
          && row.stream()
              .allMatch(cell -> TextRow.isValue(cell) || TableOptions.NONE.isMissing(cell))) {
        // Its header is free text, which often has commas above numbers that have none.
        Optional<ForeignHeader> found =
            Stream.of(separator, Separator.COMMA, Separator.SPACE)
                .limit(row.size() > 1 && next.contains(".") ? 3 : 1)
                .map(between -> split(bare, between))
                .filter(names -> names.size() == row.size())
                .filter(names -> names.stream().allMatch(name -> isName(name, row.size())))
                .findFirst()
                .map(names -> new ForeignHeader(join(names, separator), separator));
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** Above a single column, any remark would have the right number of cells. */
  private static boolean isName(String name, int columns) {
    return name.chars().anyMatch(Character::isLetter)
        && !name.matches(columns == 1 ? ".*[ ,;|\"].*" : ".*[,;\"].*");
  }

  private static String join(List<String> names, Separator separator) {
    return '"' + String.join("\"" + separator.mark + "\"", names) + '"';
  }

  /**
   * R's write.table starts each row with a name, and has no cell above those. It shows in its
   * quotes: around all the names of columns and rows, but around no other number. Between commas,
   * the extra cell could be a number's decimals, so there the rows' names must be R's own numbers.
   *
   * @param lines the first few of the table
   */
  static Optional<ForeignHeader> aboveRowNames(List<String> lines) {
    if (lines.size() < 2 || !lines.stream().allMatch(line -> line.startsWith("\""))) {
      return Optional.empty();
    }
    return Arrays.stream(Separator.values())
        .filter(separator -> hasRowNames(lines, separator))
        .findFirst()
        .map(separator -> new ForeignHeader("\"\"" + separator.mark + lines.getFirst(), separator));
  }

  private static boolean hasRowNames(List<String> lines, Separator separator) {
    List<String> names = split(lines.getFirst(), separator);
    List<List<String>> rows = lines.stream().skip(1).map(line -> split(line, separator)).toList();
    Pattern rowName = separator == Separator.COMMA ? WHOLE : QUOTED;
    return names.stream().allMatch(QUOTED.asMatchPredicate())
        && rows.stream().map(List::getFirst).distinct().count() == rows.size()
        && rows.stream()
            .allMatch(
                row ->
                    row.size() == names.size() + 1
                        && rowName.matcher(row.getFirst()).matches()
                        && !row.getLast().isEmpty())
        && rows.stream().flatMap(List::stream).anyMatch(NumberParser::recognizes);
  }

  /** The cells of a line, with their quotes. */
  private static List<String> split(String line, Separator separator) {
    String text = separator == Separator.SPACE ? line.strip().replaceAll(" +", " ") : line;
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      if (at == text.length() || !quoted && text.charAt(at) == separator.mark) {
        cells.add(text.substring(start, at).strip());
        start = at + 1;
      } else if (text.charAt(at) == '"') {
        quoted = !quoted;
      }
    }
    return cells;
  }
}
