package org.instar.analysis.nested;

import java.util.stream.Stream;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Numbers;
import org.instar.core.Problem;

/** Fills in the formats of messages, and writes each double in them briefly. */
public final class Messages {
  private Messages() {}

  public static String format(String format, Object... parts) {
    return format.formatted(
        Stream.of(parts).map(part -> part instanceof Double x ? Numbers.brief(x) : part).toArray());
  }

  public static Problem warning(Location place, String format, Object... parts) {
    return Problem.warning(place, format(format, parts));
  }

  public static ModelException error(Location place, String format, Object... parts) {
    return new ModelException(place, format(format, parts));
  }

  /** An error that comes from another, and so stands at its place. */
  public static ModelException error(Problem cause, String format, Object... parts) {
    return new ModelException(
        new Problem(Problem.Severity.ERROR, cause.location(), format(format, parts)));
  }
}
