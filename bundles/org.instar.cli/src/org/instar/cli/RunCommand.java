package org.instar.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.instar.core.ModelException;
import org.instar.core.result.Result;
import org.instar.io.Json;
import org.instar.io.OutputFolder;
import org.instar.runner.Plan;
import org.instar.runner.Request;
import org.instar.runner.RequestException;
import org.instar.runner.Run;
import org.instar.runner.Runner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "run", description = "Run one experiment of a model.", sortOptions = false)
final class RunCommand implements Callable<Integer> {
  @ParentCommand Instar instar;

  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A .pop file, a saved run, or the name of a library model.")
  String model;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "EXPERIMENT",
      description = "By default, the first.")
  Optional<String> experiment = Optional.empty();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Set a parameter, an initial value or a setting.")
  List<String> sets = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write CSV tables, an HTML report and the saved run there.")
  Optional<String> out = Optional.empty();

  @Option(names = "--json", description = "Print the whole result as one JSON object.")
  boolean json;

  @Override
  public Integer call() throws IOException {
    Terminal terminal = instar.terminal();
    Optional<Path> folder = out.map(Instar::path);
    Plan plan;
    try {
      Request request = instar.open(model).overriding(overrides());
      plan = instar.runner().plan(experiment.map(request::experiment).orElse(request));
      folder.ifPresent(instar.runner()::prepareExport);
    } catch (ModelException e) {
      if (json) {
        printJson(experiment, 0, Result.failed(e.problems()));
      }
      throw e;
    }
    try (Interrupt interrupt = new Interrupt()) {
      Run run;
      try (ProgressLine progress = new ProgressLine(terminal, interrupt::isRequested)) {
        run = instar.runner().run(plan, progress);
      }
      if (json) {
        printJson(Optional.of(plan.experiment().name()), run.seconds(), run.result());
      } else {
        new Summary(terminal).print(run);
      }
      terminal.report(run.result().problems());
      if (folder.isPresent()) {
        export(run, folder.get());
      }
      return run.result().status() == Result.Status.DONE ? Instar.DONE : Instar.FAILED;
    }
  }

  /** Part of a run does not take the place of earlier results. */
  private void export(Run run, Path wanted) {
    boolean aside =
        run.result().status() == Result.Status.CANCELLED && OutputFolder.hasResults(wanted);
    Path folder = aside ? wanted.resolve("interrupted") : wanted;
    Terminal terminal = instar.terminal();
    terminal.report(instar.runner().export(run, folder));
    terminal
        .err()
        .println("Wrote the tables, report.html and " + Runner.SAVED_RUN + " to " + folder);
    if (aside) {
      terminal.err().println("The run was stopped, so " + wanted + " keeps its earlier results.");
    }
  }

  private Map<String, String> overrides() {
    Map<String, String> overrides = new LinkedHashMap<>();
    for (String set : sets) {
      String[] parts = set.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw new RequestException(
            "--set takes NAME=VALUE, as in --set mu=0.2, but is given '%s'.".formatted(set));
      }
      overrides.put(parts[0].strip(), parts[1].strip());
    }
    return overrides;
  }

  private void printJson(Optional<String> name, double seconds, Result result) throws IOException {
    Json.write(name, seconds, result, new BufferedWriter(instar.terminal().out()));
    instar.terminal().out().println();
  }
}
