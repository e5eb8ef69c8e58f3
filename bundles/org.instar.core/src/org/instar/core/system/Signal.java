package org.instar.core.system;

import org.instar.core.model.Equation;

/**
 * A number whose error a solver controls.
 *
 * @param value its slot
 * @param magnitude the slot of its size before cancellation: for a − b that is |a| + |b|. A value
 *     can be no more accurate than a share of this
 * @param origin the equation that it comes from
 */
public record Signal(int value, int magnitude, Equation origin) {}
