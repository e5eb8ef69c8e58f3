package org.instar.core;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Something that a user should mend or know. The message names the fault and the cure. */
public record Problem(Severity severity, Optional<Location> location, String message) {
  /** An error stops a run, and a warning does not. */
  public enum Severity {
    ERROR,
    WARNING
  }

  public static Problem error(Location location, String message) {
    return new Problem(Severity.ERROR, Optional.of(location), message);
  }

  public static Problem error(String message) {
    return new Problem(Severity.ERROR, Optional.empty(), message);
  }

  public static Problem warning(Location location, String message) {
    return new Problem(Severity.WARNING, Optional.of(location), message);
  }

  public static Problem warning(String message) {
    return new Problem(Severity.WARNING, Optional.empty(), message);
  }

  /**
   * For an exception that nothing expected. It names one place in our code, and shows no stack
   * trace. A lack of memory is no fault of ours, and gets its cure instead.
   */
  public static Problem internal(Throwable fault) {
    if (fault instanceof OutOfMemoryError) {
      return error(
          "This needs more memory than Instar has (%s MB). Record less, or allow more, as with INSTAR_JAVA_OPTIONS=-Xmx%sg."
              .formatted(
                  Runtime.getRuntime().maxMemory() >> 20,
                  2 * Math.ceilDiv(Runtime.getRuntime().maxMemory(), 1L << 30)));
    }
    String place =
        Arrays.stream(fault.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("org.instar."))
            .findFirst()
            .map(frame -> frame.getFileName() + ", line " + frame.getLineNumber())
            .orElse("a library");
    return error(
        "Instar failed through a fault of its own (in %s: %s). Please report it, with the model."
            .formatted(place, Objects.requireNonNullElse(fault.getMessage(), "no detail")));
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** This problem, placed at {@code fallback} if it has no place of its own. */
  public Problem orAt(Location fallback) {
    return new Problem(severity, Optional.of(location.orElse(fallback)), message);
  }

  /** The text for a terminal: place, severity and message, then the line and a caret. */
  public String render() {
    String text = severity.name().toLowerCase(Locale.ROOT) + ": " + message;
    return location.map(place -> place + ": " + text + "\n" + place.quote()).orElse(text);
  }
}
