package org.instar.analysis.path;

/**
 * Says that a population's lives do not follow a few paths, because noise or chance spreads them.
 */
public final class LivesSpreadException extends RuntimeException {
  LivesSpreadException() {
    super(null, null, false, false);
  }
}
