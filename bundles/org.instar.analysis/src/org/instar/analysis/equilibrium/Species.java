package org.instar.analysis.equilibrium;

import java.util.Optional;

/**
 * What can be present or absent: a structured population, or an env whose rate vanishes whenever it
 * is 0.
 *
 * @param index the coordinate of its abundance
 */
public record Species(String name, int index, Optional<PopulationCoordinates> block) {
  /** Whether recruits from outside can bring it back, so that its absence is no state of rest. */
  public boolean isOpen() {
    return block.filter(PopulationCoordinates::isOpen).isPresent();
  }
}
