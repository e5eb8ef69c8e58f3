package org.instar.language.ide;

import java.nio.file.Path;

/**
 * A stretch of a file.
 *
 * @param file as {@link org.instar.runner.request.Sources#identity} gives it
 */
public record Span(Path file, Point start, Point end) {
  /** Whether a point is inside it, or at either end. */
  public boolean touches(Point point) {
    return start.compareTo(point) <= 0 && point.compareTo(end) <= 0;
  }
}
