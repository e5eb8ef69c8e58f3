package org.instar.slurm;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** How far a job on a cluster has come. */
public record JobStatus(List<Task> tasks) {
  /**
   * A task has failed if it has runs left and Slurm is not going to do them, whatever the cause.
   */
  public enum State {
    DONE,
    RUNNING,
    WAITING,
    FAILED
  }

  /**
   * One task, with its finished runs and all its runs.
   *
   * @param note why it waits, or why it has failed
   */
  public record Task(int number, State state, int finished, int runs, String note) {}

  public List<Task> in(State state) {
    return tasks.stream().filter(task -> task.state == state).toList();
  }

  public boolean isActive() {
    return !in(State.RUNNING).isEmpty() || !in(State.WAITING).isEmpty();
  }

  public boolean isDone() {
    return in(State.DONE).size() == tasks.size();
  }

  public int finished() {
    return tasks.stream().mapToInt(Task::finished).sum();
  }

  public int runs() {
    return tasks.stream().mapToInt(Task::runs).sum();
  }

  /** Such as "30 of 40 runs are finished. Tasks: 3 done, 1 waiting (Priority)." */
  public String summary() {
    String reasons =
        in(State.WAITING).stream()
            .map(Task::note)
            .filter(note -> !note.equals("None"))
            .distinct()
            .collect(Collectors.joining(", "));
    return "%s of %s runs are finished. Tasks: %s."
        .formatted(
            finished(),
            runs(),
            Arrays.stream(State.values())
                .filter(state -> !in(state).isEmpty())
                .map(
                    state ->
                        in(state).size()
                            + " "
                            + state.name().toLowerCase(Locale.ROOT)
                            + (state == State.WAITING && !reasons.isEmpty()
                                ? " (" + reasons + ")"
                                : ""))
                .collect(Collectors.joining(", ")));
  }
}
