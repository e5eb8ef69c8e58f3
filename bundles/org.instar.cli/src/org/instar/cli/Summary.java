package org.instar.cli;

import java.io.PrintWriter;
import java.util.stream.Collectors;
import org.instar.core.Numbers;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.io.RunSheet;
import org.instar.runner.Run;

/** The few lines that {@code run} prints for a person. */
record Summary(Terminal terminal) {

  void print(Run run) {
    RunSheet sheet = run.sheet();
    Result result = run.result();
    PrintWriter out = terminal.out();
    out.println(sheet.model().heading());
    out.println("Experiment " + sheet.experiment().heading() + " (" + sheet.kind() + ")");
    out.println("  " + sheet.settingsLine());
    run.plan()
        .assignments()
        .forEach((name, value) -> out.println("  set " + name + " = " + Numbers.exact(value)));
    out.println();
    sheet.valueLines().forEach(line -> out.println("  " + line));
    result
        .table("skipped")
        .filter(table -> run.plan().skipped().isPresent())
        .ifPresent(this::printSkipped);
    String tables =
        result.tables().stream()
            .map(table -> table.name() + " (" + Terminal.count(table.rows(), "row") + ")")
            .collect(Collectors.joining(", "));
    String seconds = Numbers.rounded(run.seconds(), 2) + " s.";
    out.println(
        switch (result.status()) {
              case DONE -> "\nDone in " + seconds;
              case CANCELLED -> "Cancelled after " + seconds;
              case FAILED -> "Failed after " + seconds;
            }
            + (tables.isEmpty()
                ? ""
                : (result.status() == Result.Status.DONE ? " Tables: " : " Tables so far: ")
                    + tables
                    + "."));
  }

  private void printSkipped(Table counts) {
    terminal.out().println();
    for (int row = 0; row < counts.rows(); row++) {
      int at = row;
      double skipped =
          counts.columns().stream().skip(2).mapToDouble(column -> column.values()[at]).sum();
      terminal
          .out()
          .println(
              "  The table %s has %s, and %s left out."
                  .formatted(
                      counts.column("table").text(row),
                      Terminal.count((long) counts.column("kept").values()[row], "row"),
                      Numbers.exact(skipped) + " more"));
    }
  }
}
