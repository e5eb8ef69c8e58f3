package org.instar.language.api;

/** Finds the files that a model imports, and its tables. */
@FunctionalInterface
public interface SourceResolver {
  /**
   * The file that a path in another file leads to. Throws {@link org.instar.core.ModelException} if
   * there is none. For a table, the path is the text of a {@link org.instar.tables.TablePath}.
   */
  Source resolve(Source from, String path);
}
