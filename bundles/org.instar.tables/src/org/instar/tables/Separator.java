package org.instar.tables;

import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What stands between the cells of a line. Where two fit a file equally well, the first wins. */
enum Separator {
  TAB('\t', "tabs"),
  SEMICOLON(';', "semicolons"),
  COMMA(',', "commas"),
  BAR('|', "bars"),
  SPACE(' ', "spaces");

  /** How many of the first lines decide which it is. */
  private static final int SAMPLE = 200;

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern PADDED_MARK =
      Pattern.compile("(?:(?<![ \\t])[ \\t]++)?([,;])[ \\t]*+");

  final char mark;
  final String plural;

  Separator(char mark, String plural) {
    this.mark = mark;
    this.plural = plural;
  }

  /**
   * The one that splits most lines into the same number of cells. A single column counts as
   * separated by tabs, so that a comma stays in its cell.
   */
  static Separator of(String text) {
    List<String> lines =
        QUOTED
            .matcher(text)
            .replaceAll("x")
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("# "))
            .limit(SAMPLE)
            .toList();
    Separator best = TAB;
    long most = 0;
    for (Separator separator : values()) {
      long agreeing = separator == SPACE && most > 0 ? 0 : separator.agreeing(lines);
      if (agreeing > most) {
        best = separator;
        most = agreeing;
      }
    }
    return best;
  }

  private long agreeing(List<String> lines) {
    List<String> split = lines.stream().filter(line -> count(line) > 0).toList();
    // Spaces are also found in words and dates, so every line must have as many.
    boolean plausible =
        this == SPACE
            ? split.size() == lines.size()
                && split.stream().map(this::count).distinct().count() == 1
            : 2 * split.size() >= lines.size();
    if (split.isEmpty() || !plausible || TextRow.isValue(split.getFirst().strip())) {
      return 0;
    }
    return Collections.max(
        split.stream().collect(Collectors.groupingBy(this::count, Collectors.counting())).values());
  }

  private long count(String line) {
    String bare =
        switch (this) {
          case TAB -> PADDED_MARK.matcher(line).replaceAll("$1");
          case SPACE -> line.strip().replaceAll(" +", " ");
          default -> line;
        };
    return bare.chars().filter(c -> c == mark).count();
  }
}
