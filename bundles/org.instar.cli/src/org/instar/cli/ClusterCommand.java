package org.instar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import org.instar.cli.console.Terminal;
import org.instar.core.ModelException;
import org.instar.runner.ThreadCount;
import org.instar.slurm.ClusterJob;
import org.instar.slurm.JobStatus;
import org.instar.slurm.Slurm;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code instar cluster}: acts on a job that {@code instar run --on slurm} has submitted. */
@Command(
    name = "cluster",
    description = "Follow, cancel, resubmit or collect a run on Slurm.",
    footer = {"", "Start one with: instar run MODEL EXPERIMENT --on slurm --out DIR"})
final class ClusterCommand {
  private static final String FOLDER = "The folder that the run had as --out.";

  @ParentCommand InstarCommand instar;

  @Command(name = "status", description = "Show how far it has come, and why any task has failed.")
  int status(@Parameters(paramLabel = "DIR", description = FOLDER) String folder) {
    ClusterJob job = open(folder);
    JobStatus status = job.status();
    PrintWriter out = instar.terminal().out();
    out.println(status.summary());
    ClusterSession.failures(status).forEach(out::println);
    if (status.isDone()) {
      out.println("Get the results with: " + job.command("collect"));
    }
    if (status.in(JobStatus.State.FAILED).isEmpty()) {
      return InstarCommand.DONE;
    }
    out.println("Go on where they stopped with: " + job.command("resubmit"));
    return InstarCommand.FAILED;
  }

  @Command(name = "cancel", description = "Stop its tasks. The runs that are finished are kept.")
  void cancel(@Parameters(paramLabel = "DIR", description = FOLDER) String folder) {
    instar
        .terminal()
        .out()
        .println("Cancelled " + Terminal.count(open(folder).cancel(), "task") + ".");
  }

  @Command(
      name = "resubmit",
      description = "Submit the failed tasks again. Each goes on where it stopped.",
      sortOptions = false)
  int resubmit(
      @Parameters(paramLabel = "DIR", description = FOLDER) String folder,
      @Mixin SlurmOptions options,
      @Option(names = "--threads", paramLabel = "N", description = "Each task's CPUs.")
          Optional<Integer> threads)
      throws IOException {
    ThreadCount.count(threads);
    ClusterJob job = open(folder);
    job.plan(instar.runner());
    return new ClusterSession(job, output(folder, false)).submit(options, threads);
  }

  @Command(
      name = "collect",
      description = "Write its tables and report, as a run on one machine would.")
  int collect(
      @Parameters(paramLabel = "DIR", description = FOLDER) String folder,
      @Option(names = "--wait", description = "First wait for its tasks to end.") boolean wait,
      @Option(names = "--json", description = "Print the whole result as one JSON object.")
          boolean json)
      throws IOException {
    RunOutput output = output(folder, json);
    try {
      ClusterSession run = new ClusterSession(open(folder), output);
      return wait ? run.awaitAndCollect() : run.collect();
    } catch (ModelException e) {
      output.failed(Optional.empty(), e);
      throw e;
    }
  }

  @Command(name = "task", hidden = true, description = "Do one task. The job's script calls this.")
  void task(
      @Parameters(paramLabel = "DIR", description = FOLDER) String folder,
      @Parameters(paramLabel = "TASK", description = "Its number, from 0.") int task) {
    int threads = ThreadCount.count(Optional.empty());
    PrintWriter log = instar.terminal().err();
    ClusterJob job = open(folder);
    instar.runner();
    log.println("Task %s has started, on %s.".formatted(task, Terminal.count(threads, "thread")));
    job.work(instar.runner(), task, threads);
    log.println("Task %s is done.".formatted(task));
  }

  private RunOutput output(String folder, boolean json) {
    return new RunOutput(instar, json, Optional.of(InstarCommand.path(folder)));
  }

  private static ClusterJob open(String folder) {
    return ClusterJob.open(InstarCommand.path(folder), Slurm.installed());
  }
}
