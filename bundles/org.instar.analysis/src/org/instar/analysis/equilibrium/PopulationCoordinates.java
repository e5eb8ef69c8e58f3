package org.instar.analysis.equilibrium;

import java.util.stream.IntStream;
import org.instar.core.system.LifeCycle;

/**
 * The coordinates of a structured population in an equilibrium.
 *
 * @param index the coordinate of its flux of newborns. Those of its moments per newborn follow
 * @param position its place among the model's populations
 * @param moments the positions of the moments that the environment reads
 */
public record PopulationCoordinates(int index, int position, LifeCycle cycle, int[] moments) {
  /** The coordinates of the moments. */
  public IntStream ofMoments() {
    return IntStream.rangeClosed(index + 1, index + moments.length);
  }

  /** Whether it can have recruits from outside. */
  public boolean isOpen() {
    return !cycle.inflows().isEmpty();
  }
}
