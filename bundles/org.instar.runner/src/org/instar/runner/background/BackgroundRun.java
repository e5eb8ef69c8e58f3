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
 * Carries out the orders for one run, away from the caller's thread. There is no queue: a new order
 * replaces the one that waits, and stops the one in hand unless that is about to show something.
 * Likewise only the latest report is kept.
 */
public final class BackgroundRun {
  /** An error of this size is less than a pixel of a chart. */
  private static final double PREVIEW_TOLERANCE = 1e-4;

  private static final String TOLERANCE = "tolerance";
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
   * @param subject what to call it if it fails before more is known
   * @param task may take long, and may throw as {@link Runner#plan} does
   * @param preview whether a coarse result should come first
   */
  public record Order(
      ExperimentId subject, Function<Runner, ParsedRequest> task, boolean preview) {}

  private final Supplier<Runner> runners;
  private final Executor threads;
  private final Runnable listener;
  private final Consumer<Throwable> faults;
  private volatile Order waiting;
  private volatile boolean cancelled;
  private boolean working;
  private Optional<RunUpdate> unread = Optional.empty();

  /**
   * The listener hears that there is a report to {@link #take}, on the run's thread, and must not
   * wait for anything. Faults of Instar's own go to {@code faults} as well as into the report.
   */
  public BackgroundRun(
      Supplier<Runner> runners, Executor threads, Runnable listener, Consumer<Throwable> faults) {
    this.runners = runners;
    this.threads = threads;
    this.listener = listener;
    this.faults = faults;
  }

  public synchronized void submit(Order order) {
    waiting = order;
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

  /** The latest report, unless that has been taken. */
  public synchronized Optional<RunUpdate> take() {
    Optional<RunUpdate> report = unread;
    unread = Optional.empty();
    return report;
  }

  private void work() {
    for (Order order = next(); order != null; order = next()) {
      RunInfo account = RunInfo.of(order.subject());
      try {
        ParsedRequest task = order.task().apply(runners.get());
        ExperimentId subject =
            new ExperimentId(
                order.subject().file(),
                task.request().experiment().orElse(order.subject().experiment()));
        account =
            new RunInfo(subject, task.tuned(), Optional.empty(), 0, Optional.empty(), List.of());
        carryOut(task, account, order.preview());
      } catch (ModelException e) {
        publish(RunUpdate.failed(account, e.problems()));
      } catch (RequestException e) {
        publish(RunUpdate.failed(account, List.of(Problem.error(e.getMessage()))));
      } catch (RuntimeException | VirtualMachineError | LinkageError e) {
        faults.accept(e);
        publish(RunUpdate.failed(account, List.of(Problem.internal(e))));
      }
    }
  }

  private synchronized Order next() {
    Order order = waiting;
    waiting = null;
    working = order != null;
    return order;
  }

  private void carryOut(ParsedRequest task, RunInfo known, boolean quickFirst) {
    Runner runner = runners.get();
    int count = ThreadCount.count(Optional.empty());
    Progress feeders = fraction -> !cancelled;
    Plan plan = runner.plan(task.document(), task.request(), feeders.with(Workers.threads(count)));
    RunInfo account =
        new RunInfo(
            new ExperimentId(known.subject().file(), plan.experiment().name()),
            task.tuned(),
            Optional.of(RunInputs.of(task.document(), plan)),
            0,
            Optional.empty(),
            List.of());
    publish(RunUpdate.of(account));
    Optional<Plan> coarse = quickFirst ? coarser(plan) : Optional.empty();
    Optional<Result> preview = coarse.flatMap(this::preview);
    preview.ifPresent(
        result -> publish(new RunUpdate(account, 0, "", true, preview, Optional.empty())));
    if (coarse.isPresent() && waiting != null) {
      return;
    }
    ResumableRun resumable = new ResumableRun(runner, plan, ResumableRun.userFolder());
    Run run =
        resumable.run(
            count, new Watch(account, preview, resumable.isBatch()), (finished, all) -> {});
    if (run.result().status() != Result.Status.CANCELLED || waiting == null) {
      publish(
          new RunUpdate(
              account.ended(run.result(), run.seconds()),
              1,
              "",
              false,
              Optional.of(run.result()),
              Optional.of(runner.outcome(run))));
    }
    // A slider replaces many runs that have hardly begun.
    boolean fleeting =
        waiting != null && !resumable.hasResumed() && run.seconds() < 2 * GRACE_SECONDS;
    if (run.result().status() == Result.Status.DONE || fleeting) {
      resumable.forget();
    }
  }

  private static Optional<Plan> coarser(Plan exact) {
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
        runners.get().run(coarse, fraction -> !cancelled && since(start) < GRACE_SECONDS).result();
    return Optional.of(result).filter(found -> found.status() == Result.Status.DONE);
  }

  private void publish(RunUpdate report) {
    synchronized (this) {
      // The start of one order must not hide the result of the last.
      if (report.result().isEmpty() && unread.flatMap(RunUpdate::result).isPresent()) {
        return;
      }
      unread = Optional.of(waiting == null ? report : report.superseded());
    }
    listener.run();
  }

  private static double since(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Reports on an exact run a few times a second, and stops it when it is no longer wanted. */
  private final class Watch implements Progress {
    private final long start = System.nanoTime();
    private final MemoryReserve reserve = new MemoryReserve();
    private final RunInfo account;
    private final Optional<Result> preview;
    private final boolean steady;
    private final TimeLeftEstimator timeLeft = new TimeLeftEstimator();
    private Result soFar =
        new Result(Result.Status.CANCELLED, List.of(), Map.of(), List.of(), List.of(), List.of());
    private double nextOffer = REPORT_SECONDS;
    private double nextReport = REPORT_SECONDS;

    Watch(RunInfo account, Optional<Result> preview, boolean steady) {
      this.steady = steady;
      this.account = account;
      this.preview = preview;
    }

    @Override
    public synchronized void offer(Supplier<Result> partial) {
      double now = since(start);
      if (now >= nextOffer && preview.isEmpty()) {
        soFar = partial.get();
        nextOffer = now + Math.max(REPORT_SECONDS, REPORT_SHARE * (since(start) - now));
        nextReport = now;
      }
    }

    @Override
    public synchronized boolean proceed(double fraction) {
      double now = since(start);
      if (now >= REPORT_SECONDS) {
        reserve.check();
      }
      timeLeft.note(now, fraction);
      if (waiting != null) {
        return !cancelled && preview.isEmpty() && now < GRACE_SECONDS;
      }
      if (now >= nextReport) {
        nextReport = now + REPORT_SECONDS;
        publish(
            new RunUpdate(
                account.running(now),
                fraction,
                steady ? timeLeft.after(now, fraction) : "",
                preview.isPresent(),
                preview.or(() -> Optional.of(soFar)),
                Optional.empty()));
      }
      return !cancelled;
    }
  }
}
