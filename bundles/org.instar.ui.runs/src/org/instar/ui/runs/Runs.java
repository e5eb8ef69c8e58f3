package org.instar.ui.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.PlatformUI;
import org.instar.language.api.Language;
import org.instar.runner.Plugins;
import org.instar.runner.Runner;
import org.instar.runner.Sources;

/**
 * The runs of this workbench, and the one that the views show. It is a workbench service. Except
 * for {@link #runner}, it is used on the UI thread only.
 */
public final class Runs {
  /** The identifier of the view that lists them. */
  public static final String VIEW = "org.instar.ui.runs.view";

  private final List<RunEntry> entries = new ArrayList<>();
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private Optional<RunEntry> selected = Optional.empty();
  private Runner runner;
  private int started;

  Runs() {}

  /** The workbench's instance. */
  public static Runs service() {
    return PlatformUI.getWorkbench().getService(Runs.class);
  }

  /** The first call takes a moment, so make it from a background job. */
  public synchronized Runner runner() {
    if (runner == null) {
      runner = new Runner(Plugins.installed(), new Language());
    }
    return runner;
  }

  /** Runs in the background the experiment that stands on a line, or else the first. */
  public RunEntry start(Sources sources, int line) {
    RunEntry entry =
        new RunEntry(
            ++started,
            this,
            sources,
            found -> found.location().line() <= line && line <= found.lastLine());
    entries.addFirst(entry);
    select(entry);
    entry.schedule();
    return entry;
  }

  /** Runs the experiment of this name in the background. */
  public RunEntry start(Sources sources, String experiment) {
    RunEntry entry =
        new RunEntry(++started, this, sources, found -> found.name().equals(experiment));
    entries.addFirst(entry);
    select(entry);
    entry.schedule();
    return entry;
  }

  /** The runs to draw: the current one first, and a faint one last. */
  public List<ShownRun> shown() {
    List<ShownRun> shown = new ArrayList<>();
    entries.stream()
        .dropWhile(entry -> entry != selected.orElse(null))
        .filter(entry -> entry.result().isPresent())
        .limit(2)
        .forEach(
            entry ->
                shown.add(
                    new ShownRun(
                        entry.number(),
                        "Run " + entry.number(),
                        entry.title(),
                        entry.result().orElseThrow(),
                        false,
                        !shown.isEmpty())));
    return shown;
  }

  /** The runs, the newest first. */
  public List<RunEntry> entries() {
    return List.copyOf(entries);
  }

  public Optional<RunEntry> selected() {
    return selected;
  }

  /** The run to draw: the selected one or, while that has no result, the one before it. */
  public Optional<RunEntry> drawn() {
    return entries.stream()
        .dropWhile(entry -> entry != selected.orElse(null))
        .filter(entry -> entry.result().isPresent())
        .findFirst();
  }

  private void select(RunEntry entry) {
    select(List.of(entry));
  }

  /** Makes these the runs to show. */
  public void select(List<RunEntry> chosen) {
    selected = chosen.stream().findFirst();
    changed();
  }

  void remove(RunEntry entry) {
    entry.cancel();
    entries.remove(entry);
    selected = selected.filter(entries::contains).or(() -> entries.stream().findFirst());
    changed();
  }

  /** Calls a listener now and after every change, for as long as a widget lives. */
  public void follow(Widget owner, Runnable listener) {
    listeners.add(listener);
    owner.addDisposeListener(event -> listeners.remove(listener));
    listener.run();
  }

  void changed() {
    listeners.forEach(Runnable::run);
  }
}
