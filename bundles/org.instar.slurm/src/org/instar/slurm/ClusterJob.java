package org.instar.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.core.Progress;
import org.instar.core.experiment.Batch;
import org.instar.core.experiment.Workers;
import org.instar.io.TextFiles;
import org.instar.runner.Run;
import org.instar.runner.Runner;
import org.instar.runner.batch.BatchWorkers;
import org.instar.runner.batch.Journal;
import org.instar.runner.planning.Plan;
import org.instar.runner.request.RequestException;

/**
 * A batch that runs as Slurm's job arrays. The journals say what is finished, and Slurm is asked
 * only what is still under way. The methods throw {@link ModelException} where they cannot go on.
 */
public final class ClusterJob {
  /** Enough to spread a batch over a cluster, and within the usual limits on a user's jobs. */
  private static final int DEFAULT_TASKS = 100;

  private final JobFolder folder;
  private final Slurm slurm;
  private final BitSet doneTasks = new BitSet();
  private JobDescription job;

  private ClusterJob(JobFolder folder, Slurm slurm) {
    this.folder = folder;
    this.slurm = slurm;
    job = folder.read();
  }

  /** The job in a folder of results. */
  public static ClusterJob open(Path results, Slurm slurm) {
    return new ClusterJob(new JobFolder(results), slurm);
  }

  /**
   * Saves a plan as a job, and submits nothing yet. A job of the same run that has started there is
   * kept, and one of another run is replaced only if no work is lost by that.
   */
  public static ClusterJob prepare(
      Runner runner, Plan plan, Path results, Optional<Integer> tasks, Slurm slurm) {
    int runs =
        plan.batch()
            .orElseThrow(
                () ->
                    new RequestException(
                        "The experiment '%s' is one run, which cannot be shared out. A cluster takes a sweep, or a simulation with replicates."
                            .formatted(plan.experiment().name())))
            .size();
    JobFolder folder = new JobFolder(results);
    String fingerprint = runner.fingerprint(plan);
    runner.prepareExport(results);
    if (folder.hasJob()) {
      ClusterJob earlier = new ClusterJob(folder, slurm);
      JobStatus status = earlier.status();
      boolean started = status.isActive() || status.finished() > 0;
      if (started && earlier.job.fingerprint().equals(fingerprint)) {
        return earlier;
      }
      if (started && !folder.isCollected()) {
        throw new ModelException(
            "'%s' holds a job of another model, other settings or another Instar, which has not been collected. Choose another folder, or cancel that job and delete '%s'."
                .formatted(results, folder.root()));
      }
    }
    String name =
        "instar-%s-%s"
            .formatted(
                plan.experiment().name().replaceAll("\\W", "_"),
                UUID.randomUUID().toString().substring(0, 8));
    folder.create(
        new JobDescription(
            JobDescription.FORMAT,
            name,
            fingerprint,
            runs,
            Math.min(runs, tasks.orElse(DEFAULT_TASKS)),
            slurm.arraySize(),
            List.of()),
        runner.configuration(plan),
        runner.userPlugins());
    ClusterJob created = new ClusterJob(folder, slurm);
    // What the tasks would refuse must show now, and not after hours in the queue.
    created.plan(runner);
    return created;
  }

  /** The saved run's plan, if this Instar would give the results that the job's own gives. */
  public Plan plan(Runner runner) {
    Plan plan = runner.plan(runner.open(folder.savedRun()));
    if (!runner.fingerprint(plan).equals(job.fingerprint())) {
      throw new ModelException(
          "Instar, its plugins or '%s' have changed since this job was submitted, so results would not go together. Use the earlier ones, or submit the run into another folder."
              .formatted(folder.savedRun()));
    }
    return plan;
  }

  /**
   * Submits the tasks that are neither finished nor under way.
   *
   * @param options for sbatch, which win over those given before, and are kept if Slurm takes them
   * @param instar the command that starts Instar on a node
   * @param listener gets a sentence on each array
   * @return how many tasks were submitted
   */
  public int submit(List<String> options, List<String> instar, Consumer<String> listener) {
    List<Integer> tasks =
        status().in(JobStatus.State.FAILED).stream().map(JobStatus.Task::number).toList();
    Map<Integer, List<Integer>> arrays =
        tasks.stream()
            .collect(
                Collectors.groupingBy(
                    task -> task / job.arraySize(), TreeMap::new, Collectors.toList()));
    JobDescription next =
        job.with(
            Stream.concat(
                    job.options().stream().filter(old -> !options.contains(old)), options.stream())
                .toList());
    folder.write(folder.script(), TaskScript.text(folder, instar));
    arrays.forEach(
        (array, own) -> {
          int first = array * job.arraySize();
          List<String> arguments = new ArrayList<>(List.of("--nodes=1", "--ntasks=1"));
          arguments.addAll(next.options());
          arguments.addAll(
              List.of(
                  "--job-name=" + job.arrayName(array),
                  "--array=" + ranges(own.stream().map(task -> task - first).toList()),
                  "--chdir=" + folder.root(),
                  "--output=" + TaskScript.output(folder, array),
                  "--open-mode=append",
                  folder.script().toString(),
                  array.toString(),
                  Integer.toString(first)));
          String id = slurm.submit(arguments);
          job = next;
          folder.write(job);
          listener.accept(
              "Submitted %s %s as job %s."
                  .formatted(own.size() == 1 ? "task" : "tasks", ranges(own), id));
        });
    return tasks.size();
  }

