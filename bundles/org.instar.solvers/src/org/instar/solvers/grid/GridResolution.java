package org.instar.solvers.grid;

/** One resolution of the grid and of the steps, with a count of the work done at it. */
final class GridResolution {
  /** A run counts as at least and at most so many turnovers. */
  private static final double FEWEST_TURNOVERS = 1;

  private static final double MOST_TURNOVERS = 50;

  /** The tolerance is this share of the steps' own error, 1 / steps², within two bounds. */
  private static final double TOLERANCE_SHARE = 1e-2;

  private static final double FINEST = 1e-10;
  private static final double COARSEST = 1e-6;

  private final int cells;
  private final int steps;
  private final double end;
  private long work;
  private double longest = Double.POSITIVE_INFINITY;
  private double squaredSteps;
  private double reached;

  /** The steps are those for each turnover of the population. */
  GridResolution(int cells, int steps, double end) {
    this.steps = steps;
    this.cells = cells;
    this.end = end;
  }

  /** About how many cells lie along each i-state. */
  int cells() {
    return cells;
  }

  /** The resolution with twice the cells, or else twice the steps. */
  GridResolution doubled(boolean inSpace) {
    GridResolution finer =
        new GridResolution(inSpace ? 2 * cells : cells, inSpace ? steps : 2 * steps, end);
    // Where the environment kept the steps shorter than this resolution asked, they must still be
    // halved.
    finer.longest =
        inSpace ? longest : Math.min(longest, reached > 0 ? squaredSteps / reached : longest) / 2;
    return finer;
  }

  /** The step at a time, given the mean rate at which individuals die, give birth or jump. */
  double step(double time, double turnover) {
    squaredSteps += (time - reached) * (time - reached);
    reached = time;
    double turnovers =
        Math.clamp(turnover > 0 ? turnover * end : 0, FEWEST_TURNOVERS, MOST_TURNOVERS);
    return Math.min(longest, end / (steps * turnovers));
  }

  /** The tolerance for the environment and the paths, well below the grid's own error. */
  double tolerance() {
    return Math.clamp(TOLERANCE_SHARE / steps / steps, FINEST, COARSEST);
  }

  /** Counts parcels handled, and paths followed. */
  void spend(long operations) {
    work += operations;
  }

  long work() {
    return work;
  }
}
