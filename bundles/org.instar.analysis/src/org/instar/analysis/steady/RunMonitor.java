package org.instar.analysis.steady;

import org.instar.core.Progress;

/** Passes a run's progress on, and ends the run when the user cancels it. */
public final class RunMonitor {
  /** Leaves the calculation, from however deep within it. */
  static final class Cancelled extends RuntimeException {}

  private final Progress progress;
  private double done;

  public RunMonitor(Progress progress) {
    this.progress = progress;
  }

  /** Reports how much is done, and checks. */
  public void report(double fraction) {
    done = Math.max(done, fraction);
    check();
  }

  public void check() {
    if (!progress.proceed(done)) {
      throw new Cancelled();
    }
  }

  /** For another run within this one. */
  public Progress inner() {
    return fraction -> progress.proceed(done);
  }
}
