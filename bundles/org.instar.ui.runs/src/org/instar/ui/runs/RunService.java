package org.instar.ui.runs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.PlatformUI;
import org.instar.core.result.Result;
import org.instar.runner.RunOutcome;
import org.instar.runner.Runner;
import org.instar.runner.background.BackgroundRun;
import org.instar.runner.history.ExperimentId;
import org.instar.runner.history.RunFolder;
import org.instar.runner.history.RunInfo;
import org.instar.runner.history.RunInputs;
import org.instar.runner.history.RunSummary;
import org.instar.runner.request.Sources;
import org.instar.runner.tuning.Tuning;

/**
 * The runs of this workbench, and those that the views show. It is a workbench service. Except for
 * {@link #runner} and {@link #plugins}, it is used on the UI thread only, and no method but {@link
 * #close} waits.
 */
public final class RunService {
  /** The identifier of the view that lists them. */
  public static final String VIEW = "org.instar.ui.runs.view";

  /** The identifier of the view that tunes them. */
  public static final String PARAMETERS_VIEW = "org.instar.ui.runs.parameters";

  /** The identifier of the view of their values and tables. */
  public static final String RESULTS_VIEW = "org.instar.ui.runs.results";

  /** An experiment that is quicker than this needs no preview. */
  private static final double INSTANT_SECONDS = 0.08;

  /** One that is slower than this gets no preview, and is not rerun by typing. */
  private static final double SLOW_SECONDS = 5;

  /** A larger result stays in memory only while it is shown. */
  private static final long LARGE_BYTES = 1_000_000;

  /** Reading and compiling a model recurse as deep as its expressions. */
  private static final long STACK_BYTES = 8 << 20;

  /** How long closing the window waits for cancelled runs to stop. */
  private static final long CLOSING_SECONDS = 5;

