package org.instar.solvers.paths;

/**
 * What has happened to an individual within a step.
 *
 * @param crossings how many thresholds it has crossed
 * @param checksum of the events that it has met, in their order; 0 for none
 */
public record PathHistory(int crossings, long checksum) {
  public static final PathHistory NONE = new PathHistory(0, 0);
}
