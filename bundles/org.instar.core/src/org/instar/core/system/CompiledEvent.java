package org.instar.core.system;

import java.util.List;
import org.instar.core.model.Event;

/**
 * An event in the environment.
 *
 * @param condition for {@code when}, the condition under locked modes; otherwise no formula
 * @param draws the slots to fill with random numbers before the values are computed
 * @param targets the slots that it sets
 * @param values what it sets them to
 */
public record CompiledEvent(
    Event event, Formulas condition, List<Draw> draws, int[] targets, Formulas values) {
  /** A slot for a number that is standard normal, or else uniform between 0 and 1. */
  public record Draw(int slot, boolean normal) {}
}
