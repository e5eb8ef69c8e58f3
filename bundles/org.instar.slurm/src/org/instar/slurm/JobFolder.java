package org.instar.slurm;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.io.TextFiles;
import org.instar.runner.Runner;
import org.instar.runner.batch.Journal;
import org.instar.runner.plugins.PluginJar;

/**
 * The files of a job on a cluster, in the folder {@code slurm} of its results. The methods throw
 * {@link ModelException} where they cannot do their work.
 */
record JobFolder(Path results) {
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  Path root() {
    return results.toAbsolutePath().resolve("slurm");
  }

  private Path description() {
    return root().resolve("job.json");
  }

  /** Marks the folder as Instar's from its first moment, and later says that it was collected. */
  private Path marker() {
    return root().resolve(".instar-job");
  }

  Path savedRun() {
    return root().resolve(Runner.SAVED_RUN);
  }

  Path script() {
    return root().resolve("task.sh");
  }

  /** The start of the name of each log of an array. The index and ".log" follow. */
  String logStem(int array) {
    return root().resolve("logs").resolve(array + "_").toString();
  }

  Path log(JobDescription job, int task) {
    return Path.of(logStem(task / job.arraySize()) + task % job.arraySize() + ".log");
  }

  Journal journal(JobDescription job, int task) {
    return new Journal(
        root().resolve("journals").resolve(Integer.toString(task)),
        job.fingerprint(),
        failure -> {
          throw new ModelException(failure + " Make room, and resubmit.");
        });
  }

  boolean hasJob() {
    return Files.exists(description());
  }

  JobDescription read() {
    if (!hasJob()) {
      throw new ModelException(
          "'%s' holds no job. Name the folder that 'instar run --on slurm' had as --out."
              .formatted(results));
    }
    JobDescription job;
    try {
      job =
          GSON.fromJson(
              TextFiles.read(description(), description().toString()), JobDescription.class);
    } catch (JsonParseException e) {
      job = null;
    }
    if (job != null && job.format() > JobDescription.FORMAT) {
      throw new ModelException(
          "The job in '%s' was submitted by a newer Instar, in format %s. Use that one."
              .formatted(results, job.format()));
    }
    if (job == null || !job.isSound()) {
      throw new ModelException(
          "'%s' is damaged. Cancel its tasks with scancel, and submit the run into another folder."
              .formatted(description()));
    }
    return job;
  }

  /** Replaces any earlier job. The description comes last, so a job that has one is whole. */
  void create(JobDescription job, String savedRun, List<PluginJar> plugins) {
    try {
      clear();
      Files.createDirectories(root());
      Files.writeString(marker(), "");
      Files.createDirectories(root().resolve("logs"));
      Files.writeString(savedRun(), savedRun);
      plugins.forEach(jar -> jar.write(root().resolve("plugins").resolve(jar.name() + ".jar")));
    } catch (IOException e) {
      throw unwritable(e);
    }
    write(job);
  }

  private void clear() throws IOException {
    if (!Files.exists(root(), LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (!Files.exists(marker())) {
      throw new ModelException(
          "'%s' exists, and Instar did not write it. Move it, or choose another folder."
              .formatted(root()));
    }
    Files.deleteIfExists(description());
    try (Stream<Path> files = Files.walk(root())) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        if (!file.equals(root()) && !file.equals(marker())) {
          Files.delete(file);
        }
      }
    }
  }

  void write(JobDescription job) {
    write(description(), GSON.toJson(job) + "\n");
  }

  void write(Path file, String text) {
    try {
      TextFiles.write(file, text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  void markCollected() {
    write(marker(), "collected\n");
  }

  boolean isCollected() {
    return marker().toFile().length() > 0;
  }

  private ModelException unwritable(IOException fault) {
    return new ModelException(
        "The job cannot be written to '%s': %s. Choose another folder."
            .formatted(root(), TextFiles.reason(fault)));
  }
}
