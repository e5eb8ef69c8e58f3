package org.instar.cli;

import java.util.function.BooleanSupplier;
import org.instar.core.Progress;

/**
 * Shows the progress of a run that takes a while: redrawn on a screen, and now and then in a log.
 */
final class ProgressLine implements Progress, AutoCloseable {
  private static final long SECOND = 1_000_000_000L;

  private final Terminal terminal;
  private final BooleanSupplier cancelled;
  private long due = System.nanoTime() + 2 * SECOND;
  private boolean drawn;

  ProgressLine(Terminal terminal, BooleanSupplier cancelled) {
    this.terminal = terminal;
    this.cancelled = cancelled;
  }

  @Override
  public boolean proceed(double fraction) {
    long now = System.nanoTime();
    if (now > due) {
      due = now + (terminal.interactive() ? SECOND / 4 : 10 * SECOND);
      drawn = terminal.interactive();
      terminal.err().print((int) (100 * fraction) + "% done" + (drawn ? " \r" : "\n"));
      terminal.err().flush();
    }
    return !cancelled.getAsBoolean();
  }

  @Override
  public void close() {
    if (drawn) {
      terminal.err().print("          \r");
      terminal.err().flush();
    }
  }
}