  private final Display display;
  private final Runnable onFailure;
  private final RunStorage storage;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          Thread.ofPlatform().name("Instar run ", 1).stackSize(STACK_BYTES).daemon().factory());
  private final RunList list = new RunList();
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final PluginHost plugins = new PluginHost(this::later);
  private final Map<ExperimentId, Tuning> tunings = new HashMap<>();
  private final Map<ExperimentId, Double> lastSeconds = new HashMap<>();
  private final AtomicBoolean updatePending = new AtomicBoolean();
  private List<ShownRun> shown = List.of();
  private Optional<TunedRun> replaceable = Optional.empty();
  private volatile boolean closed;
  private int lastNumber;

  /** The run that further changes to the same thing replace. */
  private record TunedRun(RunEntry entry, ExperimentId experimentId, String change) {}

  /** Keeps its runs in a folder, and reads those that are there. The workbench has its own. */
  public RunService(Path folder, Display display, Runnable onFailure) {
    this.display = display;
    this.onFailure = onFailure;
    storage = new RunStorage(new RunFolder(folder), this::later, this::changed);
    lastNumber =
        storage.restore(
            found -> {
              list.add(found);
              found.forEach(this::recordDuration);
            });
  }

  /** The workbench's instance. */
  public static RunService service() {
    return PlatformUI.getWorkbench().getService(RunService.class);
  }

  public PluginHost plugins() {
    return plugins;
  }

  /** The first call takes a moment, so make it from a background job. */
  public Runner runner() {
    return plugins.runner();
  }

  /** Runs the experiment that stands on a line, or else the first, with what is tuned in it. */
  public RunEntry start(Sources sources, int line) {
    return start(
        RunSubmissions.text(
            sources, "", all -> RunSubmissions.onLine(all, line), Map.copyOf(tunings)));
  }

  /** Runs the experiment of this name, with what is tuned in it. */
  public RunEntry start(Sources sources, String experiment) {
    return start(
        RunSubmissions.text(
            sources, experiment, all -> Optional.of(experiment), Map.copyOf(tunings)));
  }

  /** Repeats exactly a run that {@linkplain RunEntry#hasOutcome has an outcome}. */
  public RunEntry repeat(RunEntry entry) {
    return start(RunSubmissions.repeat(entry.info(), storage.outcome(entry)));
  }

  /**
   * Holds a tuning, and runs it. That replaces the last run if it came from the same change and was
   * quick, or from any change and has not ended.
   *
   * @param change names what was changed, such as a parameter
   */
  public RunEntry tune(Tuning tuning, String change) {
    ExperimentId experimentId = tuning.experimentId();
    tunings.put(experimentId, tuning);
    double expectedSeconds = lastSeconds.getOrDefault(experimentId, SLOW_SECONDS);
    BackgroundRun.Submission submission =
        new BackgroundRun.Submission(
            experimentId,
            unused -> tuning.toRequest(),
            expectedSeconds > INSTANT_SECONDS && expectedSeconds <= SLOW_SECONDS);
    RunEntry entry =
        replaceable
            .filter(last -> last.experimentId.equals(experimentId) && !last.entry.isKept())
            .filter(
                last ->
                    last.entry.isRunning()
                        || last.change.equals(change)
                            && last.entry.info().seconds() <= SLOW_SECONDS)
            .map(TunedRun::entry)
            .orElseGet(() -> add(experimentId));
    replaceable = Optional.of(new TunedRun(entry, experimentId, change));
    return submit(entry, submission);
  }

  /** Makes the next change a new one, even if it is to the same thing as the last. */
  public void endChange() {
    replaceable = replaceable.map(last -> new TunedRun(last.entry, last.experimentId, ""));
  }

  /** Runs an edited text, if its experiment has proved quick and these inputs are new. */
  public void tuneIfQuick(Tuning tuning, RunInputs inputs, String change) {
    Optional<RunEntry> last = list.of(tuning.experimentId()).findFirst();
    if (last.isEmpty()
        || lastSeconds.getOrDefault(tuning.experimentId(), Double.MAX_VALUE) > SLOW_SECONDS) {
      return;
    }
    boolean unsettled = last.get().isRunning() && replaceable.map(TunedRun::entry).equals(last);
    if (unsettled
        || last.get()
            .info()
            .inputs()
            .map(before -> !inputs.differencesFrom(before).isEmpty())
            .orElse(!last.get().isRunning())) {
      tune(tuning, change);
    }
  }

  /** Makes a tuning the one that runs of its experiment use. */
  public void hold(Tuning tuning) {
    tunings.put(tuning.experimentId(), tuning);
  }

  public Optional<Tuning> tuning(ExperimentId experimentId) {
    return Optional.ofNullable(tunings.get(experimentId));
  }

  /** Lets every experiment run as it is written. */
  public void forgetTunings() {
    tunings.clear();
  }

  /** The runs, the newest first. */
  public List<RunEntry> entries() {
    return list.all();
  }

  /** The selected runs, the newest first. */
  public List<RunEntry> selection() {
    return list.selection();
  }

  /** The newest of the selected runs. */
  public Optional<RunEntry> selected() {
    return selection().stream().findFirst();
  }

  /** Makes these the runs to show. */
  public void select(List<RunEntry> chosen) {
    list.select(chosen);
    changed();
  }

  /**
   * The runs to draw: the current one, then the others that are selected or pinned, and last a
   * faint one. They stay as they were for the moment that a new current run has nothing to show.
   */
  public List<ShownRun> shown() {
    return shown;
  }

  /** Names a run, or with a blank name gives it back its number. */
  public void rename(RunEntry entry, String name) {
    label(entry, name.strip(), entry.summary().pinned());
  }

  /** A pinned run stays in the charts of its experiment, and is never dropped. */
  public void pin(RunEntry entry, boolean pinned) {
    label(entry, entry.summary().name(), pinned);
  }

  /** Stops these runs, and deletes their files. */
  public void delete(List<RunEntry> entries) {
    drop(entries);
    changed();
  }

  /** Gives a run's outcome to a background thread, or throws {@link ModelException} there. */
  public Supplier<RunOutcome> outcome(RunEntry entry) {
    return storage.outcome(entry);
  }

  /** Calls a listener now and after every change, for as long as a widget lives. */
  public void addListener(Widget owner, Runnable listener) {
    listeners.add(listener);
    owner.addDisposeListener(event -> listeners.remove(listener));
    listener.run();
  }

  /** Stops the runs that are going, and waits until all are stored. */
  public void close() {
    closed = true;
    list.all().forEach(RunEntry::cancel);
    threads.shutdown();
    try {
      threads.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS);
      collect();
      storage.close();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private RunEntry start(BackgroundRun.Submission submission) {
    replaceable = Optional.empty();
    return submit(add(submission.experimentId()), submission);
  }

  private RunEntry add(ExperimentId experimentId) {
    RunEntry entry =
        new RunEntry(
            new RunSummary(
                ++lastNumber,
                "",
                false,
                System.currentTimeMillis(),
                RunInfo.of(experimentId),
                Optional.empty()));
    list.add(List.of(entry));
    return entry;
  }

  private RunEntry submit(RunEntry entry, BackgroundRun.Submission submission) {
    entry.submit(
        submission,
        () ->
            new BackgroundRun(
                this::runner,
                threads,
                this::onUpdate,
                fault -> Platform.getLog(RunService.class).error("A run failed", fault)));
    select(List.of(entry));
    return entry;
  }

  private void label(RunEntry entry, String name, boolean pinned) {
    if (!entry.isUnreadable() && list.all().contains(entry)) {
      entry.label(name, pinned);
      if (!entry.isRunning()) {
        storage.save(entry);
      }
      changed();
    }
  }

  private void drop(List<RunEntry> entries) {
    entries.forEach(RunEntry::cancel);
    entries.forEach(storage::delete);
    list.remove(entries);
    replaceable = replaceable.filter(last -> !entries.contains(last.entry));
  }

  /** However many updates come, at most one visit to the UI thread is waiting. */
  private void onUpdate() {
    if (!updatePending.getAndSet(true)) {
      later(
          () -> {
            updatePending.set(false);
            List<RunEntry> ended = collect();
            if (!ended.isEmpty()) {
              drop(list.surplus());
            }
            changed();
            if (ended.stream().anyMatch(entry -> entry.info().is(Result.Status.FAILED))) {
              onFailure.run();
            }
          });
    }
  }

  /** Takes the updates, and returns the runs that have just ended. */
  private List<RunEntry> collect() {
    List<RunEntry> ended = new ArrayList<>();
    for (RunEntry entry : list.all().reversed()) {
      if (entry.poll(info -> list.compare(entry.number(), info))) {
        ended.add(entry);
        recordDuration(entry);
        storage.save(entry);
      }
    }
    return ended;
  }

  private void recordDuration(RunEntry entry) {
    RunInfo info = entry.info();
    if (info.is(Result.Status.DONE) || info.seconds() > SLOW_SECONDS) {
      lastSeconds.put(info.experimentId(), info.seconds());
    }
  }

  private void changed() {
    List<RunEntry> compared = list.compared();
    Optional<RunEntry> faint = list.faint();
    for (RunEntry entry : list.all()) {
      if (compared.contains(entry) || faint.equals(Optional.of(entry))) {
        storage.load(entry);
      } else if (entry.bytes() > LARGE_BYTES) {
        entry.unload();
      }
    }
    if (compared.isEmpty() || compared.getFirst().shown(false).isPresent()) {
      shown =
          Stream.concat(
                  compared.stream().map(entry -> entry.shown(false)),
                  faint.stream().map(entry -> entry.shown(true)))
              .flatMap(Optional::stream)
              .toList();
    }
    listeners.forEach(listener -> SafeRunner.run(listener::run));
  }

  private void later(Runnable effect) {
    if (!closed && !display.isDisposed()) {
      display.asyncExec(
          () -> {
            if (!closed) {
              effect.run();
            }
          });
    }
  }
}
