package org.instar.cli.console;

import java.io.PrintWriter;
import java.util.Collection;
import org.instar.core.Problem;

/**
 * Where the commands write.
 *
 * @param out takes results
 * @param err takes progress and messages
 * @param interactive whether {@code err} is a screen, on which a line can be redrawn
 */
public record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
  public void report(Collection<Problem> problems) {
    problems.forEach(problem -> err.println(problem.render()));
  }

  /** A number with its noun: "1 file", "2 files". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
