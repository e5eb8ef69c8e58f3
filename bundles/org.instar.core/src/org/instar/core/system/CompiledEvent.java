package org.instar.core.system;

import org.instar.core.model.Event;

/**
 * An event in the environment.
 *
 * @param condition for {@code when}, the condition under locked modes; otherwise no formula
 * @param targets the slots that it sets
 * @param values what it sets them to
 */
public record CompiledEvent(Event event, Formulas condition, int[] targets, Formulas values) {}
