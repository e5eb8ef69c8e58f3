package org.instar.ui.editor.commands;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.text.ITextSelection;
import org.instar.language.ide.formatting.CommentToggle;
import org.instar.ui.editor.ModelDocument;
import org.instar.ui.editor.ModelEditors;

/** Turns the selected lines into comments, or back. */
public final class CommentHandler extends AbstractHandler {
  @Override
  public Object execute(ExecutionEvent event) {
    ModelEditors.active(event)
        .filter(ModelEditors::mayChange)
        .ifPresent(
            editor -> {
              ModelDocument text = ModelDocument.of(editor);
              ITextSelection lines = ModelEditors.selection(editor);
              text.apply(
                  CommentToggle.toggle(
                      text.file(),
                      text.document().get(),
                      lines.getStartLine(),
                      lines.getEndLine()));
            });
    return null;
  }
}
