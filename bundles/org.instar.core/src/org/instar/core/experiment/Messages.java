package org.instar.core.experiment;

import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Numbers;

/**
 * Writes numbers and lists into the messages of an analysis.
 *
 * @since 1.1
 */
public final class Messages {
  /** A longer list would bury the rest of its sentence. */
  private static final int MOST_LISTED = 6;

  private Messages() {}

  /**
   * Fills in a format, and writes each double {@linkplain Numbers#brief briefly}. A text without
   * parts is no format, and stays as it is.
   */
  public static String format(String format, Object... parts) {
    Stream<Object> written =
        Stream.of(parts).map(part -> part instanceof Double x ? Numbers.brief(x) : part);
    return parts.length == 0 ? format : format.formatted(written.toArray());
  }

  /** The first few names, and how many more there are. */
  public static String list(Collection<String> names) {
    return names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? " and %s more".formatted(names.size() - MOST_LISTED) : "");
  }

  /** An error at a place, with a {@link #format}. */
  public static ModelException error(Location place, String format, Object... parts) {
    return new ModelException(place, format(format, parts));
  }
}
