package org.instar.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.instar.cli.console.InterruptHandler;
import org.instar.cli.console.ProgressLine;
import org.instar.cli.console.Terminal;
import org.instar.core.ModelException;
import org.instar.core.Progress;
import org.instar.core.experiment.Workers;
import org.instar.core.result.Result;
import org.instar.runner.Run;
import org.instar.runner.ThreadCount;
import org.instar.runner.batch.ResumableRun;
import org.instar.runner.planning.Plan;
import org.instar.runner.request.Request;
import org.instar.runner.request.RequestException;
import org.instar.slurm.ClusterJob;
import org.instar.slurm.Slurm;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code instar run}: runs one experiment, on this machine or on Slurm. */
@Command(name = "run", description = "Run one experiment of a model.", sortOptions = false)
final class RunCommand implements Callable<Integer> {
  @ParentCommand InstarCommand instar;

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

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Use this many threads; by default, one for each core. On Slurm, each task's CPUs.")
  Optional<Integer> threads = Optional.empty();

  @Option(
      names = "--on",
      paramLabel = "slurm",
      description = "Run a sweep or replicates as a job array. It needs --out.")
  Optional<String> on = Optional.empty();

  @Option(
      names = "--tasks",
      paramLabel = "N",
      description = "Share the runs among this many tasks; by default, 100.")
  Optional<Integer> tasks = Optional.empty();

  @Mixin SlurmOptions slurm = new SlurmOptions();

  @Override
  public Integer call() throws IOException {
    int count = ThreadCount.count(threads);
    checkClusterOptions();
    RunOutput output = new RunOutput(instar, json, out.map(InstarCommand::path));
    Plan plan;
    try {
      Request request = instar.open(model).overriding(overrides());
      plan =
          instar
              .runner()
              .plan(
                  instar.runner().read(request.sources()),
                  experiment.map(request::experiment).orElse(request),
                  Progress.NONE.with(Workers.threads(count)));
      if (on.isPresent()) {
        ClusterJob job =
            ClusterJob.prepare(
                instar.runner(), plan, output.folder().orElseThrow(), tasks, Slurm.installed());
        return new ClusterSession(job, output).submit(slurm, threads);
      }
      output.folder().ifPresent(instar.runner()::prepareExport);
    } catch (ModelException e) {
      output.failed(experiment, e);
      throw e;
    }
    return runHere(plan, count, output);
  }

  private int runHere(Plan plan, int count, RunOutput output) throws IOException {
    Terminal terminal = instar.terminal();
    ResumableRun resumable = new ResumableRun(instar.runner(), plan, ResumableRun.userFolder());
    try (InterruptHandler interrupt = new InterruptHandler()) {
      Run run;
      try (ProgressLine progress =
          new ProgressLine(terminal, interrupt::isRequested, resumable.isBatch())) {
        run =
            resumable.run(
                count,
                progress,
                (finished, all) ->
                    terminal
                        .err()
                        .println(
                            "Resuming: %s of %s runs were finished before."
                                .formatted(finished, all)));
      }
      int status = output.emit(run);
      if (status == InstarCommand.DONE) {
        resumable.discardJournal();
      } else if (resumable.isBatch() && run.result().status() == Result.Status.CANCELLED) {
        terminal.err().println("The same command goes on where this run stopped.");
      }
      return status;
    }
  }

  private void checkClusterOptions() {
    boolean used = slurm.isUsed() || tasks.isPresent();
    if (on.isEmpty() && used) {
      throw new RequestException("These options are for a cluster. Add: --on slurm");
    }
    if (on.filter(kind -> !kind.equals("slurm")).isPresent()) {
      throw new RequestException("--on takes slurm, but is given '%s'.".formatted(on.get()));
    }
    if (on.isPresent() && out.isEmpty()) {
      throw new RequestException(
          "A run on Slurm needs --out DIR, with a folder that all its nodes can reach.");
    }
    if (tasks.filter(number -> number < 1).isPresent()) {
      throw new RequestException("--tasks must be at least 1, but is %s.".formatted(tasks.get()));
    }
    if (json && slurm.detach) {
      throw new RequestException(
          "With --detach there is no result to print. Give --json to 'instar cluster collect'.");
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
}
