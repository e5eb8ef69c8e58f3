package org.instar.runner.background;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Setting;
import org.instar.core.experiment.Settings;
import org.instar.core.experiment.Workers;
import org.instar.core.result.Result;
import org.instar.runner.Run;
import org.instar.runner.Runner;
import org.instar.runner.ThreadCount;
import org.instar.runner.batch.ResumableRun;
import org.instar.runner.batch.TimeLeftEstimator;
import org.instar.runner.history.ExperimentId;
import org.instar.runner.history.RunInfo;
import org.instar.runner.history.RunInputs;
import org.instar.runner.planning.Plan;
import org.instar.runner.request.RequestException;
import org.instar.runner.tuning.ParsedRequest;

/**
 * Executes one entry of the list of runs, away from the caller's thread, and again each time that
 * it is submitted anew, as by a slider. There is no queue: a new submission replaces the one that
 * is pending, and stops the one in hand unless that is about to show something. Likewise only the
 * latest {@link RunUpdate} is kept.
 */
public final class BackgroundRun {
  /** An error of this size is less than a pixel of a chart. */
  private static final double PREVIEW_TOLERANCE = 1e-4;

  private static final String TOLERANCE = "tolerance";

  /** The time between updates, which is short enough for curves to be seen growing. */
  private static final double REPORT_SECONDS = 0.25;

  /**
   * A run that is no longer wanted may take this long, or a steady drag would never show a curve.
   */
  private static final double GRACE_SECONDS = 1;

  /** Making partial results takes at most about one part in this many of a run's time. */
  private static final int REPORT_SHARE = 10;

  /**
   * What to run.
   *
   * @param experimentId what to call it if it fails before more is known
   * @param parser may take long, and may throw as {@link Runner#plan} does
   * @param preview whether a coarse result should come first
   */
  public record Submission(
      ExperimentId experimentId, Function<Runner, ParsedRequest> parser, boolean preview) {}

  private final Supplier<Runner> runners;
  private final Executor threads;
  private final Runnable listener;
  private final Consumer<Throwable> faults;
  private volatile Submission pending;
  private volatile boolean cancelled;
  private boolean working;
  private Optional<RunUpdate> unread = Optional.empty();

  /**
   * The listener hears that there is an update to {@link #take}, on the run's thread, and must not
   * wait for anything. Faults of Instar's own go to {@code faults} as well as into the update.
   */
  public BackgroundRun(
      Supplier<Runner> runners, Executor threads, Runnable listener, Consumer<Throwable> faults) {
    this.runners = runners;
    this.threads = threads;
    this.listener = listener;
    this.faults = faults;
  }

  public synchronized void submit(Submission submission) {
    pending = submission;
    cancelled = false;
    unread = unread.map(RunUpdate::superseded);
    if (!working) {
      working = true;
      threads.execute(this::work);
    }
  }

  /** Stops the run soon. It keeps its results so far. */
  public void cancel() {
    cancelled = true;
  }

  /** The latest update, unless that has been taken. */
  public synchronized Optional<RunUpdate> take() {
    Optional<RunUpdate> update = unread;
    unread = Optional.empty();
    return update;
  }

  private void work() {
    for (Submission submission = next(); submission != null; submission = next()) {
      RunInfo info = RunInfo.of(submission.experimentId());
      try {
        ParsedRequest parsed = submission.parser().apply(runners.get());
        ExperimentId experimentId =
            new ExperimentId(
                submission.experimentId().file(),
                parsed.request().experiment().orElse(submission.experimentId().experiment()));
        info =
            new RunInfo(
                experimentId, parsed.tuned(), Optional.empty(), 0, Optional.empty(), List.of());
        execute(parsed, info, submission.preview());
      } catch (ModelException e) {
        publish(RunUpdate.failed(info, e.problems()));
      } catch (RequestException e) {
        publish(RunUpdate.failed(info, List.of(Problem.error(e.getMessage()))));
      } catch (RuntimeException | VirtualMachineError | LinkageError e) {
        faults.accept(e);
        publish(RunUpdate.failed(info, List.of(Problem.internal(e))));
      }
    }
  }

  private synchronized Submission next() {
    Submission submission = pending;
    pending = null;
    working = submission != null;
    return submission;
  }

