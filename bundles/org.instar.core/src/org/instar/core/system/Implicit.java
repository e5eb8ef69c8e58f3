package org.instar.core.system;

import java.util.List;

/**
 * The values in a frame that no kernel gives. A solver fills them in.
 *
 * @param unknowns the slots of the model's unknowns
 * @param residuals what they must make 0, each followed by its magnitude
 * @param summed whether a moment depends on an unknown, so that trying a value means counting again
 */
public record Implicit(List<Delay> delays, int[] unknowns, Formulas residuals, boolean summed) {
  /** A slot for the value that a signal had a while ago. */
  public record Delay(int slot, Signal source, Signal lag) {}
}
