package org.instar.solvers.paths;

/**
 * What has happened to an individual within a step.
 *
 * @param crossings how many thresholds it has crossed
 * @param events a checksum of the events that it has met, in their order; 0 for none
 */
public record PathEvents(int crossings, long events) {
  public static final PathEvents NONE = new PathEvents(0, 0);
}