  private void execute(ParsedRequest parsed, RunInfo initial, boolean quickFirst) {
    Runner runner = runners.get();
    int count = ThreadCount.count(Optional.empty());
    Progress feedProgress = fraction -> !cancelled;
    Plan plan =
        runner.plan(parsed.document(), parsed.request(), feedProgress.with(Workers.threads(count)));
    RunInfo info =
        new RunInfo(
            new ExperimentId(initial.experimentId().file(), plan.experiment().name()),
            parsed.tuned(),
            Optional.of(RunInputs.of(parsed.document(), plan)),
            0,
            Optional.empty(),
            List.of());
    publish(RunUpdate.of(info));
    Optional<Plan> coarse = quickFirst ? previewPlan(plan) : Optional.empty();
    Optional<Result> preview = coarse.flatMap(this::preview);
    preview.ifPresent(
        result -> publish(new RunUpdate(info, 0, "", true, preview, Optional.empty())));
    if (coarse.isPresent() && pending != null) {
      return;
    }
    ResumableRun resumable = new ResumableRun(runner, plan, ResumableRun.userFolder());
    Run run =
        resumable.run(
            count, new ProgressReporter(info, preview, resumable.isBatch()), (finished, all) -> {});
    if (run.result().status() != Result.Status.CANCELLED || pending == null) {
      publish(
          new RunUpdate(
              info.ended(run.result(), run.seconds()),
              1,
              "",
              false,
              Optional.of(run.result()),
              Optional.of(runner.outcome(run))));
    }
    // A slider replaces many runs that have hardly begun.
    boolean barelyBegun =
        pending != null && !resumable.hasResumed() && run.seconds() < 2 * GRACE_SECONDS;
    if (run.result().status() == Result.Status.DONE || barelyBegun) {
      resumable.discardJournal();
    }
  }

  private static Optional<Plan> previewPlan(Plan exact) {
    Job job = exact.job();
    Settings settings = job.settings().copy();
    Optional<Setting> tolerance =
        settings
            .find(TOLERANCE)
            .filter(setting -> setting.isNumeric() && setting.admits(PREVIEW_TOLERANCE));
    // A search spends its time in the inner experiment, whatever its own tolerance is.
    if (job.inner().isPresent()
        || tolerance.isEmpty()
        || !settings.has(TOLERANCE)
        || settings.number(TOLERANCE) >= PREVIEW_TOLERANCE) {
      return Optional.empty();
    }
    settings.set(tolerance.get(), PREVIEW_TOLERANCE, job.catalog());
    return Optional.of(
        new Plan(
            exact.sources(),
            exact.experiment(),
            exact.analysis(),
            job.with(settings),
            exact.assignments(),
            exact.expectations(),
            exact.skipped(),
            exact.warnings()));
  }

  /** Nothing if even the coarse run takes long, or goes wrong. */
  private Optional<Result> preview(Plan coarse) {
    long start = System.nanoTime();
    Result result =
        runners
            .get()
            .run(coarse, fraction -> !cancelled && secondsSince(start) < GRACE_SECONDS)
            .result();
    return Optional.of(result).filter(found -> found.status() == Result.Status.DONE);
  }

  private void publish(RunUpdate update) {
    synchronized (this) {
      // The start of one submission must not hide the result of the last.
      if (update.result().isEmpty() && unread.flatMap(RunUpdate::result).isPresent()) {
        return;
      }
      unread = Optional.of(pending == null ? update : update.superseded());
    }
    listener.run();
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Reports on an exact run a few times a second, and stops it when it is no longer wanted. */
  private final class ProgressReporter implements Progress {
    private final long start = System.nanoTime();
    private final MemoryReserve reserve = new MemoryReserve();
    private final RunInfo info;
    private final Optional<Result> preview;
    private final boolean isBatch;
    private final TimeLeftEstimator timeLeft = new TimeLeftEstimator();
    private Result soFar =
        new Result(Result.Status.CANCELLED, List.of(), Map.of(), List.of(), List.of(), List.of());
    private double nextOffer = REPORT_SECONDS;
    private double nextReport = REPORT_SECONDS;

    ProgressReporter(RunInfo info, Optional<Result> preview, boolean isBatch) {
      this.isBatch = isBatch;
      this.info = info;
      this.preview = preview;
    }

    @Override
    public synchronized void offer(Supplier<Result> partial) {
      double now = secondsSince(start);
      if (now >= nextOffer && preview.isEmpty()) {
        soFar = partial.get();
        nextOffer = now + Math.max(REPORT_SECONDS, REPORT_SHARE * (secondsSince(start) - now));
        nextReport = now;
      }
    }

    @Override
    public synchronized boolean proceed(double fraction) {
      double now = secondsSince(start);
      if (now >= REPORT_SECONDS) {
        reserve.check();
      }
      timeLeft.record(now, fraction);
      if (pending != null) {
        return !cancelled && preview.isEmpty() && now < GRACE_SECONDS;
      }
      if (now >= nextReport) {
        nextReport = now + REPORT_SECONDS;
        publish(
            new RunUpdate(
                info.running(now),
                fraction,
                isBatch ? timeLeft.estimate(now, fraction) : "",
                preview.isPresent(),
                preview.or(() -> Optional.of(soFar)),
                Optional.empty()));
      }
      return !cancelled;
    }
  }
}
