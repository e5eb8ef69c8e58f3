package org.instar.language.ide.text;

import java.nio.file.Path;

/**
 * A stretch of a file.
 *
 * @param file as {@link org.instar.runner.request.Sources#identity} gives it
 */
public record TextRange(Path file, TextPosition start, TextPosition end) {
  /** Whether a position is inside it, or at either end. */
  public boolean touches(TextPosition position) {
    return start.compareTo(position) <= 0 && position.compareTo(end) <= 0;
  }
}
