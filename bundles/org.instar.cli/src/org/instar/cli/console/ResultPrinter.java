package org.instar.cli.console;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.instar.core.Numbers;
import org.instar.core.result.Result;
import org.instar.core.result.Table;
import org.instar.io.export.RunReport;
import org.instar.io.export.TextColumns;
import org.instar.runner.Run;

/** The few lines that {@code run} prints for a person. */
public record ResultPrinter(Terminal terminal) {
  /** With {@link #MOST_COLUMNS}, about what fits one screen. */
  private static final int MOST_ROWS = 50;

  private static final int MOST_COLUMNS = 9;

  public void print(Run run) {
    RunReport report = run.report();
    Result result = run.result();
    PrintWriter out = terminal.out();
    out.println(report.model().heading());
    out.println("Experiment " + report.experiment().heading() + " (" + report.kind() + ")");
    out.println("  " + report.settingsLine());
    run.plan()
        .assignments()
        .forEach((name, value) -> out.println("  set " + name + " = " + Numbers.exact(value)));
    out.println();
    result
        .table("sweep")
        .filter(table -> report.kind().equals("sweep"))
        .ifPresent(this::printSweep);
    report.valueLines().forEach(line -> out.println("  " + line));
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

  /** A sweep's table, if it fits a screen. Its last column, of messages, follows as warnings. */
  private void printSweep(Table table) {
    if (table.rows() == 0 || table.rows() > MOST_ROWS || table.columns().size() > MOST_COLUMNS) {
      return;
    }
    List<Table.Column> columns = table.columns().subList(0, table.columns().size() - 1);
    List<List<String>> rows =
        new ArrayList<>(List.of(columns.stream().map(Table.Column::name).toList()));
    IntStream.range(0, table.rows())
        .forEach(
            row ->
                rows.add(
                    columns.stream()
                        .map(
                            column ->
                                column.labels().isEmpty()
                                    ? Numbers.brief(column.values()[row])
                                    : column.text(row))
                        .toList()));
    TextColumns.align(rows).forEach(line -> terminal.out().println("  " + line));
    terminal.out().println();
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
