package org.instar.ui.editor;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.text.ITextSelection;
import org.instar.language.ide.Comments;

/** Turns the selected lines into comments, or back. */
public final class CommentHandler extends AbstractHandler {
  @Override
  public Object execute(ExecutionEvent event) {
    Editors.active(event)
        .filter(Editors::mayChange)
        .ifPresent(
            editor -> {
              ModelText text = ModelText.of(editor);
              ITextSelection lines = Editors.selection(editor);
              text.apply(
                  Comments.toggle(
                      text.file(),
                      text.document().get(),
                      lines.getStartLine(),
                      lines.getEndLine()));
            });
    return null;
  }
}
