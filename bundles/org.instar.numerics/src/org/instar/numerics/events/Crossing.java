package org.instar.numerics.events;

/**
 * A located event.
 *
 * @param function the index of its switching function
 * @param before the last position known not to be beyond the threshold. If the margin was 0 or
 *     within its noise of 0 at a sample, both positions are that sample's
 * @param after the first position known to be on or beyond the threshold
 */
public record Crossing(int function, double before, double after) {}
