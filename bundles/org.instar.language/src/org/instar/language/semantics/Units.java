package org.instar.language.semantics;

/** Reads the units in the syntax tree as the texts that results show. */
public final class Units {
  private Units() {}

  /** A unit without its quotes; empty for the null of one that is left out. */
  public static String text(String written) {
    return written == null ? "" : written.replace("\"", "").strip();
  }
}
