package org.instar.analysis.path;

/** Takes the individuals that leave a life for a new entry state: its offspring, or itself. */
@FunctionalInterface
interface EntryRecorder {
  /** Stands for the rank of an arrival that no pulse has caused. */
  int BETWEEN_PULSES = -1;

  /**
   * Takes an arrival, and returns the reproductive value of one such individual if that is known.
   *
   * @param number discounted, and for each individual that began this life
   * @param age the time since then
   */
  double receive(EntryState arrival, boolean birth, double number, double age);
}
