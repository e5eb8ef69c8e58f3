package org.instar.cli.console;

import java.util.function.BooleanSupplier;
import org.instar.core.Progress;
import org.instar.runner.batch.TimeLeftEstimator;

/**
 * Shows the progress of a run that takes a while: redrawn on a screen, and now and then in a log.
 */
public final class ProgressLine implements Progress, AutoCloseable {
  private static final long SECOND = 1_000_000_000L;

  /** Each line is padded to this, so that it covers a longer one before it. */
  private static final int WIDTH = 34;

  private final Terminal terminal;
  private final BooleanSupplier cancelled;
  private final boolean showTimeLeft;
  private final TimeLeftEstimator timeLeft = new TimeLeftEstimator();
  private final long start = System.nanoTime();
  private long due = start + 2 * SECOND;
  private boolean drawn;

  /** The time left can be told only of a batch, whose runs are alike. */
  public ProgressLine(Terminal terminal, BooleanSupplier cancelled, boolean showTimeLeft) {
    this.showTimeLeft = showTimeLeft;
    this.terminal = terminal;
    this.cancelled = cancelled;
  }

  @Override
  public boolean proceed(double fraction) {
    long now = System.nanoTime();
    double seconds = (now - start) / 1e9;
    timeLeft.record(seconds, fraction);
    if (now > due) {
      due = now + (terminal.interactive() ? SECOND / 4 : 10 * SECOND);
      drawn = terminal.interactive();
      String left = showTimeLeft ? timeLeft.estimate(seconds, fraction) : "";
      String line = (int) (100 * fraction) + "% done" + (left.isEmpty() ? "" : ", about " + left);
      terminal.err().print(drawn ? padded(line) : line + "\n");
      terminal.err().flush();
    }
    return !cancelled.getAsBoolean();
  }

  private static String padded(String line) {
    return line + " ".repeat(Math.max(0, WIDTH - line.length())) + "\r";
  }

  @Override
  public void close() {
    if (drawn) {
      terminal.err().print(padded(""));
      terminal.err().flush();
    }
  }
}
