package org.instar.core;

/**
 * The version of the API, which is every package of this bundle. A plugin states the one that it
 * needs in its manifest, as {@code Instar-API: 1.0}. Versions only add, so a plugin works with that
 * version and all later ones.
 */
public final class Api {
  private Api() {}

  /** The version that this Instar has. */
  public static String version() {
    return "1.1";
  }
}
