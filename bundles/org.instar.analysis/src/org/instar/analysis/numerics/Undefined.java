package org.instar.analysis.numerics;

import java.util.Optional;
import java.util.function.Supplier;
import org.instar.core.Location;
import org.instar.core.Problem;

/**
 * Says that something has no value at a point. A search tries another point, so the reason is
 * worked out only if somebody asks.
 */
public final class Undefined extends RuntimeException {
  private final transient Supplier<Problem> reason;

  public Undefined(Supplier<Problem> reason) {
    super(null, null, false, false);
    this.reason = reason;
  }

  public Undefined(String message) {
    this(() -> Problem.error(message));
  }

  public Undefined(Location location, String message) {
    this(() -> Problem.error(location, message));
  }

  public Problem problem() {
    return reason.get();
  }

  /** The value, unless it is undefined. */
  public static <T> Optional<T> attempt(Supplier<T> value) {
    try {
      return Optional.of(value.get());
    } catch (Undefined e) {
      return Optional.empty();
    }
  }
}
