package org.instar.solvers.grid;

/** One resolution of the grid and of the steps, with a count of the work done at it. */
final class Level {
  /** Steps for each cell and each turnover of the population. Time needs more than space, whose moments are exact. */
  private static final double STEPS = 3;

  /** A run counts as at least and at most so many turnovers. */
  private static final double FEWEST_TURNOVERS = 1;

  private static final double MOST_TURNOVERS = 50;

  private final int cells;
  private final double end;
  private long work;

  Level(int cells, double end) {
    this.cells = cells;
    this.end = end;
  }

  /** About how many cells lie along each i-state. */
  int cells() {
    return cells;
  }

  /** The step for a population whose individuals meet death or a hazard at this mean rate. */
  double step(double turnover) {
    return end / (STEPS * cells * (turnover > 0 ? Math.clamp(turnover * end, FEWEST_TURNOVERS, MOST_TURNOVERS) : FEWEST_TURNOVERS));
  }

  /** The tolerance for the environment and for individuals' paths, well below the grid's own error. */
  double tolerance() {
    return Math.clamp(1e-3 / cells / cells, 1e-10, 1e-5);
  }

  /** Counts parcels handled, and paths followed. */
  void spend(long operations) {
    work += operations;
  }

  long work() {
    return work;
  }
}
