package org.instar.io.export;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.instar.core.Numbers;
import org.instar.core.Quantity;
import org.instar.core.result.Result;

/**
 * A run as reports describe it.
 *
 * @param settings every setting in force, as a model would write it
 * @param assignments the parameters and initial values that the run was made with
 * @param texts the text of each model file, by name
 */
public record RunReport(
    Quantity model,
    Quantity experiment,
    String kind,
    Map<String, String> settings,
    List<Result.Value> assignments,
    Map<String, String> texts,
    double seconds,
    Result result) {
  /** The digits of an analysis that has no tolerance. */
  private static final int DEFAULT_DIGITS = 7;

  /** Keeps rounding in the logarithm of a power of ten from adding a digit. */
  private static final double LOG_ROUNDING = 1e-9;

  /** The values in columns, with as many digits as the tolerance speaks for. */
  public List<String> valueLines() {
    return TextColumns.align(
        result.values().stream().map(value -> cells(value, digits())).toList());
  }

  /** The number of digits that the tolerance speaks for. */
  public int digits() {
    return settings.containsKey("tolerance")
        ? (int) Math.ceil(-Math.log10(Double.parseDouble(settings.get("tolerance"))) - LOG_ROUNDING)
            + 1
        : DEFAULT_DIGITS;
  }

  static List<String> cells(Result.Value value, int digits) {
    String error =
        value.error().isPresent() ? "± " + Numbers.rounded(value.error().getAsDouble(), 2) : "";
    return List.of(
        value.quantity().name(),
        Numbers.rounded(value.number(), digits),
        error,
        value.quantity().unit(),
        value.quantity().description());
  }

  /** The settings on one line. */
  public String settingsLine() {
    return settings.entrySet().stream()
        .map(setting -> setting.getKey() + " = " + setting.getValue())
        .collect(Collectors.joining(", "));
  }
}
