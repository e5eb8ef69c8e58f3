package org.instar.runner;

import java.util.Map;
import java.util.Optional;
import org.instar.core.experiment.Settings;

/**
 * What to run.
 *
 * @param experiment the first one if absent
 * @param saved what a saved run adds to the text
 * @param overrides values for parameters, initial values and settings, which win over all others
 */
public record Request(
    Sources sources,
    Optional<String> experiment,
    Optional<Saved> saved,
    Map<String, String> overrides) {
  /** A saved run's settings, and the values that it was given from outside the text. */
  public record Saved(Settings settings, Map<String, Double> assignments) {}

  /** The first experiment, as it is written. */
  public static Request of(Sources sources) {
    return new Request(sources, Optional.empty(), Optional.empty(), Map.of());
  }

  /** The number in an override's text. Throws {@link RequestException} if there is none. */
  public static double number(String name, String text) {
    return Configuration.number(name, text);
  }

  /** Another experiment of the same text. What was saved for this one does not apply to it. */
  public Request experiment(String name) {
    return new Request(
        sources,
        Optional.of(name),
        saved.filter(kept -> experiment.orElseThrow().equals(name)),
        overrides);
  }

  public Request overriding(Map<String, String> values) {
    return new Request(sources, experiment, saved, values);
  }
}
