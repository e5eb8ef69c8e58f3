package org.instar.slurm;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How a batch is shared out among Slurm's tasks. Its components are the stored format, {@code
 * job.json}.
 *
 * @param name starts the names of its arrays, and belongs to no other job
 * @param runs the size of the batch
 * @param arraySize the most tasks in one array
 * @param options for sbatch, of which a later one wins
 */
record JobDescription(
    int format,
    String name,
    String fingerprint,
    int runs,
    int tasks,
    int arraySize,
    List<String> options) {
  static final int FORMAT = 1;

  boolean isSound() {
    return name != null
        && fingerprint != null
        && options != null
        && tasks > 0
        && tasks <= runs
        && arraySize > 0;
  }

  /** A task's runs. They are dealt out in turn, as neighbours tend to be equally slow. */
  IntStream runsOf(int task) {
    return IntStream.iterate(task, index -> index < runs, index -> index + tasks);
  }

  int arrays() {
    return Math.ceilDiv(tasks, arraySize);
  }

  String arrayName(int array) {
    return name + "-" + array;
  }

  JobDescription with(List<String> otherOptions) {
    return new JobDescription(format, name, fingerprint, runs, tasks, arraySize, otherOptions);
  }
}
