package org.instar.cli;

import java.util.Collection;
import java.util.List;
import java.io.PrintWriter;
import org.instar.core.Problem;
/**
 * Where the commands write.
 *
 * @param out takes results
 * @param err takes progress and messages
 * @param interactive whether {@code err} is a screen, on which a line can be redrawn
 */
public record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
  void report(Collection<Problem> problems) {
    problems.forEach(problem -> err.println(problem.render()));
  }

  /** Prints rows with their cells lined up. */
  void table(String indent, List<List<String>> rows) {
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder(indent);
      for (int i = 0; i < row.size(); i++) {
        int column = i;
        int width = rows.stream().mapToInt(other -> other.get(column).length()).max().orElse(0);
        line.append(row.get(i)).append(width == 0 ? "" : " ".repeat(width + 2 - row.get(i).length()));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  /** A number with its noun: "1 file", "2 files". */
  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
