package org.instar.io;

import java.util.stream.Collectors;
import java.util.List;
import java.util.Map;
import org.instar.core.Quantity;
import org.instar.core.result.Result;
/**
 * A run as reports describe it.
 *
 * @param settings every setting in force, as a model would write it
 * @param assignments the parameters and initial values that the run was made with
 * @param texts the text of each model file, by name
 */
public record RunSheet(
    Quantity model, Quantity experiment, String kind, Map<String, String> settings,
    List<Result.Value> assignments, Map<String, String> texts, double seconds, Result result) {

  /** The settings on one line. */
  public String settingsLine() {
    return settings.entrySet().stream().map(setting -> setting.getKey() + " = " + setting.getValue()).collect(Collectors.joining(", "));
  }
}
