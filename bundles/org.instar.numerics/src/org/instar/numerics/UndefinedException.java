package org.instar.numerics;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * Says that a function has no value at a point, or that a method found no answer. Searches catch it
 * and try another point, so it carries no stack trace.
 */
public class UndefinedException extends RuntimeException {
  public UndefinedException(String message) {
    super(message, null, false, false);
  }

  /** The value, unless it is undefined. */
  public static <T> Optional<T> attempt(Supplier<T> value) {
    try {
      return Optional.of(value.get());
    } catch (UndefinedException e) {
      return Optional.empty();
    }
  }
}
