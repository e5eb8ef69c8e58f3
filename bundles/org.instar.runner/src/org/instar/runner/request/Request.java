package org.instar.runner.request;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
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
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  /** A saved run's settings, and the values that it was given from outside the text. */
  public record Saved(Settings settings, Map<String, Double> assignments) {}

  /** The first experiment, as it is written. */
  public static Request of(Sources sources) {
    return new Request(sources, Optional.empty(), Optional.empty(), Map.of());
  }

  /** The number in an override's text. Throws {@link RequestException} if there is none. */
  public static double number(String name, String text) {
    if (!isNumber(text) || Double.isInfinite(Double.parseDouble(text))) {
      throw new RequestException(
          "'%s' must be set to a number such as 0.25 or 1e-3, but is '%s'.".formatted(name, text));
    }
    return Double.parseDouble(text);
  }

  /** Whether an override's text has the form of a number. */
  public static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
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
