package org.instar.language.parsing;

import java.util.Arrays;
import org.instar.core.Location;
import org.instar.language.api.Source;

/** Turns offsets in a file into lines and columns. */
public final class LineIndex {
  private final String name;
  private final String[] lines;
  private final int[] starts;

  public LineIndex(Source source) {
    name = source.name();
    lines = source.text().split("\n", -1);
    starts = new int[lines.length];
    for (int i = 1; i < lines.length; i++) {
      starts[i] = starts[i - 1] + lines[i - 1].length() + 1;
    }
  }

  String file() {
    return name;
  }

  /** The offset of a line and a column, both counted from 0, or else of the nearest place. */
  public int offset(int line, int column) {
    int row = Math.clamp(line, 0, lines.length - 1);
    return starts[row]
        + Math.clamp(line > row ? Integer.MAX_VALUE : column, 0, lines[row].length());
  }

  /** The place of a stretch of the text, cut off at the end of its first line. */
  public Location locate(int offset, int length) {
    int found = Arrays.binarySearch(starts, offset);
    int line = found >= 0 ? found : -found - 2;
    int column = offset - starts[line];
    return new Location(
        name,
        line + 1,
        column + 1,
        Math.max(1, Math.min(length, lines[line].length() - column)),
        lines[line]);
  }
}
