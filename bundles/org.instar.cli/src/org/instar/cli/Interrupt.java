package org.instar.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Turns Ctrl-C into a request to stop, and holds the exit back while the results so far are
 * written.
 */
final class Interrupt implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 20;

  private final AtomicBoolean requested = new AtomicBoolean();
  private final CompletableFuture<Void> finished = new CompletableFuture<>();
  private final Thread hook = new Thread(this::hold);

  Interrupt() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  boolean isRequested() {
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
