package org.instar.ui.editor.assist;

import java.util.Arrays;
import org.eclipse.jface.text.DefaultIndentLineAutoEditStrategy;
import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IDocument;
import org.instar.language.ide.text.TextPosition;
import org.instar.ui.editor.ModelDocument;

/**
 * Keeps a new line's indent, deepens it after an opening brace, and takes it back for a closing
 * one.
 */
public final class AutoIndentStrategy extends DefaultIndentLineAutoEditStrategy {
  private static final String STEP = "  ";

  @Override
  public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
    ModelDocument text = new ModelDocument(document);
    TextPosition point = text.point(command.offset);
    String line = text.line(point.line());
    String before = line.substring(0, Math.min(point.column(), line.length()));
    boolean newLine =
        command.length == 0
            && Arrays.asList(document.getLegalLineDelimiters()).contains(command.text);
    if (newLine) {
      super.customizeDocumentCommand(document, command);
      command.text += before.matches("[^#]*\\{\\s*") ? STEP : "";
    } else if ("}".equals(command.text) && line.isBlank() && before.endsWith(STEP)) {
      command.offset -= STEP.length();
      command.length += STEP.length();
    }
  }
}
