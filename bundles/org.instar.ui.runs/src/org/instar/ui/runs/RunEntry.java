package org.instar.ui.runs;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.result.Result;
import org.instar.language.api.Experiment;
import org.instar.runner.Plan;
import org.instar.runner.Request;
import org.instar.runner.Run;
import org.instar.runner.Runner;
import org.instar.runner.Sources;

/**
 * One run, from the moment that it is asked for. A background job does it, and tells the UI thread.
 */
public final class RunEntry {
  private final int number;
  private final Runs runs;
  private final Sources sources;
  private final Predicate<Experiment> wanted;
  private final Display display = Display.getCurrent();
  private final Job job;
  private volatile String title;
  private volatile int percent;
  private volatile Optional<Run> run = Optional.empty();
  private volatile Optional<Result> result = Optional.empty();

  RunEntry(int number, Runs runs, Sources sources, Predicate<Experiment> wanted) {
    this.number = number;
    this.runs = runs;
    this.sources = sources;
    this.wanted = wanted;
    title = Path.of(sources.root().name()).getFileName().toString();
    job = Job.create("Running " + title, this::work);
    job.addJobChangeListener(org.eclipse.core.runtime.jobs.IJobChangeListener.onDone(this::done));
  }

  public int number() {
    return number;
  }

  /** The file, and the experiment once that is known. */
  public String title() {
    return title;
  }

  /** What it found, once it has ended in any way. */
  public Optional<Result> result() {
    return result;
  }

  /** The run, if it has ended and the model was sound enough to start. */
  Optional<Run> run() {
    return run;
  }

  String state() {
    return result
        .map(
            ended ->
                ended.status().word()
                    + (ended.status() == Result.Status.DONE && !ended.problems().isEmpty()
                        ? ", with warnings"
                        : ""))
        .orElse("running, " + percent + "%");
  }

  /** Stops it soon. It keeps its results so far. */
  public void cancel() {
    job.cancel();
  }

  void schedule() {
    job.schedule();
  }

  private IStatus work(IProgressMonitor monitor) {
    monitor.beginTask(title, 100);
    try {
      Runner runner = runs.runner();
      Request request = Request.of(sources);
      Plan plan =
          runner.plan(
              runner.read(sources).experiments().stream()
                  .filter(wanted)
                  .findFirst()
                  .map(experiment -> request.experiment(experiment.name()))
                  .orElse(request));
      title = title + ": " + plan.experiment().name();
      run = Optional.of(runner.run(plan, fraction -> proceed(fraction, monitor)));
      result = run.map(Run::result);
    } catch (ModelException e) {
      result = Optional.of(Result.failed(e.problems()));
    } catch (RuntimeException | StackOverflowError e) {
      Platform.getLog(RunEntry.class).error("A run failed", e);
      result = Optional.of(Result.failed(List.of(Problem.internal(e))));
    }
    return Status.OK_STATUS;
  }

  private boolean proceed(double fraction, IProgressMonitor monitor) {
    int now = (int) (100 * fraction);
    if (now > percent) {
      monitor.worked(now - percent);
      percent = now;
      announce();
    }
    return !monitor.isCanceled();
  }

  /** A job that is cancelled before it starts does no work at all. */
  private void done(IJobChangeEvent event) {
    result =
        result.or(
            () ->
                Optional.of(
                    new Result(
                        Result.Status.CANCELLED,
                        List.of(),
                        Map.of(),
                        List.of(),
                        List.of(),
                        List.of())));
    announce();
  }

  private void announce() {
    if (!display.isDisposed()) {
      display.asyncExec(runs::changed);
    }
  }
}
