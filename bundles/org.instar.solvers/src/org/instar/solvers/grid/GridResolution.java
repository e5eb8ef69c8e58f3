package org.instar.solvers.grid;

/** One resolution of the grid and of the steps, with a count of the work done at it. */
final class GridResolution {

  /** A run counts as at least and at most so many turnovers. */
  private static final double FEWEST_TURNOVERS = 1;

  private static final double MOST_TURNOVERS = 50;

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

  /** The level with twice the cells, or else twice the steps. */
  GridResolution doubled(boolean inSpace) {
    GridResolution finer =
        new GridResolution(inSpace ? 2 * cells : cells, inSpace ? steps : 2 * steps, end);
    // Where the environment kept the steps shorter than this level asked, they must still be
    // halved.
    finer.longest =
        inSpace ? longest : Math.min(longest, reached > 0 ? squaredSteps / reached : longest) / 2;
    return finer;
  }

  /**
   * The step at a time, for a population whose individuals meet death, birth or a hazard at this
   * mean rate.
   */
  double step(double time, double turnover) {
    squaredSteps += (time - reached) * (time - reached);
    reached = time;
    return Math.min(
        longest,
        end
            / (steps
                * (turnover > 0
                    ? Math.clamp(turnover * end, FEWEST_TURNOVERS, MOST_TURNOVERS)
                    : FEWEST_TURNOVERS)));
  }

  /**
   * The tolerance for the environment and for individuals' paths, well below the grid's own error.
   */
  double tolerance() {
    return Math.clamp(1e-2 / steps / steps, 1e-10, 1e-6);
  }

  /** Counts parcels handled, and paths followed. */
  void spend(long operations) {
    work += operations;
  }

  long work() {
    return work;
  }
}
