package org.instar.cli;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.instar.cli.console.Terminal;
import org.instar.core.ModelException;
import org.instar.runner.batch.TimeLeftEstimator;
import org.instar.slurm.ClusterJob;
import org.instar.slurm.JobStatus;

/**
 * Takes a job on a cluster from its submission to its results. The methods return exit statuses.
 */
record ClusterSession(ClusterJob job, RunOutput output) {
  /** A shared controller must not be asked often, so the pauses grow to this. */
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);

  /** A busy controller may miss a few queries, so only this many in a row are an error. */
  private static final int MOST_FAILED_POLLS = 10;

  /** Tasks tend to fail for one reason, so a few examples are enough. */
  private static final int MOST_LISTED = 10;

  /** Submits what is neither finished nor under way. */
  int submit(SlurmOptions options, Optional<Integer> threads) throws IOException {
    if (job.submit(options.forSbatch(threads), instarCommand(), this::say) == 0) {
      say("Nothing was submitted, as every task is finished or under way.");
    }
    if (options.detach) {
      say("Follow it with: " + job.command("status"));
      return InstarCommand.DONE;
    }
    return awaitAndCollect();
  }

  /** Starts Instar as this process was started, wherever that is installed. */
  private static List<String> instarCommand() {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // Java would else size its heap by the whole node, or use only a quarter of a task's memory.
    command.addAll(List.of("-Xms64m", "-XX:MaxRAMPercentage=75"));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("(?s)-[XD-].*") && !option.startsWith("-Dinstar.terminal"))
        .forEach(command::add);
    command.addAll(List.of("-cp", classPath, Main.class.getName()));
    return command;
  }

  int awaitAndCollect() throws IOException {
    say(
        "Waiting for the tasks. Ctrl-C leaves them running, and this takes them up again: "
            + job.command("collect --wait"));
    JobStatus status = await();
    if (!status.isDone()) {
      failures(status).forEach(this::say);
      throw new ModelException(
          "%s failed. Go on where they stopped with: %s"
              .formatted(
                  Terminal.count(status.in(JobStatus.State.FAILED).size(), "task"),
                  job.command("resubmit")));
    }
    return collect();
  }

  private JobStatus await() {
    long start = System.nanoTime();
    TimeLeftEstimator timeLeft = new TimeLeftEstimator();
    String said = "";
    int failedPolls = 0;
    while (true) {
      long elapsed = System.nanoTime() - start;
      try {
        JobStatus status = job.status();
        failedPolls = 0;
        if (!status.isActive()) {
          return status;
        }
        String left =
            status.finished() == 0
                ? ""
                : timeLeft.estimate(elapsed / 1e9, (double) status.finished() / status.runs());
        if (!status.summary().equals(said)) {
          said = status.summary();
          say(said + (left.isEmpty() ? "" : " About " + left + "."));
        }
      } catch (ModelException busyController) {
        if (++failedPolls == MOST_FAILED_POLLS) {
          throw busyController;
        }
      }
      LockSupport.parkNanos(
          Math.clamp(
              Math.max(elapsed / 10, failedPolls * LONGEST_PAUSE.toNanos() / MOST_FAILED_POLLS),
              SHORTEST_PAUSE.toNanos(),
              LONGEST_PAUSE.toNanos()));
    }
  }

  int collect() throws IOException {
    int status = output.emit(job.collect(output.instar().runner()));
    job.markCollected();
    return status;
  }

  /** A line on each of the first tasks that have failed. */
  static List<String> failures(JobStatus status) {
    return status.in(JobStatus.State.FAILED).stream()
        .limit(MOST_LISTED)
        .map(
            task ->
                "Task %s stopped after %s of %s. %s"
                    .formatted(
                        task.number(),
                        task.finished(),
                        Terminal.count(task.runs(), "run"),
                        task.note()))
        .toList();
  }

  private void say(String line) {
    output.instar().terminal().err().println(line);
  }
}
