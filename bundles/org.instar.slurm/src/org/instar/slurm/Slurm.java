package org.instar.slurm;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import org.instar.core.ModelException;

/**
 * Slurm's commands. It needs no accounting database. All throw {@link ModelException} if they fail.
 */
public record Slurm(Programs programs) {
  /** Slurm's own default for MaxArraySize. */
  private static final int DEFAULT_ARRAY_SIZE = 1001;

  /** Runs a program with no shell, and gives what it prints. */
  @FunctionalInterface
  public interface Programs {
    String run(List<String> command);
  }

  /**
   * One element of an array that Slurm still knows.
   *
   * @param array the array's job ID
   * @param reason why it waits
   */
  record ArrayElement(String name, String array, int index, String state, String reason) {
    private static final Set<String> FINAL_STATES =
        Set.of(
            "BOOT_FAIL",
            "CANCELLED",
            "COMPLETED",
            "DEADLINE",
            "FAILED",
            "NODE_FAIL",
            "OUT_OF_MEMORY",
            "PREEMPTED",
            "REVOKED",
            "TIMEOUT");

    boolean hasEnded() {
      return FINAL_STATES.contains(state);
    }
  }

  /** The Slurm whose commands are on the PATH. */
  public static Slurm installed() {
    return new Slurm(Slurm::execute);
  }

  /** The most tasks in one array. */
  int arraySize() {
    String configuration = programs.run(List.of("scontrol", "show", "config"));
    int size =
        number("(?m)^MaxArraySize\\s*=\\s*(\\d{1,9})", configuration).orElse(DEFAULT_ARRAY_SIZE);
    if (size == 0) {
      throw new ModelException(
          "This cluster allows no job arrays: its MaxArraySize is 0. Submit a plain 'instar run' in a job with many CPUs instead.");
    }
    return Math.min(size, number("max_array_tasks=([1-9]\\d{0,8})", configuration).orElse(size));
  }

  private static Optional<Integer> number(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .findFirst()
        .map(found -> Integer.valueOf(found.group(1)));
  }

  /** Submits a job, and returns its ID. */
  String submit(List<String> arguments) {
    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
    command.addAll(arguments);
    return programs.run(command).strip().lines().reduce("", (earlier, last) -> last).split(";")[0];
  }

  /**
   * The elements of the arrays that have these names. Asking by ID fails once a job is forgotten.
   */
  List<ArrayElement> elements(Collection<String> names) {
    return programs
        .run(
            List.of(
                "squeue",
                "--noheader",
                "--all",
                "--array",
                "--states=all",
                "--name=" + String.join(",", names),
                "--format=%j|%F|%K|%T|%r"))
        .lines()
        .map(line -> line.strip().split("\\|", 5))
        .filter(
            fields ->
                fields.length == 5 && fields[1].matches("\\d+") && fields[2].matches("\\d{1,9}"))
        .map(
            fields ->
                new ArrayElement(
                    fields[0], fields[1], Integer.parseInt(fields[2]), fields[3], fields[4]))
        .toList();
  }

  void cancel(Collection<String> arrays) {
    List<String> command = new ArrayList<>(List.of("scancel", "--quiet"));
    command.addAll(arrays);
    programs.run(command);
  }

  private static String execute(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    // A user's own filters would hide the job.
    builder.environment().keySet().removeIf(name -> name.matches("(SQUEUE|SCANCEL)_.*"));
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      FutureTask<String> errors = new FutureTask<>(() -> text(process.getErrorStream()));
      Thread.ofPlatform().daemon().start(errors);
      String output = text(process.getInputStream());
      if (process.waitFor() != 0) {
        throw new ModelException(
            "Slurm's %s failed. It said: %s".formatted(command.getFirst(), errors.get().strip()));
      }
      return output;
    } catch (IOException | ExecutionException e) {
      throw new ModelException(
          "Slurm's command %s cannot be started. Use the cluster's login node, with Slurm on the PATH."
              .formatted(command.getFirst()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ModelException("Slurm's %s was interrupted.".formatted(command.getFirst()));
    }
  }

  private static String text(InputStream stream) throws IOException {
    try (stream) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
