package org.instar.language.ide.problems;

import java.util.List;
import org.instar.language.ide.text.Edit;
import org.instar.language.ide.text.TextRange;

/** A problem as an editor shows it: within the file, and with the changes that may cure it. */
public record EditorProblem(TextRange range, boolean isError, String message, List<Fix> fixes) {
  /** One cure, in the same file. */
  public record Fix(String label, Edit edit) {}
}
