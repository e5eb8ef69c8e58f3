package org.instar.ui.runs;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import org.instar.language.Language;
import org.instar.runner.Runner;
import org.instar.runner.plugins.PluginInstallation;
import org.instar.runner.plugins.PluginRegistry;

/** The workbench's plugins, and the runner that has them. Any thread may use it. */
public final class PluginHost {
  private final Executor uiThread;
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private PluginInstallation installation;
  private Runner runner;

  PluginHost(Executor uiThread) {
    this.uiThread = uiThread;
  }

  /** The first call takes a moment, so make it from a background job. */
  public synchronized Runner runner() {
    if (runner == null) {
      load();
    }
    return runner;
  }

  /** The user's plugins. The first call takes a moment. */
  public synchronized PluginInstallation installation() {
    if (installation == null) {
      installation =
          new PluginInstallation(PluginRegistry.installed(), PluginInstallation.userFolder());
    }
    return installation;
  }

  /** Reads the plugins anew, which takes a moment. A run that is under way keeps the old ones. */
  public synchronized List<PluginInstallation.Entry> load() {
    PluginInstallation.Loaded loaded = installation().load();
    if (runner != null) {
      uiThread.execute(() -> listeners.forEach(Runnable::run));
    }
    runner = new Runner(loaded.plugins(), new Language());
    return loaded.entries();
  }

  /**
   * Calls a listener on the UI thread whenever the plugins are read anew. Returns what ends that.
   */
  public Runnable addListener(Runnable listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }
}
