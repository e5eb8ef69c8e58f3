package org.instar.cli;

import java.util.stream.Collectors;
import java.util.List;
import org.instar.core.Numbers;
import java.io.PrintWriter;
import org.instar.core.result.Result;
import org.instar.runner.Run;
import org.instar.io.RunSheet;
import org.instar.core.experiment.Settings;
/** The few lines that {@code run} prints for a person. */
record Summary(Terminal terminal) {
  private static final int DIGITS = 7;

  void print(Run run) {
    RunSheet sheet = run.sheet();
    Result result = run.result();
    PrintWriter out = terminal.out();
    out.println(sheet.model().heading());
    out.println("Experiment " + sheet.experiment().heading() + " (" + sheet.kind() + ")");
    out.println("  " + sheet.settingsLine());
    run.plan().assignments().forEach((name, value) -> out.println("  set " + name + " = " + Numbers.exact(value)));
    out.println();
    int digits = digits(run.plan().job().settings());
    terminal.table("  ", result.values().stream()
        .map(value -> List.of(value.quantity().name(), Numbers.rounded(value.number(), digits), value.quantity().unit(), value.quantity().description()))
        .toList());
    String tables = result.tables().stream().map(table -> table.name() + " (" + Terminal.count(table.rows(), "row") + ")").collect(Collectors.joining(", "));
    String seconds = Numbers.rounded(run.seconds(), 2) + " s.";
    out.println(switch (result.status()) {
      case DONE -> "\nDone in " + seconds;
      case CANCELLED -> "Cancelled after " + seconds;
      case FAILED -> "Failed after " + seconds;
    } + (tables.isEmpty() ? "" : (result.status() == Result.Status.DONE ? " Tables: " : " Tables so far: ") + tables + "."));
  }

  /** As many digits as the tolerance speaks for. */
  private static int digits(Settings settings) {
    return settings.find("tolerance").isPresent() ? (int) Math.ceil(-Math.log10(settings.number("tolerance")) - 1e-9) + 1 : DIGITS;
  }
}