  /** Rising numbers as Slurm writes them: "0-3,7". */
  private static String ranges(List<Integer> numbers) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < numbers.size(); i++) {
      if (i + 1 == numbers.size() || numbers.get(i + 1) != numbers.get(i) + 1) {
        parts.add(numbers.get(start) + (i == start ? "" : "-" + numbers.get(i)));
        start = i + 1;
      }
    }
    return String.join(",", parts);
  }

  /** By task, the element that is under way or, failing that, the latest. */
  private Map<Integer, Slurm.ArrayElement> elements() {
    List<String> names = IntStream.range(0, job.arrays()).mapToObj(job::arrayName).toList();
    Map<Integer, Slurm.ArrayElement> elements = new HashMap<>();
    for (Slurm.ArrayElement element : slurm.elements(names)) {
      elements.merge(
          names.indexOf(element.name()) * job.arraySize() + element.index(),
          element,
          (one, other) ->
              one.hasEnded() == other.hasEnded()
                  ? Long.parseLong(one.array()) > Long.parseLong(other.array()) ? one : other
                  : one.hasEnded() ? other : one);
    }
    return elements;
  }

  /** Slurm is asked first, so that a task which ends meanwhile is not taken to have failed. */
  public JobStatus status() {
    return status(elements());
  }

  private JobStatus status(Map<Integer, Slurm.ArrayElement> elements) {
    return new JobStatus(
        IntStream.range(0, job.tasks())
            .mapToObj(task -> status(task, Optional.ofNullable(elements.get(task))))
            .toList());
  }

  private JobStatus.Task status(int task, Optional<Slurm.ArrayElement> element) {
    int runs = (int) job.runsOf(task).count();
    int finished = doneTasks.get(task) ? runs : folder.journal(job, task).finished().cardinality();
    String state = element.map(Slurm.ArrayElement::state).orElse("");
    if (finished == runs) {
      doneTasks.set(task);
      return new JobStatus.Task(task, JobStatus.State.DONE, finished, runs, "");
    }
    // On a shared file system, the journal of a completed task may take a minute to show.
    if (element.filter(known -> !known.hasEnded()).isPresent() || state.equals("COMPLETED")) {
      return new JobStatus.Task(
          task,
          state.equals("PENDING") ? JobStatus.State.WAITING : JobStatus.State.RUNNING,
          finished,
          runs,
          element.orElseThrow().reason());
    }
    return new JobStatus.Task(
        task,
        JobStatus.State.FAILED,
        finished,
        runs,
        (state.isEmpty() ? "" : "Slurm says " + state + ". ") + endOfLog(task));
  }

  private String endOfLog(int task) {
    Path log = folder.log(job, task);
    try {
      String last =
          TextFiles.decode(Files.readAllBytes(log))
              .lines()
              .filter(line -> !line.isBlank())
              .reduce("", (earlier, later) -> later);
      return last.isEmpty() ? "Its log is empty." : "%s ends: %s".formatted(log, last.strip());
    } catch (IOException none) {
      return "It has no log, so it never started, or its node cannot write to this folder.";
    }
  }

  /** Stops the tasks that wait or run, and returns how many those were. Finished runs are kept. */
  public int cancel() {
    List<Slurm.ArrayElement> active =
        elements().values().stream().filter(element -> !element.hasEnded()).toList();
    if (!active.isEmpty()) {
      slurm.cancel(active.stream().map(Slurm.ArrayElement::array).distinct().toList());
    }
    return active.size();
  }

  /** Does a task's runs that are not yet in its journal. */
  public void work(Runner runner, int task, int threads) {
    if (task < 0 || task >= job.tasks()) {
      throw new RequestException("This job's tasks are 0 to %s.".formatted(job.tasks() - 1));
    }
    Batch batch = plan(runner).batch().orElseThrow();
    try (Journal journal = folder.journal(job, task)) {
      BitSet finished = journal.finished();
      int[] missing = job.runsOf(task).filter(index -> !finished.get(index)).toArray();
      journal.run(batch, missing, Workers.threads(threads), Progress.NONE, (index, result) -> true);
    }
  }

  /** The run, made of the journals alone. It needs no Slurm. */
  public Run collect(Runner runner) {
    Plan plan = plan(runner);
    JobStatus status = status(Map.of());
    if (!status.isDone()) {
      throw unfinished(status.finished());
    }
    BatchWorkers.Source journals =
        (batch, progress, sink) -> {
          BitSet finished = new BitSet();
          for (int task = 0; task < job.tasks(); task++) {
            finished.or(folder.journal(job, task).replay(sink::accept));
          }
          if (finished.nextClearBit(0) < batch.size()) {
            throw unfinished(finished.cardinality());
          }
          return true;
        };
    return runner.run(plan, Progress.NONE, new BatchWorkers(Workers.threads(1), journals));
  }

  private ModelException unfinished(int finished) {
    return new ModelException(
        "Only %s of %s runs are finished. See why with: %s"
            .formatted(finished, job.runs(), command("status")));
  }

  /** Notes that the results have been written, so that another job may take this one's place. */
  public void markCollected() {
    folder.markCollected();
  }

  /** What a user would type to act on this job. */
  public String command(String action) {
    String path = folder.results().toString();
    return "instar cluster %s %s"
        .formatted(action, path.matches("[\\w./-]+") ? path : TaskScript.quoted(path));
  }
}
