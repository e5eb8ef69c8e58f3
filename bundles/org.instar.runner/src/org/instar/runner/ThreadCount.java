package org.instar.runner;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.instar.runner.request.RequestException;

/** Decides how many threads a run has. */
public final class ThreadCount {
  private static final String VARIABLE = "INSTAR_THREADS";

  /** A larger number is taken for a slip of the finger. */
  private static final int MOST_THREADS = 1024;

  private ThreadCount() {}

  /** The number for this process, given what the user has asked for. */
  public static int count(Optional<Integer> asked) {
    return count(asked, System.getenv(), Runtime.getRuntime().availableProcessors());
  }

  /**
   * What is asked, or else what INSTAR_THREADS says, or else one for each core; but no more than
   * Slurm has allotted. Throws {@link RequestException} for a number that makes no sense.
   */
  public static int count(Optional<Integer> asked, Map<String, String> environment, int cores) {
    int wanted =
        asked
            .map(count -> checked("--threads", count.toString()))
            .or(
                () ->
                    Optional.ofNullable(environment.get(VARIABLE))
                        .filter(text -> !text.isBlank())
                        .map(text -> checked(VARIABLE, text.strip())))
            .orElse(cores);
    return Stream.of("SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE")
        .map(name -> environment.getOrDefault(name, ""))
        .filter(text -> text.matches("[1-9]\\d{0,8}"))
        .map(Integer::valueOf)
        .reduce(wanted, Math::min);
  }

  private static int checked(String name, String text) {
    if (!text.matches("[1-9]\\d{0,8}") || Integer.parseInt(text) > MOST_THREADS) {
      throw new RequestException(
          "%s must be a whole number from 1 to %s, but is '%s'."
              .formatted(name, MOST_THREADS, text));
    }
    return Integer.parseInt(text);
  }
}
