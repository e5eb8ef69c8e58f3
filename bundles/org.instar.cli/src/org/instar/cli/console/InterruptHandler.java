package org.instar.cli.console;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Turns Ctrl-C into a request to stop, and holds the exit back while the results so far are
 * written.
 */
public final class InterruptHandler implements AutoCloseable {
  /** Time enough to write the results; a run that ignores the request must still end. */
  private static final int PATIENCE_SECONDS = 20;

  private final AtomicBoolean requested = new AtomicBoolean();
  private final CompletableFuture<Void> finished = new CompletableFuture<>();
  private final Thread hook = new Thread(this::hold);

  public InterruptHandler() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public boolean isRequested() {
    return requested.get();
  }

  private void hold() {
    requested.set(true);
    finished.completeOnTimeout(null, PATIENCE_SECONDS, TimeUnit.SECONDS).join();
  }

  @Override
  public void close() {
    if (!isRequested()) {
      Runtime.getRuntime().removeShutdownHook(hook);
    }
    finished.complete(null);
  }
}
