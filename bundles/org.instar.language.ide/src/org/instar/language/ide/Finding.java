package org.instar.language.ide;

import java.util.List;

/** A problem as an editor shows it: within the file, and with the changes that may cure it. */
public record Finding(Span span, boolean isError, String message, List<Fix> fixes) {
  /** One cure, in the same file. */
  public record Fix(String label, Edit edit) {}
}
