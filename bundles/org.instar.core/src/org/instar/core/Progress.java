package org.instar.core;

import java.util.function.Supplier;
import org.instar.core.experiment.Workers;
import org.instar.core.result.Result;

/** Receives a run's progress, and tells it when to stop. It is called from the run's thread. */
@FunctionalInterface
public interface Progress {
  /** Reports nowhere and never cancels. */
  Progress NONE = fraction -> true;

  /**
   * Reports how much is done, from 0 to 1.
   *
   * @return false if the run should stop and keep what it has
   */
  boolean proceed(double fraction);

  /**
   * Offers the tables and charts so far. A run may offer them as often as it likes, since they are
   * made only if they are wanted, and then before this returns.
   */
  default void offer(Supplier<Result> soFar) {}

  /** Those that the run may use. Unless they are {@linkplain #with given}, that is one thread. */
  default Workers workers() {
    return Workers.threads(1);
  }

  /** The progress of a stretch of the work, whose offers stand for the whole. */
  default Progress part(double from, double to) {
    return part(from, to, workers());
  }

  /** The same progress, for a run that may use these workers. */
  default Progress with(Workers workers) {
    return part(0, 1, workers);
  }

  private Progress part(double from, double to, Workers workers) {
    Progress whole = this;
    return new Progress() {
      @Override
      public Workers workers() {
        return workers;
      }

      @Override
      public boolean proceed(double fraction) {
        return whole.proceed(from + (to - from) * fraction);
      }

      @Override
      public void offer(Supplier<Result> soFar) {
        whole.offer(soFar);
      }
    };
  }
}
