package org.instar.core;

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
}
