package org.instar.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.instar.runner.request.RequestException;
import picocli.CommandLine.Option;

/** What is passed on to Slurm. */
final class SlurmOptions {
  /** Instar finds its tasks and their logs by these, so they are not the user's to set. */
  private static final String RESERVED = "--(ar|job|ou|er|chd|wr|wait$|test|clusters?(=|$)).*";

  @Option(names = "--partition", paramLabel = "NAME", description = "Slurm's partition.")
  Optional<String> partition = Optional.empty();

  @Option(names = "--account", paramLabel = "NAME", description = "Slurm's account.")
  Optional<String> account = Optional.empty();

  @Option(
      names = "--time",
      paramLabel = "LIMIT",
      description = "Each task's time limit, as 2:00:00, or in minutes.")
  Optional<String> time = Optional.empty();

  @Option(names = "--memory", paramLabel = "SIZE", description = "Each task's memory, such as 2G.")
  Optional<String> memory = Optional.empty();

  @Option(
      names = "--sbatch",
      paramLabel = "NAME=VALUE",
      description = "Any other long option of sbatch, such as qos=short.")
  List<String> others = new ArrayList<>();

  @Option(names = "--detach", description = "Submit, and do not wait for the results.")
  boolean detach;

  boolean isUsed() {
    return detach || !forSbatch(Optional.empty()).isEmpty();
  }

  List<String> forSbatch(Optional<Integer> threads) {
    List<String> options = new ArrayList<>();
    for (String other : others) {
      String option = other.startsWith("--") ? other : "--" + other;
      if (!option.matches("(?s)--[a-z][a-z-]+(=.*)?")) {
        throw new RequestException(
            "--sbatch takes a long option of sbatch, as in --sbatch qos=short, but is given '%s'."
                .formatted(other));
      }
      if (option.matches(RESERVED)) {
        throw new RequestException(
            "With '%s', Instar could not follow its tasks. Leave it out.".formatted(other));
      }
      options.add(option);
    }
    partition.ifPresent(name -> options.add("--partition=" + name));
    account.ifPresent(name -> options.add("--account=" + name));
    time.ifPresent(limit -> options.add("--time=" + limit));
    memory.ifPresent(size -> options.add("--mem=" + size));
    threads.ifPresent(count -> options.add("--cpus-per-task=" + count));
    return options;
  }
}
