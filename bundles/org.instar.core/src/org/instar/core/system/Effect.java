package org.instar.core.system;

import org.instar.core.model.Event;

/**
 * An event that happens to an individual, as kernels. They read the individual in a complete frame.
 *
 * @param trigger the rate of a hazard, or the condition of a {@code when} under locked modes. It is
 *     0 outside the event's stage; for {@code every}, it is 1 within it
 * @param outcome the new state, and then for each {@code spawn} its count and its state
 * @param totals for {@code every}, the whole population's offspring from each {@code spawn}
 * @param memory the component of the state that says whether the condition held before, or -1
 */
public record Effect(
    Event event, Formulas trigger, Formulas outcome, Formulas totals, int memory) {}
