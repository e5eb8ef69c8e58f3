package org.instar.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.instar.cli.console.ResultPrinter;
import org.instar.cli.console.Terminal;
import org.instar.core.ModelException;
import org.instar.core.result.Result;
import org.instar.io.OutputFolder;
import org.instar.io.export.JsonExport;
import org.instar.runner.Run;
import org.instar.runner.Runner;

/** Hands a run to the user: prints it, as text or as JSON, and writes its files. */
record RunOutput(InstarCommand instar, boolean json, Optional<Path> folder) {
  /** Returns the exit status. */
  int emit(Run run) throws IOException {
    Terminal terminal = instar.terminal();
    if (json) {
      printJson(Optional.of(run.plan().experiment().name()), run.seconds(), run.result());
    } else {
      new ResultPrinter(terminal).print(run);
    }
    terminal.report(run.result().problems());
    folder.ifPresent(wanted -> export(run, wanted));
    return run.result().status() == Result.Status.DONE ? InstarCommand.DONE : InstarCommand.FAILED;
  }

  /** Prints the JSON, if that is wanted, of a run that came to nothing. */
  void failed(Optional<String> experiment, ModelException fault) throws IOException {
    if (json) {
      printJson(experiment, 0, Result.failed(fault.problems()));
    }
  }

  /** Part of a run does not take the place of earlier results. */
  private void export(Run run, Path wanted) {
    boolean aside =
        run.result().status() == Result.Status.CANCELLED && OutputFolder.hasResults(wanted);
    Path used = aside ? wanted.resolve("interrupted") : wanted;
    Terminal terminal = instar.terminal();
    terminal.report(instar.runner().export(run, used));
    terminal.err().println("Wrote the tables, report.html and " + Runner.SAVED_RUN + " to " + used);
    if (aside) {
      terminal.err().println("The run was stopped, so " + wanted + " keeps its earlier results.");
    }
  }

  private void printJson(Optional<String> name, double seconds, Result result) throws IOException {
    JsonExport.write(name, seconds, result, new BufferedWriter(instar.terminal().out()));
    instar.terminal().out().println();
  }
}
