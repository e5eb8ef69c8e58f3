package org.instar.language.api;

import java.util.Optional;

/** Finds the files that a model imports, and its tables. */
@FunctionalInterface
public interface SourceResolver {
  /**
   * The file that a path in another file leads to. Throws {@link org.instar.core.ModelException} if
   * there is none.
   */
  Source resolve(Source from, String path);

  /** How a table's file becomes text, where the file does not show that itself. */
  record Decoding(Optional<String> sheet, Optional<String> encoding) {
    /** The path with what is chosen, which tells apart the texts of one file. */
    public String qualify(String path) {
      return path
          + sheet.map(name -> " (sheet " + name + ")").orElse("")
          + encoding.map(name -> " (" + name + ")").orElse("");
    }
  }

  /**
   * Likewise, a table as text. A workbook's sheet has a line for each row, with tabs between the
   * cells, and a name such as {@code book.xlsx[Sheet1]}.
   */
  default Source table(Source from, String path, Decoding decoding) {
    return resolve(from, decoding.qualify(path));
  }
}
